package org.phonarbor.audio;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;

/** The four bytes in front of an MPEG layer III frame. */
record Mp3Frame(int bits) {
    private static final List<Integer> RATES = List.of(44_100, 48_000, 32_000);
    private static final List<Integer> MPEG1_KILOBITS =
            List.of(0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320);
    private static final List<Integer> MPEG2_KILOBITS =
            List.of(0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160);
    private static final int MIN_VALID_FRAMES = 3;

    /**
     * Where the first frame starts, after any zeros. Bare samples may look like one frame, but not like a row of them.
     */
    static OptionalInt firstIn(byte[] head) {
        int first = 0;
        while (first < head.length && head[first] == 0) {
            first++;
        }
        ByteBuffer bytes = ByteBuffer.wrap(head);
        int at = first;
        for (int count = 0; count < MIN_VALID_FRAMES; count++) {
            Mp3Frame frame = new Mp3Frame(at + Integer.BYTES <= head.length ? bytes.getInt(at) : 0);
            if (!frame.isValid()) {
                return OptionalInt.empty();
            }
            at += frame.length();
        }
        return OptionalInt.of(first);
    }

    int sampleRate() {
        return RATES.get(field(10, 2)) / (isMpeg1() ? 1 : field(19, 2) == 2 ? 2 : 4);
    }

    int samples() {
        return isMpeg1() ? 1152 : 576;
    }

    int channels() {
        return field(6, 2) == 3 ? 1 : 2;
    }

    /** Where an encoder's tag stands in the frame, after the side information. */
    int tagOffset() {
        return Integer.BYTES + (isMpeg1() ? 15 * channels() + 2 : 8 * channels() + 1);
    }

    boolean isValid() {
        boolean layerThree = field(21, 11) == 0x7ff && field(19, 2) != 1 && field(17, 2) == 1;
        return layerThree && field(12, 4) % 15 != 0 && field(10, 2) != 3;
    }

    int length() {
        int kilobits = (isMpeg1() ? MPEG1_KILOBITS : MPEG2_KILOBITS).get(field(12, 4));
        return samples() / Byte.SIZE * 1000 * kilobits / sampleRate() + field(9, 1);
    }

    private boolean isMpeg1() {
        return field(19, 2) == 3;
    }

    private int field(int shift, int width) {
        return bits >>> shift & ((1 << width) - 1);
    }
}
