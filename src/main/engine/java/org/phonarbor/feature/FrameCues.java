package org.phonarbor.feature;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.feature.FeatureSpec.Part;

/**
 * What a phonetician looks for at a boundary, read from an utterance's feature vectors: the level, the tilt of the
 * spectrum, and how fast the spectrum changes. Frames outside the utterance repeat its first or last.
 */
public final class FrameCues {
    /** The time on each side of a boundary whose spectra are compared. */
    private static final double CHANGE_MS = 20;

    /** The weight of a change of level, against that of the spectrum's shape. */
    private static final double LEVEL_WEIGHT = 0.1;

    private final double[] level;
    private final double[] tilt;
    private final double[] change;

    /** Frames that LDA has changed have no cues, as their values have lost their meaning. */
    public FrameCues(Features frames, Analysis analysis, FeatureTransforms transforms) {
        Features plain = transforms
                .undone(frames)
                .orElseGet(() -> new Features(new float[frames.frames() * analysis.dimension()], analysis.dimension()));
        level = levelsOf(plain, analysis);
        tilt = standardised(column(plain, 0));
        change = changesOf(plain, analysis);
    }

    /** Whether the vectors of an analysis tell how loud a frame is. */
    public static boolean hasLevel(Analysis analysis) {
        return Stream.of(Part.ENERGY, Part.C0, Part.FBANK, Part.DENERGY).anyMatch(analysis.spec()::has);
    }

    /** Each frame's natural log energy, less the largest. All are 0 if the analysis has no level. */
    public static double[] levelsOf(Features frames, Analysis analysis) {
        FeatureSpec spec = analysis.spec();
        int spectral = analysis.spectralDimension();
        double[] levels = new double[frames.frames()];
        double scale = analysis.energy().normalise() ? analysis.energy().scale() : 1;
        double perMagnitude = analysis.filters().power() ? 1 : 2;
        if (spec.has(Part.ENERGY)) {
            Arrays.setAll(levels, t -> frames.get(t, spectral) / scale);
        } else if (spec.has(Part.C0)) {
            double gain = Math.sqrt(2.0 * analysis.filters().channels());
            Arrays.setAll(levels, t -> perMagnitude * frames.get(t, spectral - 1) / gain);
        } else if (spec.has(Part.FBANK)) {
            IntToDoubleFunction sum = t -> IntStream.range(0, spectral)
                    .mapToDouble(d -> frames.get(t, d))
                    .sum();
            Arrays.setAll(levels, t -> perMagnitude * sum.applyAsDouble(t) / spectral);
        } else if (spec.has(Part.DENERGY)) {
            // The running sum of the deltas is the energy, smoothed.
            int slope = spec.has(Part.DELTA) ? 2 * spectral : spectral;
            for (int t = 1; t < levels.length; t++) {
                levels[t] = levels[t - 1] + (frames.get(t - 1, slope) + frames.get(t, slope)) / 2 / scale;
            }
        }
        double peak = Arrays.stream(levels).max().orElse(0);
        return Arrays.stream(levels).map(each -> each - peak).toArray();
    }

    public int frames() {
        return level.length;
    }

    public double level(int frame) {
        return at(level, frame);
    }

    /** The first spectral value, in standard deviations of the utterance. */
    public double tilt(int frame) {
        return at(tilt, frame);
    }

    /** The distance between the log spectra before and after the start of a frame. Its mean over the utterance is 1. */
    public double change(int frame) {
        return at(change, frame);
    }

    private double[] changesOf(Features frames, Analysis analysis) {
        int reach = (int) Math.max(1, Math.round(CHANGE_MS / analysis.frames().shiftMs()));
        double[] squares = new double[frames.frames()];
        addSteps(level, reach, LEVEL_WEIGHT, squares);
        for (int d = 0; d < analysis.laifInputs(); d++) {
            double lifter =
                    analysis.spec().has(Part.FBANK) ? 1 : analysis.cepstra().lifterOf(d + 1);
            // The lifter is undone, but for a value that it has all but removed.
            double weight =
                    1 / Math.max(1, lifter * lifter) / analysis.filters().channels();
            addSteps(column(frames, d), reach, weight, squares);
        }
        double mean = Arrays.stream(squares).map(Math::sqrt).average().orElse(0);
        return Arrays.stream(squares)
                .map(square -> mean > 0 ? Math.sqrt(square) / mean : 0)
                .toArray();
    }

    private static void addSteps(double[] values, int reach, double weight, double[] squares) {
        for (int t = 1; t < values.length; t++) {
            double step = 0;
            for (int k = 0; k < reach; k++) {
                step += (at(values, t + k) - at(values, t - 1 - k)) / reach;
            }
            squares[t] += weight * step * step;
        }
    }

    private static double[] column(Features frames, int index) {
        double[] values = new double[frames.frames()];
        for (int t = 0; t < values.length; t++) {
            values[t] = frames.get(t, index);
        }
        return values;
    }

    private static double[] standardised(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        DoubleStream squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean));
        double deviation = Math.sqrt(squares.average().orElse(0));
        return Arrays.stream(values)
                .map(value -> deviation > 0 ? (value - mean) / deviation : 0)
                .toArray();
    }

    private static double at(double[] values, int frame) {
        return values[Math.max(0, Math.min(values.length - 1, frame))];
    }
}
