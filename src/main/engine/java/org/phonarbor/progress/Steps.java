package org.phonarbor.progress;

/** Divides a progress into a known number of equal steps. */
public final class Steps {
    private final Progress whole;
    private final double count;
    private int taken;

    public Steps(Progress whole, int count) {
        this.whole = whole;
        this.count = Math.max(1, count);
    }

    /** The progress of the next step. It shows {@code activity}, and ignores the step's own descriptions. */
    public Progress next(String activity) {
        whole.checkCancelled();
        whole.describe(activity);
        taken++;
        return new Part(whole, Math.min(1, (taken - 1) / count), Math.min(1, taken / count), false);
    }
}
