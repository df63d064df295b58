package org.phonarbor.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.phonarbor.feature.Analysis;
import org.phonarbor.message.Messages;

/**
 * One sound with all that is known about it so far. The streams and the alignment arrive later than the samples.
 *
 * @param analysis what made the traces; its warp shows in the spectrogram too
 */
public record SignalPanel(
        String title, Signal signal, Analysis analysis, Map<Lane, Trace> traces, Map<Lane, List<Mark>> tiers) {
    /** Empty tiers, which keep their lanes while an alignment runs. A sound that is not aligned has no tiers. */
    public static final Map<Lane, List<Mark>> AWAITED =
            Map.of(Lane.WORDS, List.of(), Lane.PHONES, List.of(), Lane.STATES, List.of());

    /** This sound as a vocal tract {@code ratio} times as long would have made it. */
    public SignalPanel warped(double ratio, Map<Lane, Trace> warpedTraces) {
        return new SignalPanel(
                Messages.get("figure.warped", ratio), signal, analysis.withTractLength(ratio), warpedTraces, tiers);
    }

    public Optional<Trace> trace(Lane lane) {
        return Optional.ofNullable(traces.get(lane));
    }

    public List<Mark> marks(Lane lane) {
        return tiers.getOrDefault(lane, List.of());
    }

    public Optional<Mark> markAt(Lane lane, double seconds) {
        List<Mark> marks = marks(lane);
        int index = Mark.firstEndingAfter(marks, seconds);
        return index < marks.size() && marks.get(index).start() <= seconds
                ? Optional.of(marks.get(index))
                : Optional.empty();
    }

    /** A stream's vector at a moment; empty outside the sound. */
    public double[] valuesAt(Lane lane, double seconds) {
        int frame = analysis.frames().frameAt(seconds);
        return trace(lane)
                .map(Trace::values)
                .filter(values -> frame >= 0 && frame < values.frames())
                .map(values -> IntStream.range(0, values.dimension())
                        .mapToDouble(d -> values.get(frame, d))
                        .toArray())
                .orElse(new double[0]);
    }
}
