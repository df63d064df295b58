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
 * The Gaussian of a frame given the one before, value by value (Takahashi and others, equations 14 and 15). With r the
 * covariance of the two, its mean is mu2 + r (y1 - mu1) / v1 and its variance v2 - r² / v1.
 */
public final class Conditional {
    /** Per value: the sums of y1, y2, y1², y2² and y1 y2. */
    static final int MOMENTS = 5;

    /** A value that is not constrained gets this many times its variance, which changes no density. */
    private static final double FLAT = 1e8;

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

    /** From the means of the moments. */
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
            result.variance[d] =
                    d < values ? Math.max(floor, laterVariance - covariance * result.slope[d]) : FLAT * laterVariance;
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

    public double variance(int value) {
        return variance[value];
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
