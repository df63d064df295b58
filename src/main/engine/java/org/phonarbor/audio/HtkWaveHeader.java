package org.phonarbor.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;

/**
 * HTK's own sound file: the count of samples, their period in 100 ns, their size and the kind 0, and then 16-bit
 * samples.
 */
final class HtkWaveHeader {
    static final int BYTES = 12;
    private static final float UNITS_PER_SECOND = 1e7f;

    private HtkWaveHeader() {}

    /** The file has no signature, so the header must also account for its length, or for all but a checksum. */
    static Optional<PcmLayout> of(byte[] head, long length) {
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            ByteBuffer header = ByteBuffer.wrap(Arrays.copyOf(head, BYTES)).order(order);
            long bytes = (long) Short.BYTES * header.getInt(0);
            int period = header.getInt(4);
            long spare = length - BYTES - bytes;
            boolean holdsSamples = header.getShort(8) == Short.BYTES && header.getShort(10) == 0;
            if (holdsSamples && bytes > 0 && period > 0 && (spare == 0 || spare == Short.BYTES)) {
                AudioFormat format = new AudioFormat(rateOf(period), 16, 1, true, order.equals(ByteOrder.BIG_ENDIAN));
                return Optional.of(new PcmLayout("HTK", format, BYTES, bytes));
            }
        }
        return Optional.empty();
    }

    /** The period is cut to a whole number, so the usual rates that it cannot hold are told by it. */
    private static int rateOf(int period) {
        return IntStream.of(11_025, 12_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000)
                .filter(rate -> Math.abs(UNITS_PER_SECOND / rate - period) < 1)
                .findFirst()
                .orElse(Math.round(UNITS_PER_SECOND / period));
    }
}
