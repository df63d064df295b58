package org.phonarbor.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.message.InputException;
import org.phonarbor.testing.TestFiles;

class AudioFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1,8", "1,16", "1,24", "1,32", "3,32", "3,64"})
    void everyDepthGetsTheSixteenBitScale(int encoding, int bits) {
        ByteBuffer data = ByteBuffer.allocate(4 * bits / 8).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : new double[] {0.5, 0.25, -1, -0.5}) {
            if (encoding == 3) {
                data = bits == 32 ? data.putFloat((float) value) : data.putDouble(value);
            } else {
                long whole = (long) (value * (1L << (bits - 1))) + (bits == 8 ? 128 : 0);
                for (int shift = 0; shift < bits; shift += 8) {
                    data.put((byte) (whole >> shift));
                }
            }
        }
        Audio audio = AudioFile.read(TestFiles.bytes(
                folder.resolve("stereo.flac"), TestFiles.wavBytes(encoding, 2, bits, 22_050, data.array())));
        assertThat(samplesOf(audio)).containsExactly(0.375f * 32768, -0.75f * 32768);
        assertThat(audio.sampleRate()).isEqualTo(22_050);
    }

    @Test
    void readsFlacOfAnyDepthAndRate() {
        float[] left = TestFiles.sine(440, 8192, 0.15, 44_100);
        float[] right = TestFiles.sine(1000, 8192, 0.15, 44_100);
        float[] stereo = samplesOf(AudioFile.read(TestFiles.resource("audio/tones-24bit-stereo-44k.flac")));
        assertThat(stereo).hasSameSizeAs(left);
        assertThat(IntStream.range(200, left.length - 200)).allMatch(n -> Math.abs(stereo[n] - left[n] - right[n]) < 1);
        float[] tone = TestFiles.sine(440, 16_384, 0.15, 8000);
        float[] coarse = samplesOf(AudioFile.read(TestFiles.resource("audio/tone-8bit-8k.flac")));
        assertThat(IntStream.range(200, tone.length - 200)).allMatch(n -> Math.abs(coarse[n] - tone[n]) <= 130);
        assertThat(samplesOf(AudioFile.read(TestFiles.resource("audio/noise-24bit.flac"))))
                .isEqualTo(samplesOf(AudioFile.read(TestFiles.resource("audio/noise-24bit.wav"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"noise-24bit.wav", "noise-24bit.flac"})
    void aTruncatedFileIsNeverReadShort(String name) throws IOException {
        byte[] whole = Files.readAllBytes(TestFiles.resource("audio/" + name));
        for (int length : new int[] {
            0, 3, 20, 60, whole.length / 2, whole.length - (name.endsWith("wav") ? whole.length / 50 : 10)
        }) {
            Path cut = TestFiles.bytes(folder.resolve(name), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> AudioFile.read(cut))
                    .as(length + " bytes")
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(name);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, 0x7fffffff})
    void aStreamedWavIsReadToItsEnd(int claimedBytes) {
        byte[] wav = TestFiles.wavBytes(1, 1, 16, 16_000, new byte[2000]);
        ByteBuffer.wrap(wav)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(40, claimedBytes)
                .putInt(4, claimedBytes == 0 ? 36 : claimedBytes);
        assertThat(AudioFile.read(TestFiles.bytes(folder.resolve("a.wav"), wav)).length())
                .isEqualTo(1000);
    }

    @ParameterizedTest
    @CsvSource({"44100,7000", "48000,200", "22050,3000", "96000,7000", "8000,3400", "22051,1000"})
    void resamplingKeepsAToneInLevelAndTime(int rate, double hertz) {
        float[] actual = samplesOf(new Audio(TestFiles.sine(hertz, 10_000, 1, rate), rate).resampled(16_000));
        float[] expected = TestFiles.sine(hertz, 10_000, 1, 16_000);
        assertThat(actual).hasSameSizeAs(expected);
        assertThat(Arrays.copyOfRange(actual, 500, 15_500))
                .containsExactly(Arrays.copyOfRange(expected, 500, 15_500), within(5f));
    }

    @Test
    void resamplingRemovesWhatWouldAlias() {
        float[] actual = samplesOf(new Audio(TestFiles.sine(8200, 10_000, 1, 44_100), 44_100).resampled(16_000));
        assertThat(Arrays.copyOfRange(actual, 500, 15_500)).containsExactly(new float[15_000], within(3f));
    }

    private static float[] samplesOf(Audio audio) {
        float[] samples = new float[audio.length()];
        audio.copy(0, samples, samples.length);
        return samples;
    }
}
