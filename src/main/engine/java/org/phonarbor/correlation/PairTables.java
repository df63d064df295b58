package org.phonarbor.correlation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.phonarbor.hmm.AcousticModel;

/**
 * The code bigrams and conditional Gaussians that are estimated from {@link PairSums}, optionally leaving one utterance
 * out. Each is computed on first use, so each thread needs its own tables.
 */
public final class PairTables {
    /** The name of the table that all phones share. */
    public static final String POOLED = "";

    /** A phone with fewer pairs gets less weight in the pooled table, since its estimate is noisy. */
    private static final double MIN_PAIRS = 50;

    /** Added to each code's count, so that none is impossible. */
    private static final double PSEUDO_COUNT = 0.5;

    private final PairSums all;
    private final PairSums leftOut;
    private final CorrelationOptions options;
    private final Map<String, Map<Integer, float[]>> bigrams = new HashMap<>();
    private final Map<String, Conditional> conditionals = new HashMap<>();

    /**
     * Each phone's weight in the pooled table. The weights equalise the phones without raising the total count of
     * pairs.
     */
    private final SortedMap<String, Double> weights = new TreeMap<>();

    public PairTables(PairSums all, CorrelationOptions options) {
        this(all, new PairSums(), options);
    }

    PairTables(PairSums all, PairSums leftOut, CorrelationOptions options) {
        this.all = all;
        this.leftOut = leftOut;
        this.options = options;
        List<String> seen = all.phones().keySet().stream()
                .filter(phone -> pairsOf(phone) > 0)
                .toList();
        double mean = seen.stream().mapToLong(this::pairsOf).average().orElse(0);
        seen.forEach(phone -> weights.put(phone, mean / Math.max((double) pairsOf(phone), MIN_PAIRS)));
    }

    /** The name of the table for a phone's states. */
    public String tableOf(String phone) {
        return options.pooled() ? POOLED : PairSums.classOf(phone);
    }

    /**
     * The bigram p(code | earlier code) for every code, interpolated with the same table's unigram, which takes over
     * where the earlier code is rare. With no counts at all it is uniform, and the constraint changes nothing.
     */
    public float[] bigram(String table, int stream, int earlier, int size) {
        int number = PairCounter.rowOf(stream, earlier);
        Map<Integer, float[]> known = bigrams.computeIfAbsent(table, first -> new HashMap<>());
        float[] row = known.get(number);
        if (row == null) {
            float[] unigram =
                    earlier == PairCounter.ANY_CODE ? null : bigram(table, stream, PairCounter.ANY_CODE, size);
            double[] counts = sumsOf(table, number, size);
            Arrays.setAll(counts, code -> Math.max(0, counts[code]));
            double total = Arrays.stream(counts).sum();
            double countWeight = (1 - options.floor()) / (total + options.prior());
            row = new float[size];
            for (int code = 0; code < size; code++) {
                row[code] = (float)
                        (unigram == null
                                ? (counts[code] + PSEUDO_COUNT) / (total + PSEUDO_COUNT * size)
                                : countWeight * counts[code] + (1 - countWeight * total) * unigram[code]);
            }
            known.put(number, row);
        }
        return row;
    }

    /** The conditional Gaussian of a table, smoothed towards the pooled one; empty if there are too few pairs. */
    public Optional<Conditional> conditional(String table, AcousticModel model) {
        double pooledPairs = weights.entrySet().stream()
                .mapToDouble(weight -> weight.getValue() * pairsOf(weight.getKey()))
                .sum();
        if (weights.keySet().stream().mapToLong(this::pairsOf).sum() < MIN_PAIRS) {
            return Optional.empty();
        }
        return Optional.of(conditionals.computeIfAbsent(table, first -> {
            int length = Conditional.MOMENTS * model.dimension();
            double[] pooled = sumsOf(POOLED, 0, length);
            double[] own = table.equals(POOLED) ? new double[length] : sumsOf(table, 0, length);
            Arrays.setAll(
                    own,
                    i -> (own[i] + options.prior() * pooled[i] / pooledPairs) / (pairsOf(table) + options.prior()));
            return Conditional.of(own, model::floorOf, options.values());
        }));
    }

    private long pairsOf(String phone) {
        return all.pairsOf(phone) - leftOut.pairsOf(phone);
    }

    private double[] sumsOf(String table, int row, int length) {
        double[] sums = new double[length];
        (table.equals(POOLED) ? weights : Map.of(table, 1.0)).forEach((phone, weight) -> {
            all.addRow(phone, row, weight, sums);
            leftOut.addRow(phone, row, -weight, sums);
        });
        return sums;
    }
}
