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
        Progress part = whole.part(Math.min(1, taken / count), Math.min(1, (taken + 1) / count));
        taken++;
        return new Progress() {
            @Override
            public void report(double fraction) {
                part.report(fraction);
            }

            @Override
            public void describe(String detail) {}

            @Override
            public boolean isCancelled() {
                return part.isCancelled();
            }
        };
    }
}
