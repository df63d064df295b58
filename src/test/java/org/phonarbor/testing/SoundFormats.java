package org.phonarbor.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;

/** Saves a recording in each format that is read. */
public final class SoundFormats {
    /** A file's extension, and sox's options for it. */
    public static final List<String> LOSSLESS = List.of(
            "wav -b 16",
            "wav -b 24",
            "wav -b 32",
            "wav -e float -b 32",
            "wav -e float -b 64",
            "wav -b 16 -B",
            "wav -c 2",
            "wav -c 4 -b 24",
            "flac -b 16",
            "flac -b 24 -c 2",
            "aiff -b 16",
            "aiff -b 24",
            "aifc -b 16",
            "au -b 16",
            "sph -b 16 -L",
            "sph -b 16 -B",
            "sph -b 16 -c 2",
            "rf64");

    public static final List<String> LOSSY = List.of(
            "wav -b 8",
            "wav -e mu-law",
            "wav -e a-law",
            "sph -e mu-law",
            "ogg -C 6",
            "ogg -C 6 -c 2",
            "mp3 -C 128",
            "mp3 -C 128 -c 2",
            "mp3 -C -2.2");

    private static final int PLAIN_HEADER = 44;
    private static final int SHORTEN_BLOCK = 200;

    private SoundFormats() {}

    /** Writes {@code stem} with the format's extension. MP3 has no rate above 48 kHz, and gets that. */
    public static Path save(Path source, String format, int rate, Path stem) {
        List<String> words = List.of(format.split(" "));
        Path file = stem.resolveSibling(stem.getFileName() + "." + words.get(0));
        Folders.create(stem.getParent());
        // Eight bits are of use only at full level, and with dither.
        List<String> effects = format.equals("wav -b 8") && source.toString().endsWith(".flac")
                ? List.of("norm", "-2", "rate", "" + rate, "dither")
                : List.of();
        if (format.equals("rf64")) {
            Programs.sox(source, "-t", "wav", "-b", 16, "-r", rate, file);
            return TestFiles.bytes(file, asRf64(BinaryFile.read(file)));
        }
        Programs.sox(Stream.of(
                        List.of(source),
                        words.subList(1, words.size()),
                        List.of("-r", format.startsWith("mp3") ? Math.min(rate, 48_000) : rate, file),
                        effects)
                .flatMap(List::stream)
                .toArray());
        return file;
    }

    /** A plain 16-bit mono WAV as EBU Tech 3306 stores it, with a chunk after the samples. */
    public static byte[] asRf64(byte[] wav) {
        int data = wav.length - PLAIN_HEADER;
        ByteBuffer out = ByteBuffer.allocate(wav.length + 48).order(ByteOrder.LITTLE_ENDIAN);
        out.put(ascii("RF64"))
                .putInt(-1)
                .put(ascii("WAVEds64"))
                .putInt(28)
                .putLong(out.capacity() - 8)
                .putLong(data)
                .putLong(data / 2)
                .putInt(0);
        return out.put(wav, 12, 28)
                .putInt(-1)
                .put(wav, PLAIN_HEADER, data)
                .put(ascii("LIST"))
                .putInt(4)
                .put(ascii("INFO"))
                .array();
    }

    public static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Whole blocks of 16-bit samples as a SPHERE file with shorten 2, each block coded by its first differences. */
    public static byte[] asShortenSphere(float[] samples, int rate) {
        StringBuilder bits = new StringBuilder();
        BiConsumer<Integer, Integer> rice = (value, width) -> bits.append("0".repeat(value >> width))
                .append(Integer.toBinaryString(1 << width | value & (1 << width) - 1));
        // The type of the samples, channels, block size, highest predictor, blocks in the mean, and bytes to skip.
        for (int field : new int[] {5, 1, SHORTEN_BLOCK, 0, 0, 0}) {
            rice.accept(9, 2);
            rice.accept(field, 9);
        }
        for (int n = 0; n < samples.length; n++) {
            if (n % SHORTEN_BLOCK == 0) {
                rice.accept(1, 2);
                rice.accept(10, 3);
            }
            int step = (int) (samples[n] - (n == 0 ? 0 : samples[n - 1]));
            rice.accept(step < 0 ? ~step << 1 | 1 : step << 1, 11);
        }
        rice.accept(4, 2);
        bits.append("0".repeat(32 - bits.length() % 32));
        String header =
                "NIST_1A\n   1024\nchannel_count -i 1\nsample_count -i " + samples.length + "\nsample_rate -i " + rate
                        + "\nsample_n_bytes -i 2\nsample_byte_format -s2 01\nsample_coding -s26 pcm,embedded-shorten-v2.00\nend_head\n";
        ByteBuffer file = ByteBuffer.allocate(1029 + bits.length() / 8)
                .put(ascii(header + " ".repeat(1024 - header.length()) + "ajkg\2"));
        for (int at = 0; at < bits.length(); at += 8) {
            file.put((byte) Integer.parseInt(bits, at, at + 8, 2));
        }
        return file.array();
    }
}
