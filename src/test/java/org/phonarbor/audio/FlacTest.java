package org.phonarbor.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.InputException;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.TestFiles;

class FlacTest {
    @TempDir
    Path folder;

    /** Between them, the encoder's levels use every kind of subframe and every pairing of two channels. */
    @ParameterizedTest
    @CsvSource({"0, 16, 2", "3, 8, 1", "5, 16, 1", "5, 24, 2", "8, 16, 2", "8, 24, 3"})
    void givesTheSamplesThatLibFlacEncoded(int level, int bits, int channels) {
        int length = 150_007;
        Random random = new Random(level);
        ByteBuffer data = ByteBuffer.allocate(2 * channels * length).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < length; i++) {
            double voice = 9000 * Math.sin(i * 0.07) + 3000 * Math.sin(i * 0.31) + 40 * random.nextGaussian();
            double other = 900 * random.nextGaussian();
            for (int channel = 0; channel < channels; channel++) {
                data.putShort((short)
                        switch (i / 20_000) {
                            case 0 -> 256;
                            case 1 -> random.nextInt();
                            case 2 -> (int) voice & -16;
                            case 3 -> voice + (channel == 0 ? other : 0);
                            case 4 -> voice + (channel == 0 ? 0 : other);
                            case 5 -> voice + (channel == 0 ? other : -other);
                            default -> i % 3001 == 0 ? 32_000 : random.nextInt(3);
                        });
            }
        }
        Path wav = folder.resolve("a.wav");
        Path flac = folder.resolve("a.flac");
        Programs.sox(
                "-D",
                TestFiles.bytes(
                        folder.resolve("source.wav"), TestFiles.wavBytes(1, channels, 16, 11_000, data.array())),
                "-b",
                bits,
                wav);
        Programs.sox(wav, "-C", level, flac);
        assertThat(AudioFile.info(flac).samples()).isEqualTo(length);
        for (int channel = 1; channel <= channels; channel++) {
            Audio expected = AudioFile.read(wav, channel);
            Audio decoded = AudioFile.read(flac, channel);
            assertThat(IntStream.range(0, length)
                            .filter(i -> expected.sample(i) != decoded.sample(i))
                            .count())
                    .isZero();
        }
    }

    @Test
    void oneWrongBitInAnyFrameIsAnError() {
        byte[] whole = BinaryFile.read(TestFiles.resource("audio/noise-24bit.flac"));
        for (int at = whole.length / 2; at < whole.length; at += 37) {
            byte[] spoilt = whole.clone();
            spoilt[at] ^= 4;
            Path file = TestFiles.bytes(folder.resolve(at + ".flac"), spoilt);
            assertThatThrownBy(() -> AudioFile.read(file)).isInstanceOf(InputException.class);
        }
    }
}
