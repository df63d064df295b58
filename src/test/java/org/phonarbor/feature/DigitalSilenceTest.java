package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.audio.Audio;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

class DigitalSilenceTest {
    private static final Settings PLAIN =
            Preset.STANDARD.settings().with(Keys.FEATURE_SPEC, "mfcc+energy").with(Keys.REMOVE_MEAN, false);
    private static final int ENERGY = 12;

    @ParameterizedTest
    @ValueSource(ints = {16_000, 44_100})
    void zerosTakeTheLevelOfTheBackground(int rate) {
        float[] samples = speechInNoise(rate);
        Features whole = analysed(samples, rate, false);
        Arrays.fill(samples, 0, rate / 4, 0f);
        Features filled = analysed(samples, rate, true);
        assertThat(analysed(samples, rate, false).get(5, ENERGY)).isZero();
        for (int t = 0; t < whole.frames(); t++) {
            assertThat(filled.get(t, ENERGY)).isCloseTo(whole.get(t, ENERGY), within(t < 30 ? 1f : 0f));
        }
    }

    @Test
    void soundWithoutZerosOrWithNothingElseStaysAsItIs() {
        for (float[] samples : List.of(speechInNoise(16_000), new float[16_000])) {
            assertThat(analysed(samples, 16_000, true).asBuffer())
                    .isEqualTo(analysed(samples, 16_000, false).asBuffer());
        }
    }

    private static float[] speechInNoise(int rate) {
        Random random = new Random(1);
        float[] samples = new float[rate];
        for (int n = 0; n < rate; n++) {
            samples[n] = (float) (random.nextGaussian() * (n > 0.6 * rate ? 3000 : 30));
        }
        return samples;
    }

    private static Features analysed(float[] samples, int rate, boolean fill) {
        return new FrontEnd(AnalysisSettings.analysisOf(PLAIN.with(Keys.FILL_ZEROS, fill)))
                .compute(new Audio(samples, rate), Progress.NONE);
    }
}
