package org.phonarbor.lexicon.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.phonarbor.progress.Progress;

/**
 * Finds which phones of each dictionary entry belong to which of its letters, by expectation maximisation over all the
 * ways to share them out (Bisani and Ney 2008, "Joint-sequence models for grapheme-to-phoneme conversion").
 */
final class LetterAlignment {
    private static final int ITERATIONS = 8;
    private static final int MAX_LETTERS = 40;
    private static final int MOST_PHONES = 6;

    /** A letter may have as many phones as this share of the entries need. The others are mostly abbreviations. */
    private static final double COVERED_SHARE = 0.98;

    /** The first weight of a letter that has one phone more or less than one. */
    private static final double UNUSUAL = 0.2;

    private final List<List<String>> runs = new ArrayList<>();
    private final Map<List<String>, Integer> runNumbers = new HashMap<>();
    private final PairIndex units = new PairIndex();
    private final List<Entry> entries = new ArrayList<>();
    private final int widest;
    private double[] weights = {};

    private final class Entry {
        private final int[] letters;
        private final int phones;

        /** The number of the run of k phones from phone j on, at {@code j * (widest + 1) + k}. */
        private final int[] runsAt;

        Entry(int[] letters, List<String> all) {
            this.letters = letters;
            phones = all.size();
            runsAt = new int[(phones + 1) * (widest + 1)];
            for (int j = 0; j <= phones; j++) {
                for (int k = 0; k <= Math.min(widest, phones - j); k++) {
                    runsAt[j * (widest + 1) + k] = runNumbers.computeIfAbsent(all.subList(j, j + k), run -> {
                        runs.add(List.copyOf(run));
                        return runs.size() - 1;
                    });
                }
            }
        }

        /** The arcs of its lattice in order of letters, each as its source, its target and its unit. */
        int[] arcs() {
            int[] arcs = new int[3 * letters.length * (phones + 1) * (widest + 1)];
            int count = 0;
            for (int i = 0; i < letters.length; i++) {
                for (int j = 0; j <= Math.min(phones, i * widest); j++) {
                    for (int k = Math.max(0, phones - j - (letters.length - i - 1) * widest);
                            k <= Math.min(widest, phones - j);
                            k++) {
                        arcs[count++] = i * (phones + 1) + j;
                        arcs[count++] = (i + 1) * (phones + 1) + j + k;
                        arcs[count++] = units.add(letters[i], runsAt[j * (widest + 1) + k]);
                    }
                }
            }
            return Arrays.copyOf(arcs, count);
        }

        int nodes() {
            return (letters.length + 1) * (phones + 1);
        }
    }

    private LetterAlignment(List<Map.Entry<int[], List<String>>> all) {
        IntToLongFunction covered = most -> all.stream()
                .filter(entry -> entry.getValue().size() <= most * entry.getKey().length)
                .count();
        widest = IntStream.range(2, MOST_PHONES)
                .filter(most -> covered.applyAsLong(most) >= COVERED_SHARE * all.size())
                .findFirst()
                .orElse(MOST_PHONES);
        all.stream()
                .filter(entry -> entry.getKey().length <= MAX_LETTERS
                        && entry.getValue().size() <= widest * entry.getKey().length)
                .forEach(entry -> entries.add(new Entry(entry.getKey(), entry.getValue())));
    }

    /** Each entry, given as its letters and its phones, as its likeliest graphones. */
    static List<List<Graphone>> of(List<Map.Entry<int[], List<String>>> dictionary, Progress progress) {
        LetterAlignment alignment = new LetterAlignment(dictionary);
        alignment.entries.forEach(Entry::arcs);
        alignment.weights = new double[alignment.units.size()];
        for (int unit = 0; unit < alignment.weights.length; unit++) {
            int phones = alignment.runs.get(alignment.units.second(unit)).size();
            alignment.weights[unit] = Math.pow(UNUSUAL, Math.abs(phones - 1));
        }
        for (int iteration = 1; iteration <= ITERATIONS; iteration++) {
            progress.checkCancelled();
            alignment.reestimate();
        }
        Map<Integer, Graphone> shared = new HashMap<>();
        return alignment.entries.stream()
                .map(entry -> alignment.likeliest(entry, shared))
                .toList();
    }

    private void reestimate() {
        double[] counts = new double[weights.length];
        for (Entry entry : entries) {
            int[] arcs = entry.arcs();
            double[] forward = new double[entry.nodes()];
            double[] backward = new double[entry.nodes()];
            forward[0] = 1;
            for (int at = 0; at < arcs.length; at += 3) {
                forward[arcs[at + 1]] += forward[arcs[at]] * weights[arcs[at + 2]];
            }
            backward[entry.nodes() - 1] = 1 / Math.max(1e-290, forward[entry.nodes() - 1]);
            for (int at = arcs.length - 3; at >= 0; at -= 3) {
                double onward = weights[arcs[at + 2]] * backward[arcs[at + 1]];
                backward[arcs[at]] += onward;
                counts[arcs[at + 2]] += forward[arcs[at]] * onward;
            }
        }
        Map<Integer, Double> totals = new HashMap<>();
        IntStream.range(0, counts.length).forEach(unit -> totals.merge(units.first(unit), counts[unit], Double::sum));
        Arrays.setAll(weights, unit -> 1e-7 + counts[unit] / (1e-7 + totals.getOrDefault(units.first(unit), 0.0)));
    }

    private List<Graphone> likeliest(Entry entry, Map<Integer, Graphone> shared) {
        int[] arcs = entry.arcs();
        double[] best = new double[entry.nodes()];
        int[] into = new int[entry.nodes()];
        best[0] = 1;
        for (int at = 0; at < arcs.length; at += 3) {
            // Rounding must not decide which of two equal letters is the silent one.
            double score = best[arcs[at]] * weights[arcs[at + 2]];
            if (score >= best[arcs[at + 1]] * (1 - 1e-9)) {
                best[arcs[at + 1]] = score;
                into[arcs[at + 1]] = at;
            }
        }
        Graphone[] path = new Graphone[entry.letters.length];
        for (int i = path.length - 1, node = entry.nodes() - 1; i >= 0; i--, node = arcs[into[node]]) {
            path[i] = shared.computeIfAbsent(
                    arcs[into[node] + 2], unit -> new Graphone(units.first(unit), runs.get(units.second(unit))));
        }
        return List.of(path);
    }
}
