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
        int next = frameStart;
        for (; next + 4 <= position / Byte.SIZE; next += 4) {
            crc = CRC[0x300 | (crc >>> 8 ^ bytes[next]) & 0xff]
                    ^ CRC[0x200 | (crc ^ bytes[next + 1]) & 0xff]
                    ^ (CRC[0x100 | bytes[next + 2] & 0xff] ^ CRC[bytes[next + 3] & 0xff]);
        }
        for (; next < position / Byte.SIZE; next++) {
            crc = (char) (crc << 8) ^ CRC[(crc >>> 8 ^ bytes[next]) & 0xff];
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
        for (int i = riceByThrees(k, out, from, to); i < to; i = riceByThrees(k, out, i + 1, to)) {
            out[i] = unfolded((long) unary() << k | unsigned(k));
        }
    }

    /** Goes on while three codes at a time fit into 64 bits, and returns where it stopped. */
    private int riceByThrees(int k, long[] out, int from, int to) {
        long[] source = words;
        int next = position;
        int i = from;
        for (; i + 3 <= to; i += 3) {
            long first = at(source, next);
            int one = Long.numberOfLeadingZeros(first) + k + 1;
            long second = first << one;
            int two = Long.numberOfLeadingZeros(second) + k + 1;
            long third = second << two;
            int three = Long.numberOfLeadingZeros(third) + k + 1;
            if (one + two + three > Long.SIZE) {
                break;
            }
            out[i] = code(first, one, k);
            out[i + 1] = code(second, two, k);
            out[i + 2] = code(third, three, k);
            next += one + two + three;
        }
        position = next;
        return i;
    }

    /** The one that ends the quotient is read with the remainder, and counts as one more of the quotient. */
    private static long code(long bits, int length, int k) {
        return unfolded(((long) (length - k - 2) << k) + (bits >>> -length));
    }

    private static long unfolded(long folded) {
        return folded >>> 1 ^ -(folded & 1);
    }

    private static long at(long[] words, int bit) {
        return words[bit >>> 6] << bit | words[(bit >>> 6) + 1] >>> 1 >>> ~bit;
    }

    /** The checksum of each byte, and then of each byte with one, two and three zero bytes after it. */
    private static char[] crcTable() {
        char[] table = new char[4 * 256];
        for (int entry = 0; entry < table.length; entry++) {
            int crc = entry < 256 ? entry << 8 : table[entry - 256];
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = crc << 1 ^ ((crc & 0x8000) == 0 ? 0 : 0x8005);
            }
            table[entry] = (char) crc;
        }
        return table;
    }
}
