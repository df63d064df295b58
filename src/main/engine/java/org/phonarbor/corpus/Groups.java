package org.phonarbor.corpus;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Puts the things that have the same key together. */
public final class Groups {

    private Groups() {}

    /** In the order in which the keys are first met. */
    public static <T, K> Map<K, List<T>> inOrder(Collection<T> all, Function<T, K> key) {
        return all.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    public static <T, K extends Comparable<K>> SortedMap<K, List<T>> sorted(Collection<T> all, Function<T, K> key) {
        return new TreeMap<>(inOrder(all, key));
    }
}
