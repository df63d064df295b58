package org.phonarbor.feature;

import java.util.ArrayList;
import java.util.List;
import org.phonarbor.feature.FeatureSpec.Part;
import org.phonarbor.message.Problem;

/** Everything that decides a feature vector. */
public record Analysis(
        FeatureSpec spec, Frames frames, Filters filters, Cepstra cepstra, Energy energy, Dynamics dynamics) {

    /** The analysis of the IPA Japanese dictation toolkit. */
    public static final Analysis IPA = new Analysis(
            FeatureSpec.DEFAULT,
            new Frames(16_000, 25, 10, 0.97, true, true, 0),
            new Filters(24, 0, 0, false, Warp.NONE),
            new Cepstra(12, 22, true),
            new Energy(false, false, 1, 50),
            new Dynamics(2, 2));

    /** How sound is cut into frames. Lengths in samples are truncated, not rounded. */
    public record Frames(
            int sampleRate,
            double windowMs,
            double shiftMs,
            double preEmphasis,
            boolean hamming,
            boolean removeOffset,
            double dither) {
        private static final double ROUNDING_SLACK = 1e-6;

        public int windowSamples() {
            return (int) (windowMs * sampleRate / 1000 + ROUNDING_SLACK);
        }

        public int shiftSamples() {
            return (int) (shiftMs * sampleRate / 1000 + ROUNDING_SLACK);
        }

        /** The number of whole windows in so many samples; the tail is dropped. */
        public int count(long samples) {
            return samples < windowSamples() ? 0 : (int) ((samples - windowSamples()) / shiftSamples() + 1);
        }

        public Frames atRate(int rate) {
            return new Frames(rate, windowMs, shiftMs, preEmphasis, hamming, removeOffset, dither);
        }
    }

    /** The mel filter bank. A {@code highHz} of 0 means the Nyquist frequency. */
    public record Filters(int channels, double lowHz, double highHz, boolean power, Warp warp) {
        public double upperEdge(int sampleRate) {
            return highHz > 0 ? highHz : sampleRate / 2.0;
        }
    }

    /** Vocal tract length normalisation: between the cut-offs, each filter moves from f to f / factor. */
    public record Warp(double factor, double lowCutoffHz, double highCutoffHz) {
        public static final Warp NONE = new Warp(1, 300, 3400);

        /** Piecewise linear, with the ends of the band left in place. */
        double apply(double hz, double bandLow, double bandHigh) {
            double low = moved(lowCutoffHz);
            double high = moved(highCutoffHz);
            if (hz < low) {
                return bandLow + (hz - bandLow) * (low / factor - bandLow) / (low - bandLow);
            }
            if (hz > high) {
                return high / factor + (hz - high) * (bandHigh - high / factor) / (bandHigh - high);
            }
            return hz / factor;
        }

        private double moved(double cutoff) {
            return cutoff * 2 / (1 + 1 / factor);
        }

        private boolean fits(double bandLow, double bandHigh) {
            double low = moved(lowCutoffHz);
            double high = moved(highCutoffHz);
            return factor == 1
                    || (Math.min(low, low / factor) >= bandLow
                            && low < high
                            && Math.max(high, high / factor) < bandHigh);
        }
    }

    /** The cosine transform. {@code removeMean} subtracts each utterance's mean, from a plain filter bank too. */
    public record Cepstra(int count, int lifter, boolean removeMean) {}

    /** Log energy. A raw energy is taken before pre-emphasis and windowing. */
    public record Energy(boolean raw, boolean normalise, double scale, double silenceFloorDb) {}

    /** The frames on each side that the regressions for deltas and accelerations use. */
    public record Dynamics(int deltaWindow, int accelWindow) {}

    public Analysis withSpec(FeatureSpec other) {
        return new Analysis(other, frames, filters, cepstra, energy, dynamics);
    }

    public Analysis atRate(int sampleRate) {
        return new Analysis(spec, frames.atRate(sampleRate), filters, cepstra, energy, dynamics);
    }

    /** The values per frame that describe the spectrum: cepstra and c0, or channels. */
    public int spectralDimension() {
        return spec.has(Part.FBANK) ? filters.channels() : cepstra.count() + (spec.has(Part.C0) ? 1 : 0);
    }

    public int dimension() {
        int statics = spectralDimension() + (spec.has(Part.ENERGY) ? 1 : 0);
        int deltas = (spec.has(Part.DELTA) ? spectralDimension() : 0) + (spec.has(Part.DENERGY) ? 1 : 0);
        return statics + deltas * (spec.has(Part.ACCEL) ? 2 : 1);
    }

    /** The options that contradict each other. */
    public List<Problem> conflicts() {
        List<Problem> problems = new ArrayList<>();
        double high = filters.upperEdge(frames.sampleRate());
        if (frames.windowSamples() < 8 || frames.shiftSamples() < 1) {
            problems.add(Problem.of("feature.shortWindow", frames.windowMs(), frames.shiftMs(), frames.sampleRate()));
        }
        if (high > frames.sampleRate() / 2.0 || filters.lowHz() >= high) {
            problems.add(Problem.of("feature.band", filters.lowHz(), high, frames.sampleRate() / 2));
        } else if (!filters.warp().fits(filters.lowHz(), high)) {
            problems.add(Problem.of(
                    "feature.warp",
                    filters.warp().lowCutoffHz(),
                    filters.warp().highCutoffHz(),
                    filters.lowHz(),
                    high));
        }
        if (spec.has(Part.MFCC) && cepstra.count() >= filters.channels()) {
            problems.add(Problem.of("feature.tooManyCepstra", cepstra.count(), filters.channels()));
        }
        return problems;
    }
}
