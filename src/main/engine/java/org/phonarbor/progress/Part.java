package org.phonarbor.progress;

/** A span of some longer work. Unless it {@code describes}, what it says of its activity is dropped. */
record Part(Progress whole, double start, double end, boolean describes) implements Progress {
    @Override
    public void report(double fraction) {
        whole.report(start + (end - start) * fraction);
    }

    @Override
    public void describe(String activity) {
        if (describes) {
            whole.describe(activity);
        }
    }

    @Override
    public boolean isCancelled() {
        return whole.isCancelled();
    }
}
