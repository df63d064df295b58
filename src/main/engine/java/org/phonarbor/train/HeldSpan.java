package org.phonarbor.train;

import java.util.List;
import java.util.stream.IntStream;

/** The frames within which training keeps one HMM of an utterance. The span ends just before {@code end}. */
public record HeldSpan(int start, int end) {
    /**
     * What is known of one HMM.
     *
     * @param start its first frame, or NaN
     * @param end the frame after its last, or NaN
     * @param minFrames the frames that it cannot do without
     */
    public record Known(double start, double end, int minFrames) {}

    /**
     * Spans that leave a path through all the HMMs. One that is not placed may lie anywhere between its placed
     * neighbours. A gap that no HMM stands in is open to both sides, and a span that is too short overlaps the next
     * ones.
     */
    public static List<HeldSpan> of(List<Known> units, int frames) {
        int count = units.size();
        int[] starts = new int[count];
        int[] ends = new int[count];
        int earliest = 0;
        int latest = frames;
        for (int k = 0; k < count; k++) {
            starts[k] = frameOf(units.get(k).start(), earliest, frames);
            earliest = frameOf(units.get(k).end(), starts[k], frames);
            int mirrored = count - 1 - k;
            ends[mirrored] = frameOf(units.get(mirrored).end(), latest, frames);
            latest = frameOf(units.get(mirrored).start(), ends[mirrored], frames);
        }
        int[] from = new int[count];
        int[] to = new int[count];
        int soonestEnd = 0;
        int latestStart = frames;
        for (int k = 0; k < count; k++) {
            soonestEnd = Math.max(soonestEnd, starts[k]) + units.get(k).minFrames();
            to[k] = Math.max(Math.max(ends[k], soonestEnd), k + 1 < count ? starts[k + 1] : frames);
            int m = count - 1 - k;
            latestStart = Math.min(latestStart, ends[m]) - units.get(m).minFrames();
            from[m] = Math.min(Math.min(starts[m], latestStart), m > 0 ? ends[m - 1] : 0);
        }
        return IntStream.range(0, count)
                .mapToObj(k -> new HeldSpan(from[k], to[k]))
                .toList();
    }

    private static int frameOf(double known, int otherwise, int frames) {
        return Double.isNaN(known) ? otherwise : (int) Math.max(0, Math.min(frames, Math.round(known)));
    }
}
