package org.phonarbor.project.corrections;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.phonarbor.cache.Cache;
import org.phonarbor.progress.Workers;

/** What a project has stored of its utterances. It is read on a thread of its own, beside the corpus. */
public final class StoredWork {
    private final CompletableFuture<Placing> placing;
    private final CompletableFuture<KeptReferences> references;

    public StoredWork(Path project, Cache cache, Workers workers) {
        Executor beside =
                workers.threads() > 1 ? task -> new Thread(task, "phonarbor-corrections").start() : Runnable::run;
        placing = CompletableFuture.supplyAsync(() -> new Placing(project, cache, workers), beside);
        references = placing.thenApplyAsync(read -> new KeptReferences(project, cache, read.withBoundaries), beside);
    }

    public Placing placing() {
        return resultOf(placing);
    }

    public KeptReferences references() {
        return resultOf(references);
    }

    private static <T> T resultOf(CompletableFuture<T> reading) {
        try {
            return reading.join();
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof RuntimeException own ? own : failed;
        }
    }
}
