package org.phonarbor.hmnet;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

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
        List<String> byFrames = new ArrayList<>(neighbours.keySet());
        byFrames.sort(Comparator.comparingInt(
                name -> -requireNonNull(neighbours.get(name)).frames()));
        for (String start : byFrames.subList(0, Math.min(STARTS, byFrames.size()))) {
            Set<String> chosen = Set.of(start);
            for (int round = 0; round < MAX_ROUNDS && tried.add(chosen); round++) {
                Set<String> others = new HashSet<>(neighbours.keySet());
                others.removeAll(chosen);
                if (chosen.isEmpty() || others.isEmpty()) {
                    break;
                }
                Runs inside = sum.apply(chosen::contains);
                Runs outside = sum.apply(others::contains);
                if (Math.min(inside.frames(), outside.frames()) >= minFrames) {
                    double gain = inside.logLikelihood() + outside.logLikelihood() - whole;
                    found.add(new ContextSplit(inside.frames() <= outside.frames() ? chosen : others, gain));
                }
                chosen = suitedBy(inside.fit(), outside.fit(), neighbours);
            }
        }
        return found.stream().max(Comparator.comparingDouble(ContextSplit::gain));
    }

    private static Set<String> suitedBy(Runs.Fit one, Runs.Fit other, Map<String, Runs> neighbours) {
        Map<String, Runs> suited = new HashMap<>(neighbours);
        suited.values().removeIf(runs -> runs.logLikelihoodUnder(one) <= runs.logLikelihoodUnder(other));
        return suited.keySet();
    }
}
