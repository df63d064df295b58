package org.phonarbor.audio;

/** Takes what a decoder delivers, as far as the header claims it. */
abstract class SampleSink {
    private final long claimed;
    private long length;

    /** One block of decoded sound, on the scale of 16-bit integers. */
    @FunctionalInterface
    interface Block {
        Block SILENCE = (channel, index) -> 0;

        double sample(int channel, int index);
    }

    SampleSink(long claimed) {
        this.claimed = claimed;
    }

    /** Takes the samples of a block from {@code from} to just before {@code to}. */
    final void add(Block block, int from, int to) {
        int count = (int) Math.min(to - from, claimed - length);
        if (count > 0) {
            take(block, from, count);
            length += count;
        }
    }

    abstract void take(Block block, int from, int count);

    final long length() {
        return length;
    }

    final boolean isFull() {
        return length == claimed;
    }
}
