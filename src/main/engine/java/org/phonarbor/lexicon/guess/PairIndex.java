package org.phonarbor.lexicon.guess;

import java.util.Arrays;

/**
 * Numbers pairs of integers in the order in which they are added. A map of boxed keys would not hold millions of them.
 */
final class PairIndex {
    static final int ABSENT = -1;

    private long[] keys = new long[16];

    /** For each slot, one more than the number of its pair; 0 if it is free. */
    private int[] slots = new int[32];

    private int size;

    int size() {
        return size;
    }

    int first(int number) {
        return (int) (keys[number] >> Integer.SIZE);
    }

    int second(int number) {
        return (int) keys[number];
    }

    int find(int first, int second) {
        return slots[slotOf(keyOf(first, second))] - 1;
    }

    int add(int first, int second) {
        long key = keyOf(first, second);
        int slot = slotOf(key);
        if (slots[slot] > 0) {
            return slots[slot] - 1;
        }
        keys[size++] = key;
        slots[slot] = size;
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            slots = new int[4 * size];
            for (int number = 0; number < size; number++) {
                slots[slotOf(keys[number])] = number + 1;
            }
        }
        return size - 1;
    }

    private int slotOf(long key) {
        int slot = (int) (key * 0x9e3779b97f4a7c15L >>> 33) & slots.length - 1;
        while (slots[slot] > 0 && keys[slots[slot] - 1] != key) {
            slot = slot + 1 & slots.length - 1;
        }
        return slot;
    }

    private static long keyOf(int first, int second) {
        return (long) first << Integer.SIZE | Integer.toUnsignedLong(second);
    }
}
