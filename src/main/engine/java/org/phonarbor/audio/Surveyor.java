package org.phonarbor.audio;

import java.io.ByteArrayOutputStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Measures a recording as it is decoded, and passes the samples on if they are wanted too. */
final class Surveyor extends SampleSink {
    private static final int MAX_COMPARED = 8;

    /** Two channels that correlate better than this carry the same sound. */
    private static final double SAME_SOUND = 0.97;

    /** A channel with less than this share of the strongest one's power is silent. */
    private static final double SILENT_SHARE = 1e-4;

    /** Unrelated channels keep 1/n of their power in the mean. Those that keep under this share of that cancel. */
    private static final double CANCELLED_SHARE = 0.25;

    private final @Nullable SampleSink next;
    private final int channels;
    private final int compared;
    private final int stepLength;
    private final double[] values;
    private final double[] sums;
    private final double[][] products;
    private final double[] stepSums;
    private final double[] stepSquares;
    private final ByteArrayOutputStream levels = new ByteArrayOutputStream();
    private int inStep;
    private long clipped;

    Surveyor(AudioInfo info, @Nullable SampleSink next) {
        super(info.samples());
        this.next = next;
        channels = info.channels();
        compared = channels <= MAX_COMPARED ? channels : 0;
        stepLength = info.sampleRate() / ChannelLevels.STEPS_PER_SECOND;
        values = new double[channels];
        sums = new double[compared];
        products = new double[compared][compared];
        stepSums = new double[compared];
        stepSquares = new double[compared];
    }

    @Override
    void take(Block block, int from, int count) {
        if (channels == 1) {
            takeOne(block, from, from + count);
        } else {
            takeSeveral(block, from, from + count);
        }
        if (next != null) {
            next.add(block, from, from + count);
        }
    }

    private void takeOne(Block block, int from, int to) {
        for (int start = from, end; start < to; start = end) {
            end = (int) Math.min(to, (long) start + stepLength - inStep);
            int full = 0;
            double sum = 0;
            double squares = 0;
            for (int i = start; i < end; i++) {
                double value = block.sample(0, i);
                full += Math.abs(value) >= Audio.FULL_SCALE - 1 ? 1 : 0;
                sum += value;
                squares += value * value;
            }
            clipped += full;
            stepSums[0] += sum;
            stepSquares[0] += squares;
            inStep += end - start;
            if (inStep == stepLength) {
                endStep();
            }
        }
    }

    private void takeSeveral(Block block, int from, int to) {
        for (int i = from; i < to; i++) {
            double sum = 0;
            for (int channel = 0; channel < channels; channel++) {
                values[channel] = block.sample(channel, i);
                sum += values[channel];
            }
            clipped += Math.abs(sum) >= channels * (Audio.FULL_SCALE - 1) ? 1 : 0;
            if (compared > 0) {
                compare();
            }
        }
    }

    double clippedShare() {
        return (double) clipped / length();
    }

    ChannelLevels levels() {
        if (compared == 0) {
            return ChannelLevels.NONE;
        }
        endStep();
        double strongest = IntStream.range(0, compared)
                .mapToDouble(c -> covariance(c, c))
                .max()
                .orElseThrow();
        int distinct = 0;
        double powers = 0;
        double ofSum = 0;
        for (int c = 0; c < compared; c++) {
            boolean own = covariance(c, c) > SILENT_SHARE * strongest;
            for (int earlier = 0; earlier < c; earlier++) {
                own &= Math.abs(covariance(c, earlier))
                        <= SAME_SOUND * Math.sqrt(covariance(c, c) * covariance(earlier, earlier));
                ofSum += 2 * covariance(c, earlier);
            }
            distinct |= own ? 1 << c : 0;
            powers += covariance(c, c);
        }
        return new ChannelLevels(compared, distinct, powers + ofSum < CANCELLED_SHARE * powers, levels.toByteArray());
    }

    private void compare() {
        for (int c = 0; c < compared; c++) {
            stepSums[c] += values[c];
            stepSquares[c] += values[c] * values[c];
            for (int earlier = 0; earlier < c; earlier++) {
                products[c][earlier] += values[c] * values[earlier];
            }
        }
        if (++inStep == stepLength) {
            endStep();
        }
    }

    private void endStep() {
        for (int c = 0; c < compared && inStep > 0; c++) {
            double power = stepSquares[c] / inStep - Math.pow(stepSums[c] / inStep, 2);
            levels.write((int) Math.min(Byte.MAX_VALUE, Math.round(10 * Math.log10(Math.max(1, power)))));
            sums[c] += stepSums[c];
            products[c][c] += stepSquares[c];
            stepSums[c] = 0;
            stepSquares[c] = 0;
        }
        inStep = 0;
    }

    private double covariance(int channel, int earlier) {
        return products[channel][earlier] / length() - sums[channel] * sums[earlier] / length() / length();
    }
}
