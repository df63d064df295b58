package org.phonarbor.hmnet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The best division of a state's neighbours on one side into two sets (Chou 1991, "Optimal partitioning for
 * classification and regression trees"). Each neighbour goes to the set whose Gaussian suits its frames better, until
 * none moves.
 *
 * @param lighter the set with less speech. All other neighbours, also those that were never seen, form the other.
 */
record ContextSplit(Set<String> lighter, double gain) {
    /** The neighbours with most speech are each tried as the start of a set. */
    private static final int STARTS = 6;

    private static final int MAX_ROUNDS = 10;

    static Optional<ContextSplit> of(SortedMap<String, Runs> neighbours, Supplier<Runs> empty, double minFrames) {
        Function<Predicate<String>, Runs> sum = wanted -> {
            Runs total = empty.get();
            neighbours.keySet().stream().filter(wanted).map(neighbours::get).forEach(total::add);
            return total;
        };
        double whole = sum.apply(any -> true).logLikelihood();
        List<ContextSplit> found = new ArrayList<>();
        Set<Set<String>> tried = new HashSet<>();
        for (String start : neighbours.entrySet().stream()
                .sorted(Comparator.comparingInt(own -> -own.getValue().frames()))
                .limit(STARTS)
                .map(Map.Entry::getKey)
                .toList()) {
            Set<String> chosen = Set.of(start);
            for (int round = 0;
                    round < MAX_ROUNDS && !chosen.isEmpty() && chosen.size() < neighbours.size() && tried.add(chosen);
                    round++) {
                Set<String> one = chosen;
                Runs inside = sum.apply(one::contains);
                Runs outside = sum.apply(name -> !one.contains(name));
                if (Math.min(inside.frames(), outside.frames()) >= minFrames) {
                    found.add(new ContextSplit(
                            neighbours.keySet().stream()
                                    .filter(name -> one.contains(name) == (inside.frames() <= outside.frames()))
                                    .collect(Collectors.toSet()),
                            inside.logLikelihood() + outside.logLikelihood() - whole));
                }
                Runs.Fit in = inside.fit();
                Runs.Fit out = outside.fit();
                chosen = neighbours.entrySet().stream()
                        .filter(own -> own.getValue().logLikelihoodUnder(in)
                                > own.getValue().logLikelihoodUnder(out))
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toSet());
            }
        }
        return found.stream().max(Comparator.comparingDouble(ContextSplit::gain));
    }
}
