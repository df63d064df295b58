package org.phonarbor.study;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.feature.Streams;
import org.phonarbor.progress.Progress;

/**
 * A stream of feature vectors, with the range of values that its colours span.
 *
 * @param symbol what its values are called, before their number
 */
public record Trace(Features values, String symbol, double low, double high) {
    private static final int VALUES_SAMPLED = 20_000;

    /** The range leaves out this share at each end, so that a click does not wash out the rest. */
    private static final double OUTLIERS = 0.005;

    /** The streams of a sound, by lane. */
    public static Map<Lane, Trace> of(Signal signal, Analysis analysis, int laifBlockSize, Progress progress) {
        Streams streams = new FrontEnd(analysis).streams(signal.audio(), laifBlockSize, progress);
        String spectral = analysis.spec().has(FeatureSpec.Part.FBANK) ? "m" : "c";
        Features cepstra = streams.spectral().columns(0, analysis.laifInputs());
        Map<Lane, Trace> traces = new EnumMap<>(Lane.class);
        traces.put(Lane.FBANK, of(streams.filterBank(), "m", false));
        traces.put(Lane.MFCC, of(cepstra, spectral, true));
        traces.put(Lane.DELTAS, of(streams.deltas().columns(0, cepstra.dimension()), "Δ" + spectral, true));
        traces.put(Lane.LAIF, of(streams.laif(), "L", false));
        return traces;
    }

    private static Trace of(Features values, String symbol, boolean signed) {
        int width = values.dimension();
        int frames = Math.min(values.frames(), VALUES_SAMPLED / width + 1);
        double[] sample = IntStream.range(0, frames * width)
                .mapToDouble(i -> values.get((int) ((long) (i / width) * values.frames() / frames), i % width))
                .sorted()
                .toArray();
        double low = sample[(int) (OUTLIERS * sample.length)];
        double high = Math.max(sample[(int) ((1 - OUTLIERS) * sample.length)], low + 1e-3);
        double size = Math.max(-low, high);
        return signed ? new Trace(values, symbol, -size, size) : new Trace(values, symbol, low, high);
    }

    public boolean isSigned() {
        return low == -high;
    }

    public String nameOf(int index) {
        return symbol + (index + 1);
    }
}
