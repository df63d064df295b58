package org.phonarbor.tying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.State;

/**
 * A Gaussian mixture that is fitted to some frames by the steps of training: split, then re-estimate. The frames stay
 * in their state, so it costs far less than Baum-Welch.
 */
final class FrameMixture {
    private static final float PERTURBATION = 0.2f;
    private static final float NEGLIGIBLE = -9;
    private static final double LEAST_FRAMES = 1e-3;
    private static final int BLOCK = 256;

    private final List<float[]> frames;
    private final MixtureCurves.Recipe recipe;
    private final float[] floors;
    private final float[] pooled;
    private final int dimension;
    private List<State.Component> components;

    /** @param pooled the variances that smoothing draws towards */
    FrameMixture(Gaussian start, List<float[]> frames, MixtureCurves.Recipe recipe, float[] floors, float[] pooled) {
        this.frames = frames;
        this.recipe = recipe;
        this.floors = floors;
        this.pooled = pooled;
        dimension = start.dimension();
        components = List.of(new State.Component(1, start));
    }

    /** Splits the heaviest Gaussians until there are {@code size}, and trains them. */
    void growTo(int size) {
        List<State.Component> grown = new ArrayList<>(components);
        grown.sort(Comparator.comparingDouble(part -> -part.weight()));
        for (int m = 0; grown.size() < size; m++) {
            State.Component heavy = grown.get(m);
            grown.set(m, half(heavy, PERTURBATION));
            grown.add(half(heavy, -PERTURBATION));
        }
        components = grown;
        for (int iteration = 0; iteration < (size == 1 ? 1 : recipe.iterations()) && !frames.isEmpty(); iteration++) {
            reestimate();
        }
    }

    /** The log density of each of some frames. */
    double[] score(List<float[]> others) {
        double[] logs = new double[others.size()];
        visit(others, (t, posteriors, log) -> logs[t] = log);
        return logs;
    }

    private interface Visitor {
        void accept(int frame, float[] posteriors, double logDensity);
    }

    private void reestimate() {
        float[][] sums = new float[components.size()][dimension];
        float[][] squares = new float[components.size()][dimension];
        double[] counts = new double[components.size()];
        float[][] means =
                components.stream().map(part -> part.gaussian().means()).toArray(float[][]::new);
        visit(frames, (t, posteriors, log) -> {
            for (int m = 0; m < posteriors.length; m++) {
                if (posteriors[m] > 0) {
                    counts[m] += posteriors[m];
                    add(frames.get(t), means[m], posteriors[m], sums[m], squares[m]);
                }
            }
        });
        components = new ArrayList<>();
        for (int m = 0; m < counts.length; m++) {
            double n = Math.max(LEAST_FRAMES, counts[m]);
            float[] variance = new float[dimension];
            for (int d = 0; d < dimension; d++) {
                double shift = sums[m][d] / n;
                double own = Math.max(floors[d], squares[m][d] / n - shift * shift);
                means[m][d] += (float) shift;
                variance[d] = (float) ((n * own + recipe.smoothing() * pooled[d]) / (n + recipe.smoothing()));
            }
            components.add(new State.Component((float) (n / frames.size()), new Gaussian(means[m], variance)));
        }
    }

    private static void add(float[] frame, float[] mean, float weight, float[] sums, float[] squares) {
        for (int d = 0; d < sums.length; d++) {
            float deviation = frame[d] - mean[d];
            sums[d] += weight * deviation;
            squares[d] += weight * deviation * deviation;
        }
    }

    /** Scores a block at a time, with each dimension's values side by side, which the compiler can vectorise. */
    private void visit(List<float[]> all, Visitor visitor) {
        float[][] columns = new float[dimension][Math.min(BLOCK, all.size())];
        float[][] scores = new float[components.size()][columns[0].length];
        float[] posteriors = new float[components.size()];
        for (int first = 0; first < all.size(); first += BLOCK) {
            int count = Math.min(BLOCK, all.size() - first);
            for (int t = 0; t < count; t++) {
                float[] frame = all.get(first + t);
                for (int d = 0; d < dimension; d++) {
                    columns[d][t] = frame[d];
                }
            }
            for (int m = 0; m < scores.length; m++) {
                Gaussian gaussian = components.get(m).gaussian();
                Arrays.fill(
                        scores[m], (float) (StrictMath.log(components.get(m).weight()) - gaussian.normaliser() / 2));
                for (int d = 0; d < dimension; d++) {
                    subtract(scores[m], columns[d], gaussian.mean(d), 0.5f / gaussian.variance(d));
                }
            }
            for (int t = 0; t < count; t++) {
                visitor.accept(first + t, posteriors, posteriorsOf(scores, t, posteriors));
            }
        }
    }

    private static void subtract(float[] scores, float[] values, float mean, float precision) {
        for (int t = 0; t < scores.length; t++) {
            scores[t] -= (values[t] - mean) * (values[t] - mean) * precision;
        }
    }

    private static double posteriorsOf(float[][] scores, int t, float[] posteriors) {
        float best = Float.NEGATIVE_INFINITY;
        for (float[] row : scores) {
            best = row[t] > best ? row[t] : best;
        }
        float total = 0;
        for (int m = 0; m < scores.length; m++) {
            posteriors[m] = scores[m][t] - best < NEGLIGIBLE ? 0 : (float) Math.exp(scores[m][t] - best);
            total += posteriors[m];
        }
        for (int m = 0; m < scores.length; m++) {
            posteriors[m] /= total;
        }
        return best + Math.log(total);
    }

    private static State.Component half(State.Component whole, float deviations) {
        return new State.Component(whole.weight() / 2, whole.gaussian().perturbed(deviations));
    }
}
