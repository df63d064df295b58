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
 * The bigrams and conditional Gaussians that some sums give, without those of one utterance. Each is worked out when it
 * is first asked for, so each thread needs its own.
 */
public final class PairTables {
    /** The name of the table that all phones share. */
    public static final String POOLED = "";

    /** A rarer phone does not count as much as the others in the pooled table, where its few pairs would be noise. */
    private static final double LEAST_PAIRS = 50;

    /** Added to each code's count, so that none is impossible. */
    private static final double LEAST_COUNT = 0.5;

    private final PairSums all;
    private final PairSums leftOut;
    private final CorrelationOptions options;
    private final Map<String, Map<Integer, float[]>> bigrams = new HashMap<>();
    private final Map<String, Conditional> conditionals = new HashMap<>();

    /** What makes each phone count alike, while the pairs add up to no more than there are. */
    private final SortedMap<String, Double> weights = new TreeMap<>();

    public PairTables(PairSums all, CorrelationOptions options) {
        this(all, new PairSums(), options);
    }

    PairTables(PairSums all, PairSums leftOut, CorrelationOptions options) {
        this.all = all;
        this.leftOut = leftOut;
        this.options = options;
        List<String> heard = all.phones().keySet().stream()
                .filter(phone -> pairsOf(phone) > 0)
                .toList();
        double mean = heard.stream().mapToLong(this::pairsOf).average().orElse(0);
        heard.forEach(phone -> weights.put(phone, mean / Math.max((double) pairsOf(phone), LEAST_PAIRS)));
    }

    /** The table that the states of a phone go by. */
    public String tableOf(String phone) {
        return options.pooled() ? POOLED : PairSums.classOf(phone);
    }

    /**
     * p(code | earlier code), for every code. Its floor is the same table's p(code), which still says what the
     * speaker's phone sounds like where the earlier code is rare. With no counts at all it is even, and the constraint
     * changes nothing.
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
            double trust = (1 - options.floor()) / (total + options.prior());
            row = new float[size];
            for (int code = 0; code < size; code++) {
                row[code] = (float)
                        (unigram == null
                                ? (counts[code] + LEAST_COUNT) / (total + LEAST_COUNT * size)
                                : trust * counts[code] + (1 - trust * total) * unigram[code]);
            }
            known.put(number, row);
        }
        return row;
    }

    /** Empty if there are too few pairs to say anything. */
    public Optional<Conditional> conditional(String table, AcousticModel model) {
        double pooledPairs = weights.entrySet().stream()
                .mapToDouble(weight -> weight.getValue() * pairsOf(weight.getKey()))
                .sum();
        if (weights.keySet().stream().mapToLong(this::pairsOf).sum() < LEAST_PAIRS) {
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
