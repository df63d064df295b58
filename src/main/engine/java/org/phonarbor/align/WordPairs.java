package org.phonarbor.align;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.phonarbor.corpus.Segment;

/** Pairs the words of two alignments of one sound, whose texts may differ. */
public final class WordPairs {
    private static final long MOST_CELLS = 1_000_000;
    private static final byte PAIRED = 0;
    private static final byte ONLY_GIVEN = 1;
    private static final byte ONLY_OWN = 2;

    private WordPairs() {}

    /**
     * For each of {@code own}, the index of the same word among {@code given}, or -1. It pairs as many as it can and,
     * of a word that recurs, those that are nearest in time.
     */
    public static int[] of(List<Segment> own, List<Segment> given, UnaryOperator<String> keyOf) {
        Map<String, String> keys = new HashMap<>();
        Function<Segment, String> key = word -> keys.computeIfAbsent(word.text(), keyOf::apply);
        List<String> ownKeys = own.stream().map(key).toList();
        List<String> givenKeys = given.stream().map(key).toList();
        if (ownKeys.equals(givenKeys)) {
            return IntStream.range(0, own.size()).toArray();
        }
        int[] pairs = new int[own.size()];
        Arrays.fill(pairs, -1);
        // Of a long text, only the stretch that differs is searched.
        int shorter = (long) own.size() * given.size() > MOST_CELLS ? Math.min(own.size(), given.size()) : 0;
        int head = 0;
        while (head < shorter && ownKeys.get(head).equals(givenKeys.get(head))) {
            pairs[head] = head;
            head++;
        }
        int tail = 0;
        while (head + tail < shorter
                && ownKeys.get(own.size() - 1 - tail).equals(givenKeys.get(given.size() - 1 - tail))) {
            tail++;
            pairs[own.size() - tail] = given.size() - tail;
        }
        int[] middle = search(own.subList(head, own.size() - tail), given.subList(head, given.size() - tail), key);
        for (int i = 0; i < middle.length; i++) {
            pairs[head + i] = middle[i] < 0 ? -1 : head + middle[i];
        }
        return pairs;
    }

    private static int[] search(List<Segment> own, List<Segment> given, Function<Segment, String> key) {
        List<String> ownKeys = own.stream().map(key).toList();
        List<String> givenKeys = given.stream().map(key).toList();
        byte[][] moves = new byte[own.size()][given.size()];
        double[] gains = new double[given.size() + 1];
        for (int i = 0; i < own.size(); i++) {
            double diagonal = 0;
            for (int j = 0; j < given.size(); j++) {
                double nearness =
                        1 / (1 + Math.abs(own.get(i).middle() - given.get(j).middle()));
                double paired = ownKeys.get(i).equals(givenKeys.get(j)) ? diagonal + 1 + nearness : -1;
                diagonal = gains[j + 1];
                gains[j + 1] = Math.max(paired, Math.max(gains[j], diagonal));
                moves[i][j] = gains[j + 1] == paired ? PAIRED : gains[j + 1] == diagonal ? ONLY_OWN : ONLY_GIVEN;
            }
        }
        int[] pairs = new int[own.size()];
        Arrays.fill(pairs, -1);
        int i = own.size() - 1;
        int j = given.size() - 1;
        while (i >= 0 && j >= 0) {
            byte move = moves[i][j];
            pairs[i] = move == PAIRED ? j : -1;
            i -= move == ONLY_GIVEN ? 0 : 1;
            j -= move == ONLY_OWN ? 0 : 1;
        }
        return pairs;
    }
}
