package org.phonarbor.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.corpus.Recording;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.InputException;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SoundFormats;
import org.phonarbor.testing.TestFiles;

/** Each format gives back the samples that sox was given, at their own times. */
class SoundFormatsTest {
    private static final int RATE = 44_100;

    @TempDir
    Path folder;

    static Stream<Arguments> formats() {
        return Stream.concat(
                SoundFormats.LOSSLESS.stream().map(format -> Arguments.of(format, 1e-4)),
                SoundFormats.LOSSY.stream().map(format -> Arguments.of(format, 0.1)));
    }

    /** A shift by one sample would leave an error of a quarter of the sweep. */
    @ParameterizedTest
    @MethodSource("formats")
    void aSweepComesBackInLevelAndTime(String format, double relativeError) throws IOException {
        for (int rate : new int[] {8000, 16_000, RATE}) {
            float[] sweep = sweep(rate);
            Path saved = SoundFormats.save(
                    TestFiles.wav(folder.resolve("source.wav"), sweep, rate), format, rate, folder.resolve("a"));
            Audio read = AudioFile.read(
                    Files.move(saved, folder.resolve("named otherwise.wav"), StandardCopyOption.REPLACE_EXISTING));
            assertThat(read.sampleRate()).isEqualTo(rate);
            // An MP3 without a tag does not say where its padding starts.
            assertThat(read.length()).isBetween(rate, rate + (format.startsWith("mp3 -C 128") ? 2304 : 0));
            double error = IntStream.range(0, rate)
                    .mapToDouble(n -> Math.pow(read.sample(n) - sweep[n], 2))
                    .average()
                    .orElseThrow();
            assertThat(Math.sqrt(2 * error) / 16_000).as(rate + " Hz").isLessThan(relativeError);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav -b 16", "rf64", "flac -b 16", "aiff -b 16", "sph -b 16", "ogg -C 6", "mp3 -C -2.2"})
    void aFileThatIsCutShortIsExplained(String format) {
        Path saved = SoundFormats.save(
                TestFiles.wav(folder.resolve("source.wav"), sweep(RATE), RATE), format, RATE, folder.resolve("a"));
        byte[] whole = BinaryFile.read(saved);
        TestFiles.bytes(saved, Arrays.copyOf(whole, whole.length * 4 / 5));
        assertThatThrownBy(() -> AudioFile.read(saved))
                .isInstanceOf(InputException.class)
                .message()
                .startsWith(saved.toString())
                .containsAnyOf("cut short", "damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "flac", "ogg", "sph", "mp3"})
    void eitherChannelCanBeChosen(String extension) {
        Path stereo = folder.resolve("stereo." + extension);
        Programs.sox(
                "-M",
                TestFiles.wav(folder.resolve("l.wav"), TestFiles.sine(500, 16_000, 1, RATE), RATE),
                TestFiles.wav(folder.resolve("r.wav"), TestFiles.sine(500, 4000, 1, RATE), RATE),
                stereo);
        assertThat(IntStream.rangeClosed(0, 2)
                        .mapToDouble(channel -> {
                            Audio audio = AudioFile.read(stereo, channel);
                            return Math.sqrt(2
                                    * IntStream.range(0, RATE)
                                            .mapToDouble(n -> Math.pow(audio.sample(n), 2))
                                            .average()
                                            .orElseThrow());
                        })
                        .toArray())
                .containsExactly(new double[] {10_000, 16_000, 4000}, within(900.0));
        assertThatThrownBy(() -> AudioFile.read(stereo, 3)).hasMessageContaining("has only 2");
    }

    @Test
    void aRecordersChunksAndTagsArePassedOver() {
        byte[] plain = BinaryFile.read(TestFiles.wav(folder.resolve("plain.wav"), new float[] {1, -2, 3}, RATE));
        ByteBuffer wav = ByteBuffer.allocate(plain.length + 100_022).order(ByteOrder.LITTLE_ENDIAN);
        wav.put(plain, 0, 12)
                .put(SoundFormats.ascii("bext"))
                .putInt(100_001)
                .put(new byte[100_002])
                .put(plain, 12, plain.length - 12)
                .put(SoundFormats.ascii("iXML"))
                .putInt(4)
                .putInt(-1);
        Audio read = AudioFile.read(TestFiles.bytes(folder.resolve("a.wav"), wav.array()));
        assertThat(IntStream.range(0, read.length()).mapToObj(read::sample)).containsExactly(1f, -2f, 3f);

        Path flac = TestFiles.resource("audio/noise-24bit.flac");
        byte[] bare = BinaryFile.read(flac);
        byte[] tagged = ByteBuffer.allocate(138 + bare.length)
                .put(SoundFormats.ascii("ID3\3\0\0\0\0\1\0"))
                .put(new byte[128])
                .put(bare)
                .array();
        assertThat(AudioFile.read(TestFiles.bytes(folder.resolve("a.flac"), tagged))
                        .sample(100))
                .isEqualTo(AudioFile.read(flac).sample(100));
    }

    @Test
    void bareSamplesAreReadInEitherOrderEvenIfTheyStartLikeAnMp3() {
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            Path file = TestFiles.bytes(
                    folder.resolve("a.raw"),
                    ByteBuffer.allocate(4000)
                            .putInt(0xfffb9000)
                            .order(order)
                            .putShort((short) 300)
                            .array());
            assertThat(Recording.examine(file, new Headerless(8000, order))
                            .read()
                            .sample(2))
                    .isEqualTo(300);
        }
    }

    @Test
    void whatCannotBeReadIsNamed() {
        byte[] lying = TestFiles.wavBytes(1, 1, 16, RATE, new byte[100]);
        ByteBuffer.wrap(lying).order(ByteOrder.LITTLE_ENDIAN).putInt(40, 1 << 30);
        byte[] endless = BinaryFile.read(TestFiles.resource("audio/noise-24bit.flac"));
        endless[21] |= 0x0f;
        Map.of(
                        "sph2pipe",
                                SoundFormats.ascii(
                                        "NIST_1A\n   1024\nsample_coding -s27 ulaw,embedded-shorten-v2.00\nend_head\n"),
                        "is empty", new byte[0],
                        "not sound", SoundFormats.ascii("<html>Not found</html>"),
                        "MPEG-4", SoundFormats.ascii("\0\0\0 ftypM4A "),
                        "Ogg", SoundFormats.ascii("OggS" + "\0".repeat(24) + "OpusHead"),
                        "WAV 0x7777", TestFiles.wavBytes(0x7777, 1, 4, RATE, new byte[100]),
                        "holds 50 samples", lying,
                        "the limit is", endless)
                .forEach((cause, bytes) -> assertThatThrownBy(
                                () -> AudioFile.read(TestFiles.bytes(folder.resolve("a.wav"), bytes)))
                        .isInstanceOf(InputException.class)
                        .hasMessageContainingAll("a.wav", cause));
    }

    /** One second that rises to a tenth of the rate, and fades in and out. */
    private static float[] sweep(int rate) {
        float[] samples = new float[rate];
        for (int n = 0; n < rate; n++) {
            samples[n] = Math.round(16_000
                    * Math.min(1, Math.min(n, rate - n) * 50.0 / rate)
                    * Math.sin(Math.PI * n * (0.02 + 0.09 * n / rate)));
        }
        return samples;
    }
}
