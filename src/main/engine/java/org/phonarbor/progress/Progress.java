package org.phonarbor.progress;

import java.util.concurrent.CancellationException;

/** Where long work says how far it is, and learns that it should stop. Any thread may call it. */
public interface Progress {
    /** Reports to nobody and is never cancelled. */
    Progress NONE = new Progress() {
        @Override
        public void report(double fraction) {}

        @Override
        public void describe(String activity) {}

        @Override
        public boolean isCancelled() {
            return false;
        }
    };

    /** The share of the work that is done, from 0 to 1. */
    void report(double fraction);

    /** What is being done now, in the user's words. */
    void describe(String activity);

    boolean isCancelled();

    /** Throws {@link CancellationException} if the work should stop. */
    default void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }

    /** The progress of a step that makes up the span from {@code start} to {@code end} of this work. */
    default Progress part(double start, double end) {
        return new Part(this, start, end, true);
    }
}
