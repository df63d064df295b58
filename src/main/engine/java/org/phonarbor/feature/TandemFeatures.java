package org.phonarbor.feature;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/**
 * Features for finding a text in a long recording (after Hermansky, Ellis and Sharma 2000, "Tandem connectionist
 * feature extraction for conventional HMM systems"). A small network has learnt to tell English phones from a quarter
 * of a second of spoilt speech. Its narrowest layer is joined to the cepstra, and LDA shortens the two. They tell
 * speech from laughter and other voices better than cepstra alone, in other languages too. They also blur boundaries,
 * so they serve only for cutting.
 *
 * @param lda one layer, from the cepstra with their dynamics and the network's outputs
 */
public record TandemFeatures(Perceptron network, Perceptron lda) {
    /** The frames that the network sees, counted from the one that it judges. */
    public static final List<Integer> OFFSETS = List.of(-12, -8, -5, -3, -2, -1, 0, 1, 2, 3, 5, 8, 12);

    public static final int CHANNELS = 24;

    /** The telephone band is enough for cutting, and every recording has it. */
    public static final Analysis ANALYSIS = new Analysis(
            FeatureSpec.parse("fbank+energy"),
            new Analysis.Frames(8000, 15, 10, 0.97, true, true, 1, true, true),
            new Analysis.Filters(CHANNELS, 0, 0, false, Analysis.Warp.NONE),
            new Analysis.Cepstra(12, 22, false),
            new Analysis.Energy(false, false, 1, 100),
            new Analysis.Dynamics(1, 1),
            LaifWindows.DEFAULT);

    /** Speech so many frames away counts 1/e as much towards a phrase's mean and spread. */
    private static final double MEMORY_FRAMES = 1500;

    /** Those that ship with the program. */
    public static TandemFeatures shipped() {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(
                requireNonNull(TandemFeatures.class.getResourceAsStream("/org/phonarbor/phones/start/tandem.bin"))))) {
            return new TandemFeatures(Perceptron.read(in), Perceptron.read(in));
        } catch (IOException brokenInstallation) {
            throw new UncheckedIOException(brokenInstallation);
        }
    }

    /** Replaces the phrases of one recording, as {@link #ANALYSIS} gave them, by their tandem features. */
    public void replace(List<Features> phrases) {
        normalise(phrases);
        phrases.replaceAll(phrase -> framesOf(lda.apply(joined(phrase))));
    }

    /** What LDA takes of a normalised phrase. */
    public float[][] joined(Features phrase) {
        Features statics = phrase.columns(CHANNELS, phrase.dimension());
        Features deltas = Deltas.of(statics, ANALYSIS.dynamics().deltaWindow());
        Features cepstral = Features.join(
                List.of(statics, deltas, Deltas.of(deltas, ANALYSIS.dynamics().accelWindow())));
        float[][] inputs = new float[OFFSETS.size() * CHANNELS][];
        Arrays.setAll(inputs, row -> rowOf(phrase, row % CHANNELS, OFFSETS.get(row / CHANNELS)));
        float[][] outputs = network.apply(inputs);
        float[][] both = new float[cepstral.dimension() + outputs.length][];
        Arrays.setAll(both, row -> row < outputs.length ? outputs[row] : rowOf(cepstral, row - outputs.length, 0));
        return both;
    }

    /**
     * Gives each frame its filter bank, its energy and its cepstra, less their means over the loud frames around its
     * phrase. The cepstra get a spread of 1. A phrase by itself may hold only a laugh, which would then pass for
     * speech.
     */
    public static void normalise(List<Features> phrases) {
        Cepstrum cepstrum = new Cepstrum(ANALYSIS.cepstra(), CHANNELS, false);
        double least = RecordingNorm.leastLoud(phrases.stream()
                .map(phrase -> phrase.columns(CHANNELS, CHANNELS + 1))
                .toList());
        phrases.replaceAll(phrase -> Features.join(List.of(phrase, cepstrum.of(phrase.columns(0, CHANNELS)))));
        List<double[]> sums =
                phrases.stream().map(phrase -> loudSumsOf(phrase, least)).toList();
        List<double[]> around = smoothed(sums, phrases);
        for (int p = 0; p < phrases.size(); p++) {
            phrases.set(p, normalised(phrases.get(p), around.get(p)));
        }
    }

    /** The sum of each value over the loud frames, the sums of their squares, and the count of those frames. */
    private static double[] loudSumsOf(Features phrase, double least) {
        int width = phrase.dimension();
        double[] sums = new double[2 * width + 1];
        for (int t = 0; t < phrase.frames(); t++) {
            // A quiet frame counts a trifle, so that a long quiet stretch has a mean too.
            double weight = phrase.get(t, CHANNELS) >= least ? 1 : 1e-6;
            for (int d = 0; d < width; d++) {
                sums[d] += weight * phrase.get(t, d);
                sums[width + d] += weight * phrase.get(t, d) * phrase.get(t, d);
            }
            sums[2 * width] += weight;
        }
        return sums;
    }

    /** Adds to each phrase's sums those of the phrases before and after it, which fade with their distance. */
    private static List<double[]> smoothed(List<double[]> sums, List<Features> phrases) {
        List<double[]> around = sums.stream().map(double[]::clone).toList();
        for (int direction = -1; direction <= 1; direction += 2) {
            double[] carried = new double[sums.get(0).length];
            for (int step = 0; step < sums.size(); step++) {
                int p = direction > 0 ? step : sums.size() - 1 - step;
                double kept = StrictMath.exp(-phrases.get(p).frames() / MEMORY_FRAMES);
                for (int i = 0; i < carried.length; i++) {
                    around.get(p)[i] += carried[i];
                    carried[i] = kept * (carried[i] + sums.get(p)[i]);
                }
            }
        }
        return around;
    }

    private static Features normalised(Features phrase, double[] sums) {
        int width = phrase.dimension();
        float[] values = new float[phrase.frames() * width];
        for (int d = 0; d < width; d++) {
            double mean = sums[d] / sums[2 * width];
            double spread = d <= CHANNELS ? 1 : Math.sqrt(1 + sums[width + d] / sums[2 * width] - mean * mean);
            for (int t = 0; t < phrase.frames(); t++) {
                values[t * width + d] = (float) ((phrase.get(t, d) - mean) / spread);
            }
        }
        return new Features(values, width);
    }

    /** One value of every frame. Beyond the ends, the first or the last frame is repeated. */
    private static float[] rowOf(Features frames, int index, int offset) {
        float[] row = new float[frames.frames()];
        for (int t = 0; t < row.length; t++) {
            row[t] = frames.get(Math.max(0, Math.min(row.length - 1, t + offset)), index);
        }
        return row;
    }

    public static Features framesOf(float[][] rows) {
        float[] values = new float[rows.length * rows[0].length];
        for (int d = 0; d < rows.length; d++) {
            for (int t = 0; t < rows[d].length; t++) {
                values[t * rows.length + d] = rows[d][t];
            }
        }
        return new Features(values, rows.length);
    }
}
