package org.phonarbor.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.phonarbor.io.OutputFile;

/** Makes the files that tests read. */
public final class TestFiles {
    private TestFiles() {}

    public static Path text(Path file, String content) {
        return bytes(file, content.getBytes(StandardCharsets.UTF_8));
    }

    public static Path bytes(Path file, byte[] content) {
        try {
            Files.createDirectories(file.getParent());
            return Files.write(file, content);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A 16-bit mono WAV file. */
    public static Path wav(Path file, float[] samples, int rate) {
        ByteBuffer data = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        for (float sample : samples) {
            data.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(sample))));
        }
        return bytes(file, wavBytes(1, 1, 16, rate, data.array()));
    }

    /** @param encoding WAV's format tag: 1 for integers, 3 for floats */
    public static byte[] wavBytes(int encoding, int channels, int bits, int rate, byte[] data) {
        ByteBuffer wav = ByteBuffer.allocate(44 + data.length).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF".getBytes(StandardCharsets.US_ASCII))
                .putInt(36 + data.length)
                .put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII));
        wav.putInt(16)
                .putShort((short) encoding)
                .putShort((short) channels)
                .putInt(rate)
                .putInt(rate * channels * bits / 8);
        wav.putShort((short) (channels * bits / 8)).putShort((short) bits);
        return wav.put("data".getBytes(StandardCharsets.US_ASCII))
                .putInt(data.length)
                .put(data)
                .array();
    }

    public static float[] sine(double hertz, double amplitude, double seconds, int rate) {
        float[] samples = new float[(int) Math.round(seconds * rate)];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (float) (amplitude * Math.sin(2 * Math.PI * hertz * n / rate));
        }
        return samples;
    }

    public static Path resource(String name) {
        return Path.of("src/test/resources").resolve(name).toAbsolutePath();
    }

    public static Path copyTree(Path from, Path to) throws IOException {
        try (Stream<Path> tree = Files.walk(from)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                bytes(to.resolve(from.relativize(file)), Files.readAllBytes(file));
            }
        }
        return to;
    }

    /** Gives a file other bytes of the same number, and puts its time back, as some tools do. */
    public static void changeUnnoticed(Path file, UnaryOperator<byte[]> change) throws IOException {
        FileTime time = Files.getLastModifiedTime(file);
        byte[] before = Files.readAllBytes(file);
        byte[] after = change.apply(before.clone());
        assertThat(after).hasSameSizeAs(before).isNotEqualTo(before);
        Files.setLastModifiedTime(Files.write(file, after), time);
    }

    /** Waits until files that were just written can be trusted by their stamps. */
    public static void settle() {
        LockSupport.parkNanos(40_000_000);
    }

    /** A place for a result that has no inputs. */
    public static OutputFile output(Path file) {
        return new OutputFile(file, List.of(), false);
    }
}
