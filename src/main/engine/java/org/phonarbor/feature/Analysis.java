package org.phonarbor.feature;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.feature.FeatureSpec.Part;
import org.phonarbor.message.Problem;

/** The feature configuration: every option that decides a feature vector. */
public record Analysis(
        FeatureSpec spec,
        Frames frames,
        Filters filters,
        Cepstra cepstra,
        Energy energy,
        Dynamics dynamics,
        LaifWindows laif) {

    /** The configuration of the Japanese dictation toolkit of the Information-technology Promotion Agency (IPA). */
    public static final Analysis IPA = new Analysis(
            FeatureSpec.DEFAULT,
            new Frames(16_000, 25, 10, 0.97, true, true, 0),
            new Filters(24, 0, 0, false, Warp.NONE),
            new Cepstra(12, 22, true),
            new Energy(false, false, 1, 50),
            new Dynamics(2, 2),
            LaifWindows.DEFAULT);

    /**
     * How sound is cut into frames. Lengths in samples are truncated, not rounded.
     *
     * @param fillZeros whether frames of digital silence take the values of the recording's background
     * @param removeEcho whether the room's echo is taken out of the sound first
     */
    public record Frames(
            int sampleRate,
            double windowMs,
            double shiftMs,
            double preEmphasis,
            boolean hamming,
            boolean removeOffset,
            double dither,
            boolean fillZeros,
            boolean removeEcho) {
        private static final double ROUNDING_SLACK = 1e-6;

        public Frames(
                int sampleRate,
                double windowMs,
                double shiftMs,
                double preEmphasis,
                boolean hamming,
                boolean removeOffset,
                double dither) {
            this(sampleRate, windowMs, shiftMs, preEmphasis, hamming, removeOffset, dither, false, false);
        }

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

        /** The start of a frame, in seconds. On the time axis a frame covers one shift, centred in its window. */
        public double startOf(int frame) {
            return timeOf(frame);
        }

        /** The time of a place that may lie between the starts of two frames. */
        public double timeOf(double frame) {
            return (frame * shiftSamples() + (windowSamples() - shiftSamples()) / 2.0) / sampleRate;
        }

        /** The inverse of {@link #timeOf}. */
        public double placeOf(double seconds) {
            return (seconds - startOf(0)) * sampleRate / shiftSamples();
        }

        /** The frame that covers a time; it may lie outside the sound. */
        public int frameAt(double seconds) {
            return (int) Math.floor(placeOf(seconds));
        }

        public Frames atRate(int rate) {
            return new Frames(
                    rate, windowMs, shiftMs, preEmphasis, hamming, removeOffset, dither, fillZeros, removeEcho);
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

        /** The warp that is a pure stretch over all but the top of the band. */
        static Warp widest(double factor, double bandLow, double bandHigh) {
            double toCutoff = (1 + 1 / factor) / 2;
            double low = bandLow * Math.max(factor, 1) + 1;
            double high = 0.875 * bandHigh * Math.min(factor, 1);
            return new Warp(factor, low * toCutoff, high * toCutoff);
        }

        /** Warps a frequency. The function is piecewise linear, and leaves both ends of the band in place. */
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

    /**
     * The options of the cepstral analysis.
     *
     * @param lifter Q of the sine lifter 1 + Q/2 sin(pi i / Q); 0 for none
     * @param removeMean whether each utterance's mean is subtracted; it applies to filter-bank features too
     * @param lpcOrder the poles of linear prediction; 0 for as many as there are cepstra
     * @param byRecording whether a part of a longer recording is normalised with the help of that recording
     */
    public record Cepstra(int count, int lifter, boolean removeMean, int lpcOrder, boolean byRecording) {
        public Cepstra(int count, int lifter, boolean removeMean) {
            this(count, lifter, removeMean, 0, false);
        }

        public int poles() {
            return lpcOrder > 0 ? lpcOrder : count;
        }

        double lifterOf(int index) {
            return lifter > 0 ? 1 + lifter / 2.0 * Math.sin(Math.PI * index / lifter) : 1;
        }
    }

    /** Log energy. A raw energy is taken before pre-emphasis and windowing. */
    public record Energy(boolean raw, boolean normalise, double scale, double silenceFloorDb) {}

    /** The frames on each side that the regressions for deltas and accelerations use. */
    public record Dynamics(int deltaWindow, int accelWindow) {}

    public Analysis withSpec(FeatureSpec other) {
        return new Analysis(other, frames, filters, cepstra, energy, dynamics, laif);
    }

    public Analysis atRate(int sampleRate) {
        return new Analysis(spec, frames.atRate(sampleRate), filters, cepstra, energy, dynamics, laif);
    }

    /** This configuration with its filter bank warped to simulate a vocal tract {@code ratio} times as long. */
    public Analysis withTractLength(double ratio) {
        Warp warp = Warp.widest(1 / ratio, filters.lowHz(), filters.upperEdge(frames.sampleRate()));
        Filters warped = new Filters(filters.channels(), filters.lowHz(), filters.highHz(), filters.power(), warp);
        return new Analysis(spec, frames, warped, cepstra, energy, dynamics, laif);
    }

    /** The frequency in the sound that the warp moves to {@code hertz}. */
    public double sourceFrequency(double hertz) {
        double high = filters.upperEdge(frames.sampleRate());
        return filters.warp().factor() == 1 || hertz <= filters.lowHz() || hertz >= high
                ? hertz
                : filters.warp().apply(hertz, filters.lowHz(), high);
    }

    /** The peak of each mel filter in Hz, before any warp. */
    public double[] channelCentres() {
        double low = MelFilterBank.mel(filters.lowHz());
        double high = MelFilterBank.mel(filters.upperEdge(frames.sampleRate()));
        return IntStream.rangeClosed(1, filters.channels())
                .mapToDouble(c -> MelFilterBank.hertz(low + (high - low) * c / (filters.channels() + 1)))
                .toArray();
    }

    /** A short name for each value of a vector, such as c1 or ΔE. */
    public List<String> valueNames() {
        List<String> spectral = IntStream.rangeClosed(1, spectralDimension())
                .mapToObj(i -> spec.has(Part.FBANK) ? "m" + i : "c" + (i > cepstra.count() ? 0 : i))
                .toList();
        List<String> deltas = Stream.concat(
                        spec.has(Part.DELTA) ? spectral.stream() : Stream.of(),
                        spec.has(Part.DENERGY) ? Stream.of("E") : spec.has(Part.DC0) ? Stream.of("c0") : Stream.of())
                .map(name -> "Δ" + name)
                .toList();
        List<String> names = new ArrayList<>(spectral);
        names.addAll(spec.has(Part.ENERGY) ? List.of("E") : List.of());
        names.addAll(deltas);
        names.addAll(
                spec.has(Part.ACCEL) ? deltas.stream().map(name -> "Δ" + name).toList() : List.of());
        spec.laifBlocks()
                .forEach(size -> IntStream.rangeClosed(1, laifInputs() - size + 1)
                        .forEach(first -> names.add("laif" + size + "." + first)));
        return names;
    }

    /** The values that LAIF is taken from: the cepstra without c0, or the channels. */
    public int laifInputs() {
        return spec.has(Part.FBANK) ? filters.channels() : cepstra.count();
    }

    /** The values per frame that describe the spectrum: cepstra and c0, or channels. */
    public int spectralDimension() {
        return spec.has(Part.FBANK) ? filters.channels() : cepstra.count() + (spec.has(Part.C0) ? 1 : 0);
    }

    public int dimension() {
        return valueNames().size();
    }

    /** A problem for each combination of options that cannot work. */
    public List<Problem> conflicts() {
        List<Problem> problems = new ArrayList<>();
        double high = filters.upperEdge(frames.sampleRate());
        if (frames.windowSamples() < 8 || frames.shiftSamples() < 1) {
            problems.add(Problem.of("feature.shortWindow", frames.windowMs(), frames.shiftMs(), frames.sampleRate()));
        }
        if (high > frames.sampleRate() / 2.0 || filters.lowHz() >= high) {
            problems.add(Problem.of("feature.band", filters.lowHz(), high, frames.sampleRate() / 2));
        } else if (!filters.warp().fits(filters.lowHz(), high)) {
            Warp warp = filters.warp();
            problems.add(Problem.of("feature.warp", warp.lowCutoffHz(), warp.highCutoffHz(), filters.lowHz(), high));
        }
        if (spec.has(Part.MFCC) && cepstra.count() >= filters.channels()) {
            problems.add(Problem.of("feature.tooManyCepstra", cepstra.count(), filters.channels()));
        }

        if (spec.has(Part.PLP) && cepstra.poles() > filters.channels()) {
            problems.add(Problem.of("feature.plpPoles", cepstra.poles(), filters.channels()));
        }
        if (spec.has(Part.LPCC) && cepstra.poles() >= frames.windowSamples()) {
            problems.add(Problem.of("feature.tooManyPoles", cepstra.poles(), frames.windowSamples()));
        }
        spec.laifBlocks().forEach(size -> problems.addAll(laif.conflicts(size, laifInputs())));
        return problems;
    }
}
