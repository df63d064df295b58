package org.phonarbor.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.Problem;

/** The chunks of a WAV file. The JDK's reader knows neither RF64 nor big-endian files. */
final class WavHeader {
    private static final int FIRST_CHUNK = 12;
    private static final int CHUNK_HEAD = 8;
    private static final int MAX_FORMAT_BYTES = 40;
    private static final int MAX_CHUNKS = 10_000;
    private static final int EXTENSIBLE = 0xfffe;

    private WavHeader() {}

    static PcmLayout read(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            ByteOrder order = BinaryFile.head(file, 4)[3] == 'X' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            AudioFormat format = null;
            long longLength = 0;
            long at = FIRST_CHUNK;
            for (int count = 0; count < MAX_CHUNKS && at + CHUNK_HEAD <= channel.size(); count++) {
                ByteBuffer chunk =
                        ByteBuffer.allocate(CHUNK_HEAD + MAX_FORMAT_BYTES).order(order);
                channel.read(chunk, at);
                String name = new String(chunk.array(), 0, 4, StandardCharsets.ISO_8859_1);
                long length = Integer.toUnsignedLong(chunk.getInt(4));
                at += CHUNK_HEAD;
                if (name.equals("fmt ")) {
                    format = formatOf(chunk.slice(CHUNK_HEAD, MAX_FORMAT_BYTES).order(order));
                } else if (name.equals("ds64")) {
                    longLength = chunk.getLong(CHUNK_HEAD + Long.BYTES);
                } else if (name.equals("data") && format != null) {
                    long meant = longLength > 0 ? longLength : PcmLayout.lengthMeantBy(length, channel.size() - at);
                    return new PcmLayout("WAV", format, at, meant);
                }
                at += length + length % 2;
            }
            throw Problem.of("audio.noSamples").in(file).toException();
        }
    }

    private static AudioFormat formatOf(ByteBuffer chunk) throws IOException {
        int tag = chunk.getChar(0) == EXTENSIBLE ? chunk.getChar(24) : chunk.getChar(0);
        int channels = chunk.getChar(2);
        int rate = chunk.getInt(4);
        int bits = chunk.getChar(14);
        AudioFormat.Encoding encoding = switch (tag) {
            case 1 -> bits <= Byte.SIZE ? AudioFormat.Encoding.PCM_UNSIGNED : AudioFormat.Encoding.PCM_SIGNED;
            case 3 -> AudioFormat.Encoding.PCM_FLOAT;
            case 6 -> AudioFormat.Encoding.ALAW;
            case 7 -> AudioFormat.Encoding.ULAW;
            default -> throw new AudioDecoder.OtherCodec("WAV 0x" + Integer.toHexString(tag));
        };
        // Some writers leave the size of a frame out, or give that of one channel.
        int frameSize = Math.max(chunk.getChar(12), channels * ((bits + Byte.SIZE - 1) / Byte.SIZE));
        return new AudioFormat(
                encoding, rate, bits, channels, frameSize, rate, chunk.order().equals(ByteOrder.BIG_ENDIAN));
    }
}
