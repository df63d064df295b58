package org.phonarbor.audio;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.sound.sampled.AudioFormat;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Problem;

/** NIST SPHERE: a text header with a name, a type and a value on each line. */
final class SphereHeader {

    private static final int MAX_HEADER_BYTES = 1 << 16;

    private final Path file;
    private final Map<String, String> fields = new HashMap<>();

    private SphereHeader(Path file) {
        this.file = file;
        String text = new String(BinaryFile.head(file, MAX_HEADER_BYTES), StandardCharsets.ISO_8859_1);
        fields.put("header_size", text.lines().skip(1).findFirst().orElse("").strip());
        text.lines()
                .takeWhile(line -> !line.startsWith("end_head"))
                .map(TextFile::fields)
                .filter(parts -> parts.size() >= 3)
                .forEach(parts -> fields.put(parts.get(0), parts.get(2).toLowerCase(Locale.ROOT)));
    }

    /** Empty if its samples need a decoder. */
    static Optional<PcmLayout> of(Path file) {
        return new SphereHeader(file).layout();
    }

    private Optional<PcmLayout> layout() {
        String coding = fields.getOrDefault("sample_coding", "pcm");
        String order = fields.getOrDefault("sample_byte_format", "01");
        if (coding.matches("pcm,embedded-shorten.*|[ua]law|mu-law")) {
            return Optional.empty();
        }
        if (coding.contains("shorten") || order.startsWith("shortpack")) {
            throw Problem.of("audio.shorten").in(file).toException();
        }
        if (!coding.equals("pcm")) {
            throw Problem.of("audio.compressed", "SPHERE " + coding).in(file).toException();
        }
        int width = (int) number("sample_n_bytes", 2, Long.BYTES);
        int channels = (int) number("channel_count", 1, Short.MAX_VALUE);
        float rate = number("sample_rate", 0, Integer.MAX_VALUE);
        long samples = number("sample_count", 0, 1L << 40);
        AudioFormat format = new AudioFormat(rate, Byte.SIZE * width, channels, true, !order.startsWith("0"));
        long bytes = samples == 0 ? PcmLayout.STREAMED : samples * width * channels;
        return Optional.of(new PcmLayout("SPHERE", format, number("header_size", 0, MAX_HEADER_BYTES), bytes));
    }

    private long number(String name, int fallback, long max) {
        double value = Decimals.parse(fields.getOrDefault(name, Integer.toString(fallback)))
                .orElse(-1);
        if (value < 0 || value > max) {
            throw Problem.of("audio.noSamples").in(file).toException();
        }
        return Math.round(value);
    }
}
