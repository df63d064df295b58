package org.phonarbor.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.phonarbor.feature.Perceptron;
import org.phonarbor.math.LogMath;
import org.phonarbor.math.Matrices;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** Teaches a perceptron the states of frames, by back-propagation with Adam (Kingma and Ba 2015). */
final class PerceptronTraining {
    private static final int BATCH = 1024;
    private static final double RATE = 0.002;
    private static final double WARMING_STEPS = 100;

    private final Random random = new Random(1);
    private final Perceptron network;

    /** The running means of each layer's gradient and of its square. */
    private final List<float[][]> means = new ArrayList<>();

    private final List<float[][]> squares = new ArrayList<>();

    /** Fills one column of the inputs with a frame that is drawn at random, and returns its state. */
    @FunctionalInterface
    interface Frames {
        int draw(float[][] inputs, int column, Random random);
    }

    PerceptronTraining(List<Integer> sizes, int hidden) {
        List<float[][]> layers = new ArrayList<>();
        for (int layer = 1; layer < sizes.size(); layer++) {
            int inputs = sizes.get(layer - 1);
            float[][] weights = new float[sizes.get(layer)][inputs + 1];
            for (float[] unit : weights) {
                for (int i = 0; i < inputs; i++) {
                    unit[i] = (float) (random.nextGaussian() / Math.sqrt(inputs));
                }
            }
            layers.add(weights);
            means.add(new float[weights.length][inputs + 1]);
            squares.add(new float[weights.length][inputs + 1]);
        }
        network = new Perceptron(layers, hidden);
    }

    Perceptron on(Frames frames, long count) {
        long steps = count / BATCH;
        for (int step = 0; step < steps; step++) {
            // Two halves on two threads give the same sums on any machine.
            List<Random> halves = List.of(new Random(random.nextLong()), new Random(random.nextLong()));
            List<List<float[][]>> gradients =
                    Workers.allCores().map(halves, own -> gradientsOf(frames, own), Progress.NONE);
            double rate = RATE * Math.min(1, Math.min(step / WARMING_STEPS, 2 * (1 - (double) step / steps)));
            for (int layer = 0; layer < means.size(); layer++) {
                update(layer, gradients.get(0).get(layer), gradients.get(1).get(layer), rate);
            }
        }
        return network;
    }

    private List<float[][]> gradientsOf(Frames frames, Random chance) {
        List<float[][]> layers = network.layers();
        float[][] inputs = new float[layers.get(0)[0].length - 1][BATCH / 2];
        int[] states = new int[BATCH / 2];
        Arrays.setAll(states, column -> frames.draw(inputs, column, chance));
        List<float[][]> values = new ArrayList<>();
        values.add(inputs);
        for (int layer = 0; layer < layers.size(); layer++) {
            values.add(network.through(layer, values.get(layer)));
        }
        float[][] errors = softmaxErrors(values.get(layers.size()), states);
        List<float[][]> gradients = new ArrayList<>();
        for (int layer = layers.size() - 1; layer >= 0; layer--) {
            float[][] below = values.get(layer);
            gradients.add(0, Matrices.product(errors, transposed(Perceptron.withOnes(below))));
            if (layer > 0) {
                errors = Matrices.product(Arrays.copyOf(transposed(layers.get(layer)), below.length), errors);
                for (int unit = 0; unit < below.length && layer <= network.hidden(); unit++) {
                    for (int t = 0; t < states.length; t++) {
                        errors[unit][t] *= Math.signum(below[unit][t]);
                    }
                }
            }
        }
        return gradients;
    }

    private static float[][] softmaxErrors(float[][] outputs, int[] states) {
        float[][] errors = transposed(outputs);
        for (int t = 0; t < states.length; t++) {
            float[] frame = errors[t];
            double total = 0;
            float right = frame[states[t]];
            for (int state = 0; state < frame.length; state++) {
                frame[state] = (float) LogMath.exp(Math.max(-50, Math.min(50, frame[state] - right)));
                total += frame[state];
            }
            for (int state = 0; state < frame.length; state++) {
                frame[state] = (float) (frame[state] / total - (state == states[t] ? 1 : 0));
            }
        }
        return transposed(errors);
    }

    private void update(int layer, float[][] oneHalf, float[][] otherHalf, double rate) {
        float[][] weights = network.layers().get(layer);
        for (int unit = 0; unit < weights.length; unit++) {
            float[] mean = means.get(layer)[unit];
            float[] square = squares.get(layer)[unit];
            for (int i = 0; i < mean.length; i++) {
                float gradient = oneHalf[unit][i] + otherHalf[unit][i];
                mean[i] += 0.1f * (gradient - mean[i]);
                square[i] += 0.01f * (gradient * gradient - square[i]);
                weights[unit][i] -= (float) (rate * mean[i] / (Math.sqrt(square[i]) + 1e-5));
            }
        }
    }

    private static float[][] transposed(float[][] rows) {
        float[][] columns = new float[rows[0].length][rows.length];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < columns.length; column++) {
                columns[column][row] = rows[row][column];
            }
        }
        return columns;
    }
}
