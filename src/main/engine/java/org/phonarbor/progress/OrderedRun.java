package org.phonarbor.progress;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@link Workers#inOrder}. The calling thread works too. Whichever thread completes the result that is next
 * in order merges it, and any that wait behind it.
 */
final class OrderedRun<R> {
    /** Bounds the results that wait for a slow task, and so the memory they hold. */
    private static final int LOOKAHEAD_PER_THREAD = 8;

    private final int count;
    private final Supplier<IntFunction<R>> newWorker;
    private final Consumer<R> merge;
    private final Progress progress;

    private final Map<Integer, R> waiting = new HashMap<>();
    private int started;
    private int merged;
    private boolean merging;
    private @Nullable Throwable failure;

    OrderedRun(int count, Supplier<IntFunction<R>> newWorker, Consumer<R> merge, Progress progress) {
        this.count = count;
        this.newWorker = newWorker;
        this.merge = merge;
        this.progress = progress;
    }

    void runOn(int threads) {
        int lookahead = LOOKAHEAD_PER_THREAD * threads;
        List<Thread> helpers = new ArrayList<>();
        for (int i = 1; i < threads; i++) {
            Thread helper = new Thread(() -> work(lookahead), "phonarbor-worker-" + i);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        work(lookahead);
        try {
            for (Thread helper : helpers) {
                helper.join();
            }
        } catch (InterruptedException interrupted) {
            fail(interrupted);
        }
        rethrowFailure();
    }

    private void work(int lookahead) {
        try {
            IntFunction<R> worker = newWorker.get();
            for (int task = claim(lookahead); task < count; task = claim(lookahead)) {
                progress.checkCancelled();
                R next = deposit(task, worker.apply(task));
                while (next != null) {
                    merge.accept(next);
                    next = afterMerge();
                }
            }
        } catch (InterruptedException | RuntimeException | Error thrown) {
            fail(thrown);
        }
    }

    private synchronized int claim(int lookahead) throws InterruptedException {
        while (failure == null && started < count && started >= merged + lookahead) {
            wait();
        }
        return failure != null || started == count ? count : started++;
    }

    private synchronized @Nullable R deposit(int task, R result) {
        waiting.put(task, result);
        return merging ? null : takeNext();
    }

    private synchronized @Nullable R afterMerge() {
        merged++;
        progress.report((double) merged / count);
        notifyAll();
        return takeNext();
    }

    private @Nullable R takeNext() {
        R next = waiting.remove(merged);
        merging = next != null;
        return next;
    }

    private synchronized void fail(Throwable thrown) {
        if (failure == null) {
            failure = thrown;
        }
        notifyAll();
    }

    private synchronized void rethrowFailure() {
        if (failure instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
