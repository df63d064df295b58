package org.phonarbor.audio;

import java.util.Arrays;

/**
 * Collects decoded samples, and makes one channel of several. It starts small, so a header that claims too much costs
 * little memory.
 */
final class SampleBuffer {
    private static final int PLAUSIBLE_SAMPLES_PER_BYTE = 4;

    private final long claimed;
    private final int firstChannel;
    private final int endChannel;
    private float[] samples;
    private int length;

    /** One block of decoded sound, on the scale of 16-bit integers. */
    @FunctionalInterface
    interface Block {
        double sample(int channel, int index);
    }

    /** {@code channel} is counted from 1, and 0 is the mean of all. */
    SampleBuffer(AudioInfo info, int channel, long fileSize) {
        claimed = info.samples();
        firstChannel = Math.max(0, channel - 1);
        endChannel = channel == 0 ? info.channels() : channel;
        samples = new float[(int) Math.min(claimed, fileSize * PLAUSIBLE_SAMPLES_PER_BYTE)];
    }

    /** Takes the samples of a block from {@code from} to just before {@code to}, as far as the header claims them. */
    void add(Block block, int from, int to) {
        int taken = (int) Math.min(to - from, claimed - length);
        if (length + taken > samples.length) {
            samples = Arrays.copyOf(samples, (int) Math.min(claimed, 4L * (length + taken)));
        }
        double share = 1.0 / (endChannel - firstChannel);
        for (int i = 0; i < taken; i++) {
            double sum = block.sample(firstChannel, from + i);
            for (int channel = firstChannel + 1; channel < endChannel; channel++) {
                sum += block.sample(channel, from + i);
            }
            samples[length++] = (float) (sum * share);
        }
    }

    int length() {
        return length;
    }

    boolean isFull() {
        return length == claimed;
    }

    float[] toArray() {
        return length == samples.length ? samples : Arrays.copyOf(samples, length);
    }
}
