package org.phonarbor.audio;

import java.util.Arrays;

/** Collects decoded samples. It grows with what arrives, so a header that claims too much costs no memory. */
final class SampleBuffer {
    private static final int PLAUSIBLE_SAMPLES_PER_BYTE = 4;

    private final long claimed;
    private float[] samples;
    private int length;

    SampleBuffer(long claimed, long fileSize) {
        this.claimed = claimed;
        samples = new float[(int) Math.min(claimed, fileSize * PLAUSIBLE_SAMPLES_PER_BYTE)];
    }

    void add(float[] block, int count) {
        int taken = (int) Math.min(count, claimed - length);
        if (length + taken > samples.length) {
            samples = Arrays.copyOf(samples, (int) Math.min(claimed, 2L * (length + taken)));
        }
        System.arraycopy(block, 0, samples, length, taken);
        length += taken;
    }

    int length() {
        return length;
    }

    float[] toArray() {
        return length == samples.length ? samples : Arrays.copyOf(samples, length);
    }
}
