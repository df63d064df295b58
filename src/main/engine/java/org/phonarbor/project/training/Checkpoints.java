package org.phonarbor.project.training;

import org.jspecify.annotations.Nullable;
import org.phonarbor.project.Checkpoint;
import org.phonarbor.project.Project;
import org.phonarbor.recipe.StageKey;
import org.phonarbor.train.Bands;

/**
 * Writes a stage's checkpoints. Writing one can take a fifth of a short iteration, so after the first they come a
 * second apart, and the latest is written when the stage is stopped.
 */
final class Checkpoints implements AutoCloseable {
    private static final long PAUSE_NANOS = 1_000_000_000;

    private final Project project;
    private final StageKey key;
    private long due = System.nanoTime();
    private @Nullable Runnable unwritten;

    Checkpoints(Project project, StageKey key) {
        this.project = project;
        this.key = key;
    }

    void offer(Checkpoint checkpoint, Bands bands) {
        Bands then = bands.copy();
        unwritten = () -> checkpoint.write(project, key, then);
        if (System.nanoTime() - due >= 0) {
            close();
            due = System.nanoTime() + PAUSE_NANOS;
        }
    }

    /** The stage is stored, so none is needed. */
    void discard() {
        unwritten = null;
        Checkpoint.discard(project, key);
    }

    @Override
    public void close() {
        Runnable write = unwritten;
        unwritten = null;
        if (write != null) {
            write.run();
        }
    }
}
