package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.testing.ReferenceData;

class SoundPrintTest {
    @Test
    void aWordIsFoundAgainAtAnotherRateGainAndTimeButNotInAnotherTake() {
        Path speaker = ReferenceData.path("corpora/digits/nicolas");
        for (int digit = 0; digit < 10; digit++) {
            Audio take = AudioFile.read(speaker.resolve(digit + "_0.flac"));
            SoundPrint print = new SoundPrint(SoundPrint.of(take).toBytes());
            float[] later = new float[take.length() + 1000];
            for (int n = 0; n < take.length(); n++) {
                later[n + 584] = 0.3f * take.sample(n);
            }
            Audio converted = new Audio(later, take.sampleRate()).resampled(44_100);
            assertThat(print.find(converted, -1, 1).orElseThrow()).isCloseTo(0.073, within(0.0011));
            assertThat(print.isAt(converted, 0.073)).isTrue();
            assertThat(print.isAt(converted, 0.063)).isFalse();
            for (int other = 1; other < 10; other++) {
                assertThat(print.find(AudioFile.read(speaker.resolve(digit + "_" + other + ".flac")), -1, 1))
                        .isEmpty();
            }
        }
    }
}
