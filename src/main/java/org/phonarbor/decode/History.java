package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * The labelled nodes that the living paths have entered, each linked to the one before. What no path leads back to is
 * dropped from time to time, so memory follows the best path and not the width of the search.
 */
final class History {
    static final int NONE = -1;

    private static final int LEAST_ROOM = 1 << 16;

    private int[] nodes = new int[1024];
    private int[] frames = new int[1024];
    private int[] earlier = new int[1024];
    private double[] scores = new double[1024];
    private int size;
    private int room = LEAST_ROOM;

    /** A path entered a node before a frame, with a score so far. */
    record Step(int node, int frame, double score) {}

    void clear() {
        size = 0;
        room = LEAST_ROOM;
    }

    int add(int before, int node, int frame, double score) {
        if (size == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * size);
            frames = Arrays.copyOf(frames, 2 * size);
            earlier = Arrays.copyOf(earlier, 2 * size);
            scores = Arrays.copyOf(scores, 2 * size);
        }
        nodes[size] = node;
        frames[size] = frame;
        earlier[size] = before;
        scores[size] = score;
        return size++;
    }

    boolean endsAt(int entry, int node) {
        return entry != NONE && nodes[entry] == node;
    }

    /** The steps up to an entry, from the first. */
    List<Step> stepsTo(int last) {
        List<Step> steps = new ArrayList<>();
        for (int entry = last; entry != NONE; entry = earlier[entry]) {
            steps.add(new Step(nodes[entry], frames[entry], scores[entry]));
        }
        Collections.reverse(steps);
        return steps;
    }

    /** When it has grown enough, keeps only what the first {@code count} entries lead back to, and renumbers them. */
    void tidy(int[] living, int count) {
        if (size < room) {
            return;
        }
        BitSet needed = new BitSet(size);
        for (int i = 0; i < count; i++) {
            for (int entry = living[i]; entry != NONE && !needed.get(entry); entry = earlier[entry]) {
                needed.set(entry);
            }
        }
        int[] moved = new int[size];
        size = 0;
        for (int entry = needed.nextSetBit(0); entry >= 0; entry = needed.nextSetBit(entry + 1)) {
            moved[entry] = add(
                    earlier[entry] == NONE ? NONE : moved[earlier[entry]], nodes[entry], frames[entry], scores[entry]);
        }
        for (int i = 0; i < count; i++) {
            living[i] = living[i] == NONE ? NONE : moved[living[i]];
        }
        room = 2 * size + LEAST_ROOM;
    }
}
