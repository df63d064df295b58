package org.phonarbor.progress;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Runs numbered tasks on several threads and hands over their results in task order. */
public record Workers(int threads) {

    public Workers {
        if (threads < 1) {
            throw new IllegalArgumentException("threads: " + threads);
        }
    }

    public static Workers allCores() {
        return new Workers(Runtime.getRuntime().availableProcessors());
    }

    /**
     * Runs tasks 0 to {@code count - 1}.
     *
     * @param newWorker called once on each thread, so that a worker can own its scratch memory
     * @param merge receives every result, one at a time and in task order
     */
    public <R> void inOrder(int count, Supplier<IntFunction<R>> newWorker, Consumer<R> merge, Progress progress) {
        new OrderedRun<>(count, newWorker, merge, progress).runOn(Math.min(threads, Math.max(1, count)));
    }

    public <T, R> List<R> map(List<T> items, Function<T, R> function, Progress progress) {
        return mapWith(items, () -> function, progress);
    }

    /** As {@link #map}, with a function for each thread, which can so own its scratch memory. */
    public <T, R> List<R> mapWith(List<T> items, Supplier<Function<T, R>> newWorker, Progress progress) {
        List<R> results = new ArrayList<>(items.size());
        Supplier<IntFunction<R>> byIndex = () -> {
            Function<T, R> worker = newWorker.get();
            return index -> worker.apply(items.get(index));
        };
        inOrder(items.size(), byIndex, results::add, progress);
        return results;
    }
}
