package org.phonarbor.lexicon.guess;

import java.util.Arrays;
import java.util.List;

/**
 * An n-gram model of graphones, with interpolated, modified Kneser-Ney smoothing (Chen and Goodman 1999). A history is
 * the number of the longest n-gram that it ends in.
 */
final class JointNgram {
    /** The token after the last letter. The tokens of graphones count from 0. */
    static final int END = -1;

    private static final int START = -2;
    private static final int ORDER = 8;
    private static final int EMPTY = 0;

    /** Each n-gram is its history and its last token. */
    private final PairIndex grams = new PairIndex();

    /** For each n-gram, the one without its first token. */
    private int[] shorter = new int[1024];

    private int[] counts = new int[1024];
    private byte[] lengths = new byte[1024];
    private final float[] probabilities;

    /** For each history, the weight of the shorter history; 0 if nothing has followed it. */
    private final float[] backOffs;

    private final int start;

    JointNgram(List<int[]> words) {
        grams.add(START, START);
        start = add(EMPTY, START);
        for (int[] word : words) {
            int history = start;
            for (int i = 0; i <= word.length; i++) {
                int gram = add(history, i < word.length ? word[i] : END);
                counts[gram]++;
                history = lengths[gram] == ORDER ? shorter[gram] : gram;
            }
        }
        probabilities = new float[grams.size()];
        backOffs = new float[grams.size()];
        smooth();
        counts = new int[0];
    }

    int start() {
        return start;
    }

    /** The n-gram that a token makes after a history. Some word must have had the token. */
    int after(int history, int token) {
        int gram = grams.find(history, token);
        return gram != PairIndex.ABSENT ? gram : after(shorter[history], token);
    }

    double probability(int history, int token) {
        int gram = grams.find(history, token);
        return gram != PairIndex.ABSENT
                ? probabilities[gram]
                : (backOffs[history] == 0 ? 1 : backOffs[history]) * probability(shorter[history], token);
    }

    /** A shorter n-gram counts the distinct tokens before it, and not how often it occurs. */
    private int add(int history, int token) {
        int known = grams.find(history, token);
        if (known != PairIndex.ABSENT) {
            return known;
        }
        int rest = history == EMPTY ? EMPTY : add(shorter[history], token);
        int gram = grams.add(history, token);
        if (gram == counts.length) {
            shorter = Arrays.copyOf(shorter, 2 * gram);
            counts = Arrays.copyOf(counts, 2 * gram);
            lengths = Arrays.copyOf(lengths, 2 * gram);
        }
        shorter[gram] = rest;
        lengths[gram] = (byte) (lengths[history] + 1);
        counts[rest]++;
        return gram;
    }

    private void smooth() {
        double[][] discounts = discounts();
        int[] totals = new int[grams.size()];
        int tokens = 0;
        for (int gram = start + 1; gram < totals.length; gram++) {
            totals[grams.first(gram)] += counts[gram];
            backOffs[grams.first(gram)] += (float) discounts[lengths[gram]][Math.min(3, counts[gram])];
            tokens += lengths[gram] == 1 ? 1 : 0;
        }
        for (int gram = 0; gram < totals.length; gram++) {
            backOffs[gram] /= Math.max(1, totals[gram]);
        }
        for (int gram = start + 1; gram < totals.length; gram++) {
            int history = grams.first(gram);
            probabilities[gram] =
                    (float) ((counts[gram] - discounts[lengths[gram]][Math.min(3, counts[gram])]) / totals[history]
                            + backOffs[history] * (history == EMPTY ? 1.0 / tokens : probabilities[shorter[gram]]));
        }
    }

    /** By the length of an n-gram, for the counts 1, 2, and 3 or more. */
    private double[][] discounts() {
        double[][] seen = new double[ORDER + 1][6];
        for (int gram = start + 1; gram < grams.size(); gram++) {
            seen[lengths[gram]][Math.min(5, counts[gram])]++;
        }
        double[][] discounts = new double[ORDER + 1][4];
        for (int length = 0; length <= ORDER; length++) {
            double[] n = seen[length];
            double usual = (n[1] + 1) / (n[1] + 2 * n[2] + 3);
            for (int count = 0; count <= 3; count++) {
                double estimate = count - (count + 1) * usual * (n[count + 1] + 1) / (n[count] + 2);
                discounts[length][count] = Math.max(0.3 * count, Math.min(0.98 * count, estimate));
            }
        }
        return discounts;
    }
}
