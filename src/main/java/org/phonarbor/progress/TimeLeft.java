package org.phonarbor.progress;

import org.phonarbor.message.Messages;

/** Estimates the time that remains from the pace so far. */
public final class TimeLeft {
    private final long start = System.nanoTime();

    /** The estimate in words, or nothing while it is too early to tell. */
    public String describe(double fraction) {
        double elapsed = (System.nanoTime() - start) / 1e9;
        if (elapsed < 1 || fraction < 0.01 || fraction >= 1) {
            return "";
        }
        return Messages.get("common.timeLeft", Messages.duration(elapsed * (1 - fraction) / fraction));
    }
}
