package org.phonarbor.format.praat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Labelled stretches of time, in tiers. Times are in seconds. */
public record TextGrid(double start, double end, List<Tier> tiers) {

    /** Editors round times, so two lengths that differ by less than this are the same. */
    static final double SLACK_SECONDS = 0.05;

    /**
     * The grid on the time line of its sound. Praat can extract a part and keep its times, while a sound file always
     * starts at 0. A grid that is as long as its sound is therefore shifted there.
     */
    public TextGrid onSoundOf(double seconds) {
        boolean asLong = Math.abs(end - start - seconds) < SLACK_SECONDS;

        if (Math.abs(start) < SLACK_SECONDS || !asLong) {
            return this;
        }
        DoubleUnaryOperator shift = time -> Math.rint((time - start) * 1e9) / 1e9;
        List<Tier> shifted = new ArrayList<>();
        for (Tier tier : tiers) {
            List<Interval> intervals =
                    tier.intervals.stream().map(each -> each.retimed(shift)).toList();
            shifted.add(new Tier(
                    tier.name, tier.points, shift.applyAsDouble(tier.start), shift.applyAsDouble(tier.end), intervals));
        }
        return new TextGrid(0, shift.applyAsDouble(end), shifted);
    }

    /** A tier of intervals, or of points, which are intervals of no length. */
    public record Tier(String name, boolean points, double start, double end, List<Interval> intervals) {

        /**
         * Praat needs intervals that cover the tier, so the gaps become empty ones. What lies beyond its end is cut
         * off.
         */
        public Tier withoutGaps() {
            List<Interval> covering = new ArrayList<>();
            double reached = start;
            for (Interval interval : intervals) {
                if (interval.start > reached) {
                    covering.add(new Interval(reached, interval.start, ""));
                    reached = interval.start;
                }
                double until = Math.min(end, interval.end);
                if (until > reached) {
                    covering.add(new Interval(reached, until, interval.text));
                    reached = until;
                }
            }
            if (reached < end) {
                covering.add(new Interval(reached, end, ""));
            }
            return new Tier(name, false, start, end, covering);
        }

        /** The intervals that have a label. */
        public List<Interval> labelled() {
            return intervals.stream().filter(each -> !each.text.isBlank()).toList();
        }
    }

    /** One label, and the line of the file that it stands on. */
    public record Interval(double start, double end, String text, int line) {
        public Interval(double start, double end, String text) {
            this(start, end, text, 0);
        }

        public Interval withText(String other) {
            return new Interval(start, end, other, line);
        }

        public Interval retimed(DoubleUnaryOperator change) {
            return new Interval(change.applyAsDouble(start), change.applyAsDouble(end), text, line);
        }
    }
}
