package org.phonarbor.audio;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads the bits of FLAC frames through a window that holds at least one whole frame. */
final class FlacBits {
    private static final char[] CRC = crcTable();
    private static final int PADDING = 2 * Long.BYTES;

    private final InputStream in;
    private final int largestFrame;
    private final byte[] bytes;

    /** The same bytes as words, from which any 64 bits come without a branch. */
    private final long[] words;

    private int filled;
    private boolean exhausted;
    private int position;
    private int frameStart;

    FlacBits(InputStream in, int largestFrame) {
        this.in = in;
        this.largestFrame = largestFrame;
        words = new long[(4 * largestFrame + PADDING) / Long.BYTES + 1];
        bytes = new byte[words.length * Long.BYTES];
    }

    /** Makes the next frame's bytes ready, and says whether there are any. */
    boolean startFrame() throws IOException {
        frameStart = position / Byte.SIZE;
        if (!exhausted && filled - frameStart < largestFrame) {
            filled -= frameStart;
            System.arraycopy(bytes, frameStart, bytes, 0, filled);
            filled += in.readNBytes(bytes, filled, bytes.length - PADDING - filled);
            exhausted = filled < bytes.length - PADDING;
            ByteBuffer.wrap(bytes).asLongBuffer().get(words);
            frameStart = 0;
            position = 0;
        }
        return frameStart < filled;
    }

    /** Reads the frame's checksum, and throws unless the frame is whole. */
    void endFrame() throws EOFException {
        position = (position + Byte.SIZE - 1) / Byte.SIZE * Byte.SIZE + Short.SIZE;
        int crc = 0;
        for (int i = frameStart; i < position / Byte.SIZE; i++) {
            crc = (char) (crc << 8) ^ CRC[(crc >>> 8 ^ bytes[i]) & 0xff];
        }
        if (crc != 0 || position / Byte.SIZE > filled) {
            throw new EOFException();
        }
    }

    int unsigned(int count) {
        return (int) (signed(count) & ((1L << count) - 1));
    }

    long signed(int count) {
        long bits = at(words, position);
        position += count;
        return count == 0 ? 0 : bits >> (Long.SIZE - count);
    }

    /** Counts zeros up to the next one. */
    int unary() {
        int start = position;
        while (at(words, position) == 0) {
            position += Long.SIZE;
        }
        position += Long.numberOfLeadingZeros(at(words, position)) + 1;
        return position - start - 1;
    }

    /** Reads Rice codes: a quotient in unary and a remainder of {@code k} bits, with the sign folded into the last. */
    void rice(int k, long[] out, int from, int to) {
        long[] source = words;
        int next = position;
        for (int i = from; i < to; i++) {
            long bits = at(source, next);
            int zeros = Long.numberOfLeadingZeros(bits);
            long folded;
            if (zeros + k < Long.SIZE - 1) {
                next += zeros + 1 + k;
                folded = ((long) (zeros - 1) << k) + (bits >>> (Long.SIZE - 1 - zeros - k));
            } else {
                position = next;
                folded = (long) unary() << k | unsigned(k);
                next = position;
            }
            out[i] = folded >>> 1 ^ -(folded & 1);
        }
        position = next;
    }

    private static long at(long[] words, int bit) {
        return words[bit >>> 6] << bit | words[(bit >>> 6) + 1] >>> 1 >>> ~bit;
    }

    private static char[] crcTable() {
        char[] table = new char[256];
        for (int value = 0; value < table.length; value++) {
            int crc = value << 8;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = crc << 1 ^ ((crc & 0x8000) == 0 ? 0 : 0x8005);
            }
            table[value] = (char) crc;
        }
        return table;
    }
}
