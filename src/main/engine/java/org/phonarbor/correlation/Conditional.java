package org.phonarbor.correlation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.State;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;

/**
 * The conditional Gaussian of a frame y2 given the previous frame y1, dimension by dimension (Takahashi and others,
 * equations 14 and 15):
 *
 * <pre>mean = mu2 + r (y1 - mu1) / v1,  variance = v2 - r^2 / v1</pre>
 *
 * Here mu and v are the means and variances of the two frames, and r is their covariance.
 */
public final class Conditional {
    /** The number of moments per dimension: the sums of y1, y2, y1², y2² and y1 y2. */
    static final int MOMENTS = 5;

    /**
     * An unconstrained dimension's variance is multiplied by this, which makes its Gaussian flat, so that it has no
     * effect.
     */
    private static final double FLAT_SCALE = 1e8;

    final double[] slope;
    final double[] offset;
    final double[] variance;
    private final double[] correlation;

    private Conditional(int dimension) {
        slope = new double[dimension];
        offset = new double[dimension];
        variance = new double[dimension];
        correlation = new double[dimension];
    }

    /**
     * Estimates it from the moments divided by their count. Only the first {@code values} dimensions are constrained.
     */
    static Conditional of(double[] moments, IntToDoubleFunction varianceFloor, int values) {
        Conditional result = new Conditional(moments.length / MOMENTS);
        for (int d = 0; d < result.slope.length; d++) {
            double earlier = moments[MOMENTS * d];
            double later = moments[MOMENTS * d + 1];
            double floor = varianceFloor.applyAsDouble(d);
            double earlierVariance = Math.max(floor, moments[MOMENTS * d + 2] - earlier * earlier);
            double laterVariance = Math.max(floor, moments[MOMENTS * d + 3] - later * later);
            double covariance = moments[MOMENTS * d + 4] - earlier * later;
            result.slope[d] = d < values ? covariance / earlierVariance : 0;
            result.offset[d] = later - result.slope[d] * earlier;
            result.variance[d] = d < values
                    ? Math.max(floor, laterVariance - covariance * result.slope[d])
                    : FLAT_SCALE * laterVariance;
            result.correlation[d] = covariance / Math.sqrt(earlierVariance * laterVariance);
        }
        return result;
    }

    static void addMoments(FrameBlocks frames, int t, double[] sums) {
        for (int d = 0; d < frames.dimension(); d++) {
            double earlier = frames.get(t - 1, d);
            double later = frames.get(t, d);
            sums[MOMENTS * d] += earlier;
            sums[MOMENTS * d + 1] += later;
            sums[MOMENTS * d + 2] += earlier * earlier;
            sums[MOMENTS * d + 3] += later * later;
            sums[MOMENTS * d + 4] += earlier * later;
        }
    }

    public double mean(int value, double earlier) {
        return offset[value] + slope[value] * earlier;
    }

    /** The correlation coefficient of a value with itself a frame later. */
    public double correlation(int value) {
        return correlation[value];
    }

    /**
     * A mixture times this Gaussian, renormalised (equations 20 to 23). Each weight is multiplied by the density of the
     * conditional mean under the sum of the two variances.
     *
     * @param earlier the values of the whole frame before
     */
    public List<State.Component> constrain(Mixture mixture, IntToDoubleFunction earlier) {
        List<Integer> values = mixture.slice().indices();
        List<State.Component> before = mixture.components();
        double[] logWeights = new double[before.size()];
        List<Gaussian> products = new ArrayList<>();
        for (State.Component part : before) {
            float[] mean = new float[values.size()];
            float[] spread = new float[values.size()];
            double logWeight = LogMath.log(part.weight());
            for (int d = 0; d < mean.length; d++) {
                int value = values.get(d);
                double predicted = mean(value, earlier.applyAsDouble(value));
                double own = part.gaussian().variance(d);
                double sum = own + variance[value];
                mean[d] = (float) ((predicted * own + part.gaussian().mean(d) * variance[value]) / sum);
                spread[d] = (float) (own * variance[value] / sum);
                logWeight -=
                        (Math.log(sum) + Math.pow(predicted - part.gaussian().mean(d), 2) / sum) / 2;
            }
            logWeights[products.size()] = logWeight;
            products.add(new Gaussian(mean, spread));
        }
        double total = Arrays.stream(logWeights).reduce(LogMath.LOG_ZERO, LogMath::add);
        return IntStream.range(0, logWeights.length)
                .mapToObj(m -> new State.Component((float) Math.exp(logWeights[m] - total), products.get(m)))
                .toList();
    }
}
