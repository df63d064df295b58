package org.phonarbor.figure;

/** A stretch of time, in seconds. */
public record TimeSpan(double start, double end) {
    private static final double MIN_LENGTH = 0.005;

    public static TimeSpan between(double one, double other) {
        return new TimeSpan(Math.min(one, other), Math.max(one, other));
    }

    public double length() {
        return end - start;
    }

    /** The moment at a share of the way through. */
    public double at(double share) {
        return start + share * length();
    }

    public double shareAt(double seconds) {
        return (seconds - start) / length();
    }

    /** Made {@code factor} times as long, with one moment staying where it is. */
    public TimeSpan zoomed(double factor, double anchor) {
        double limited = Math.max(factor, MIN_LENGTH / length());
        return new TimeSpan(anchor - (anchor - start) * limited, anchor + (end - anchor) * limited);
    }

    public TimeSpan shifted(double seconds) {
        return new TimeSpan(start + seconds, end + seconds);
    }

    /** Moved, and shortened if need be, to lie within a sound. */
    public TimeSpan within(double duration) {
        double kept = Math.min(Math.max(length(), MIN_LENGTH), duration);
        double from = Math.max(0, Math.min(start, duration - kept));
        return new TimeSpan(from, from + kept);
    }
}
