package org.phonarbor.audio;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Decodes the frames of a FLAC stream (RFC 9639, section 9). A damaged one causes an {@link EOFException}, or runs off
 * an array.
 */
final class FlacFrames {
    private static final int SYNC = 0x7ffc;
    private static final int LEFT_AND_SIDE = 8;
    private static final int SIDE_AND_RIGHT = 9;
    private static final int MID_AND_SIDE = 10;
    private static final int[] DEPTHS = {0, 8, 12, -1, 16, 20, 24, 32};
    private static final long[][] FIXED_PREDICTORS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    /** Predictors up to this order, which are the usual ones, run without an inner loop. */
    private static final int SHORT_ORDER = 8;

    private final FlacBits bits;
    private final int depth;
    private final long[][] samples;

    FlacFrames(InputStream in, AudioInfo info, int largestBlock, int largestFrame) {
        depth = info.bitsPerSample();
        samples = new long[info.channels()][largestBlock];
        // The header need not know the largest frame. Encoders store samples as they are before coding doubles them.
        bits = new FlacBits(in, Math.max(largestFrame, 1024 + largestBlock * info.channels() * depth / 4));
    }

    /** By channel, the samples of the last frame. */
    long[][] samples() {
        return samples;
    }

    /** Decodes a frame and returns its length, or 0 where no frame follows. */
    int next() throws IOException {
        if (!bits.startFrame() || bits.unsigned(15) != SYNC) {
            return 0;
        }
        int sizeCode = bits.unsigned(5) & 0xf;
        int rateCode = bits.unsigned(4);
        int layout = bits.unsigned(4);
        int ownDepth = DEPTHS[bits.unsigned(4) >> 1];
        int numberBytes = Integer.numberOfLeadingZeros(~(bits.unsigned(8) << 24));
        bits.signed(Byte.SIZE * Math.max(0, numberBytes - 1));
        int size = blockSize(sizeCode);
        // The rate is known from the stream's header, and the frame's checksum covers that of its header.
        bits.signed((rateCode == 12 ? 8 : rateCode > 12 ? 16 : 0) + Byte.SIZE);
        if (layout > MID_AND_SIDE
                || samples.length != (layout < LEFT_AND_SIDE ? layout + 1 : 2)
                || (ownDepth != 0 && ownDepth != depth)) {
            throw new EOFException();
        }
        int side = layout < LEFT_AND_SIDE ? -1 : layout == SIDE_AND_RIGHT ? 0 : 1;
        for (int channel = 0; channel < samples.length; channel++) {
            subframe(samples[channel], size, channel == side ? depth + 1 : depth);
        }
        bits.endFrame();
        if (side >= 0) {
            toLeftAndRight(layout, size);
        }
        return size;
    }

    private int blockSize(int code) throws EOFException {
        return switch (code) {
            case 0 -> throw new EOFException();
            case 1 -> 192;
            case 2, 3, 4, 5 -> 144 << code;
            case 6 -> bits.unsigned(8) + 1;
            case 7 -> bits.unsigned(16) + 1;
            default -> 1 << code;
        };
    }

    private void subframe(long[] out, int size, int fullWidth) throws EOFException {
        int type = bits.unsigned(7);
        int wasted = bits.unsigned(1) == 0 ? 0 : bits.unary() + 1;
        int width = fullWidth - wasted;
        if (width < 1 || type >= 64) {
            throw new EOFException();
        } else if (type == 0) {
            Arrays.fill(out, 0, size, bits.signed(width));
        } else if (type == 1) {
            verbatim(out, 0, size, width);
        } else if (type < 32) {
            long[] predictor = FIXED_PREDICTORS[type - 8];
            verbatim(out, 0, predictor.length, width);
            residual(out, size, predictor.length);
            predict(out, size, predictor, 0);
        } else {
            long[] predictor = new long[type - 31];
            verbatim(out, 0, predictor.length, width);
            int precision = bits.unsigned(4) + 1;
            int shift = bits.unsigned(5);
            verbatim(predictor, 0, predictor.length, precision);
            residual(out, size, predictor.length);
            predict(out, size, predictor, shift);
        }
        for (int i = 0; wasted > 0 && i < size; i++) {
            out[i] <<= wasted;
        }
    }

    private void verbatim(long[] out, int from, int to, int width) {
        for (int i = from; i < to; i++) {
            out[i] = bits.signed(width);
        }
    }

    private void residual(long[] out, int size, int order) {
        int parameterBits = 4 + bits.unsigned(2);
        int partitionOrder = bits.unsigned(4);
        int from = order;
        for (int partition = 1; partition <= 1 << partitionOrder; partition++) {
            int to = partition * (size >> partitionOrder);
            int parameter = bits.unsigned(parameterBits);
            if (parameter == (1 << parameterBits) - 1) {
                verbatim(out, from, to, bits.unsigned(5));
            } else {
                bits.rice(parameter, out, from, to);
            }
            from = to;
        }
    }

    private static void predict(long[] x, int size, long[] predictor, int shift) {
        int end = predictor.length > SHORT_ORDER ? size : Math.min(size, SHORT_ORDER);
        for (int i = predictor.length; i < end; i++) {
            long sum = 0;
            for (int lag = 1; lag <= predictor.length; lag++) {
                sum += predictor[lag - 1] * x[i - lag];
            }
            x[i] += sum >> shift;
        }
        int[] padded = new int[SHORT_ORDER];
        for (int lag = 0; lag < Math.min(predictor.length, SHORT_ORDER); lag++) {
            padded[lag] = (int) predictor[lag];
        }
        predictShort(x, end, size, padded, shift);
    }

    private static void predictShort(long[] x, int from, int to, int[] c, int shift) {
        long last = x[from - 1];
        for (int i = from; i < to; i++) {
            long older = c[7] * x[i - 8]
                    + c[6] * x[i - 7]
                    + c[5] * x[i - 6]
                    + c[4] * x[i - 5]
                    + c[3] * x[i - 4]
                    + c[2] * x[i - 3]
                    + c[1] * x[i - 2];
            last = x[i] + ((older + c[0] * last) >> shift);
            x[i] = last;
        }
    }

    private void toLeftAndRight(int layout, int size) {
        long[] first = samples[0];
        long[] second = samples[1];
        for (int i = 0; i < size; i++) {
            if (layout == LEFT_AND_SIDE) {
                second[i] = first[i] - second[i];
            } else if (layout == SIDE_AND_RIGHT) {
                first[i] += second[i];
            } else {
                long right = first[i] - (second[i] >> 1);
                first[i] = right + second[i];
                second[i] = right;
            }
        }
    }
}
