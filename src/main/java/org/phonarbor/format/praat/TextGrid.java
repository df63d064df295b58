package org.phonarbor.format.praat;

import java.util.List;

/** Labelled stretches of time, in tiers. Times are in seconds. */
public record TextGrid(double start, double end, List<Tier> tiers) {

    /** A tier of intervals, or of points, which are intervals of no length. */
    public record Tier(String name, boolean points, double start, double end, List<Interval> intervals) {}

    /** One label, and the line of the file that it stands on. */
    public record Interval(double start, double end, String text, int line) {
        public Interval(double start, double end, String text) {
            this(start, end, text, 0);
        }
    }
}
