package org.phonarbor.progress;

import org.phonarbor.message.Messages;

/** Estimates the time that remains from the recent pace, since the first steps of a job say little about the rest. */
public final class TimeLeft {
    private final long start = System.nanoTime();
    private Reading older = new Reading(0, 0);
    private Reading newer = older;

    private record Reading(double seconds, double fraction) {}

    /** The estimate in words, or nothing while it is too early to tell. */
    public synchronized String describe(double fraction) {
        double elapsed = (System.nanoTime() - start) / 1e9;
        if (elapsed > 2 * newer.seconds() + 1) {
            older = newer;
            newer = new Reading(elapsed, fraction);
        }
        if (elapsed < 1 || fraction < 0.01 || fraction <= older.fraction() || fraction >= 1) {
            return "";
        }
        return Messages.get(
                "common.timeLeft",
                Messages.duration((elapsed - older.seconds()) * (1 - fraction) / (fraction - older.fraction())));
    }
}
