package org.phonarbor.audio;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How loud each channel of a recording is over time, and which channels have sound of their own. Channels count from 1.
 */
public final class ChannelLevels {
    /** For a recording that was not decoded, or has too many channels to compare. */
    public static final ChannelLevels NONE = new ChannelLevels(0, 0, false, new byte[0]);

    static final int STEPS_PER_SECOND = 5;

    private static final double APART_DB = 2;

    private final int count;
    private final int distinctBits;
    private final boolean cancel;

    /** In dB, for each step and within that for each channel. */
    private final byte[] levels;

    ChannelLevels(int count, int distinctBits, boolean cancel, byte[] levels) {
        this.count = count;
        this.distinctBits = distinctBits;
        this.cancel = cancel;
        this.levels = levels;
    }

    /** The channels that are neither silent nor a copy of an earlier one. */
    public List<Integer> distinct() {
        return IntStream.rangeClosed(1, count)
                .filter(channel -> (distinctBits >> (channel - 1) & 1) != 0)
                .boxed()
                .toList();
    }

    /** Whether the mean of the channels loses most of their sound, as when one is wired the other way round. */
    public boolean cancel() {
        return cancel;
    }

    /** The steps of time that a span in seconds touches. */
    public BitSet stepsOf(double start, double end) {
        BitSet steps = new BitSet();
        int last = (int) Math.min(count == 0 ? 0 : levels.length / count, Math.ceil(end * STEPS_PER_SECOND));
        steps.set(Math.min(last, (int) (start * STEPS_PER_SECOND)), last);
        return steps;
    }

    /** Whether the distinct channels rise and fall apart, as they do when each has a voice of its own. */
    public boolean moveApart() {
        List<Integer> own = distinct();
        double[] differences = IntStream.range(0, own.size() < 2 ? 0 : levels.length / count)
                .mapToDouble(step -> levels[step * count + own.get(0) - 1] - levels[step * count + own.get(1) - 1])
                .toArray();
        double mean = Arrays.stream(differences).average().orElse(0);
        DoubleStream deviations = Arrays.stream(differences).map(each -> Math.abs(each - mean));
        return deviations.average().orElse(0) > APART_DB;
    }

    /** A channel's mean power over some steps, in dB. */
    public double level(int channel, BitSet steps) {
        DoubleStream decibels = steps.stream().mapToDouble(step -> levels[step * count + channel - 1]);
        return 10
                * Math.log10(decibels.map(dB -> Math.pow(10, dB / 10)).average().orElse(1));
    }

    void write(DataOutput out) throws IOException {
        out.writeByte(count);
        out.writeShort(distinctBits);
        out.writeBoolean(cancel);
        out.writeInt(levels.length);
        out.write(levels);
    }

    static ChannelLevels read(DataInput in) throws IOException {
        ChannelLevels read = new ChannelLevels(in.readByte(), in.readShort(), in.readBoolean(), new byte[in.readInt()]);
        in.readFully(read.levels);
        return read;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ChannelLevels that
                && distinctBits == that.distinctBits
                && cancel == that.cancel
                && Arrays.equals(levels, that.levels);
    }

    @Override
    public int hashCode() {
        return 31 * levels.length + distinctBits;
    }
}
