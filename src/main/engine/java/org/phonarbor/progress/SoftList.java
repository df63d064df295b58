package org.phonarbor.progress;

import static java.util.Objects.requireNonNull;

import java.lang.ref.SoftReference;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A list whose elements are computed when they are asked for, and kept only while memory allows. Any thread may read
 * it.
 */
public final class SoftList<T> extends AbstractList<T> implements RandomAccess {
    private final List<AtomicReference<SoftReference<T>>> slots;
    private final IntFunction<T> compute;

    /** {@code compute} must give an equal element every time. */
    public SoftList(int size, IntFunction<T> compute) {
        slots = Stream.generate(() -> new AtomicReference<>(new SoftReference<T>(null)))
                .limit(size)
                .toList();
        this.compute = compute;
    }

    @Override
    public T get(int index) {
        AtomicReference<SoftReference<T>> slot = slots.get(index);
        synchronized (slot) {
            T element = requireNonNull(slot.get()).get();
            if (element == null) {
                element = compute.apply(index);
                slot.set(new SoftReference<>(element));
            }
            return element;
        }
    }

    @Override
    public int size() {
        return slots.size();
    }
}
