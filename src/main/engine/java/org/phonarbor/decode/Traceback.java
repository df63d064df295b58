package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * The traceback of token passing. Each entry records that a token entered a labelled node, and points back to the entry
 * before; a token carries only its latest entry. Entries that no active token leads back to are collected from time to
 * time, so memory follows the length of the best path and not the width of the beam.
 */
final class Traceback {
    static final int NONE = -1;

    private static final int MIN_COLLECTION_SIZE = 1 << 16;

    private int[] nodes = new int[1024];
    private int[] frames = new int[1024];
    private int[] backPointers = new int[1024];
    private double[] scores = new double[1024];
    private int size;
    private int collectAt = MIN_COLLECTION_SIZE;

    /**
     * One entry: a token entered {@code node} just before {@code frame}, with {@code score} as its log likelihood so
     * far.
     */
    record Step(int node, int frame, double score) {}

    void clear() {
        size = 0;
        collectAt = MIN_COLLECTION_SIZE;
    }

    int add(int previous, int node, int frame, double score) {
        if (size == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * size);
            frames = Arrays.copyOf(frames, 2 * size);
            backPointers = Arrays.copyOf(backPointers, 2 * size);
            scores = Arrays.copyOf(scores, 2 * size);
        }
        nodes[size] = node;
        frames[size] = frame;
        backPointers[size] = previous;
        scores[size] = score;
        return size++;
    }

    boolean endsAt(int entry, int node) {
        return entry != NONE && nodes[entry] == node;
    }

    /** The steps up to an entry, from the first. */
    List<Step> stepsTo(int last) {
        List<Step> steps = new ArrayList<>();
        for (int entry = last; entry != NONE; entry = backPointers[entry]) {
            steps.add(new Step(nodes[entry], frames[entry], scores[entry]));
        }
        Collections.reverse(steps);
        return steps;
    }

    /**
     * Once there are enough entries, keeps only those that the first {@code count} of {@code active} lead back to, and
     * renumbers {@code active} to match.
     */
    void collectGarbage(int[] active, int count) {
        if (size < collectAt) {
            return;
        }
        BitSet needed = new BitSet(size);
        for (int i = 0; i < count; i++) {
            for (int entry = active[i]; entry != NONE && !needed.get(entry); entry = backPointers[entry]) {
                needed.set(entry);
            }
        }
        int[] renumbered = new int[size];
        size = 0;
        for (int entry = needed.nextSetBit(0); entry >= 0; entry = needed.nextSetBit(entry + 1)) {
            int back = backPointers[entry];
            renumbered[entry] = add(back == NONE ? NONE : renumbered[back], nodes[entry], frames[entry], scores[entry]);
        }
        for (int i = 0; i < count; i++) {
            active[i] = active[i] == NONE ? NONE : renumbered[active[i]];
        }
        collectAt = 2 * size + MIN_COLLECTION_SIZE;
    }
}
