package org.phonarbor.correlation;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.phonarbor.lexicon.Phones;

/**
 * Sums over pairs of neighbouring frames, kept apart by the phone of the later frame. For a model with codebooks there
 * is a row for each earlier code, with the counts of the later codes; otherwise there is one row, of moments.
 */
public final class PairSums {
    private final SortedMap<String, OfPhone> phones = new TreeMap<>();

    /** One phone's number of pairs, and its rows by number. A row that nothing was added to is absent. */
    public static final class OfPhone {
        private final Map<Integer, double[]> rows = new HashMap<>();
        private long pairs;

        public long pairs() {
            return pairs;
        }

        public void addPairs(long count) {
            pairs += count;
        }

        public Map<Integer, double[]> rows() {
            return Collections.unmodifiableMap(rows);
        }

        /** The row with a number, which is created if need be. The caller adds to it in place. */
        public double[] row(int number, int length) {
            return rows.computeIfAbsent(number, first -> new double[length]);
        }
    }

    /** The name under which a phone's pairs are kept. All pauses have one name, as they share states. */
    public static String classOf(String phone) {
        return Phones.isPause(phone) ? Phones.SILENCE : phone;
    }

    public SortedMap<String, OfPhone> phones() {
        return Collections.unmodifiableSortedMap(phones);
    }

    /** A phone's sums, which are created if need be. The caller adds to them in place. */
    public OfPhone of(String phone) {
        return phones.computeIfAbsent(phone, first -> new OfPhone());
    }

    public long pairs() {
        return phones.values().stream().mapToLong(OfPhone::pairs).sum();
    }

    long pairsOf(String phone) {
        OfPhone own = phones.get(phone);
        return own == null ? 0 : own.pairs;
    }

    /** Adds a multiple of one phone's row to {@code into}. */
    void addRow(String phone, int number, double factor, double[] into) {
        OfPhone own = phones.get(phone);
        double[] row = own == null ? null : own.rows.get(number);
        for (int i = 0; row != null && i < into.length; i++) {
            into[i] += factor * row[i];
        }
    }
}
