package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.audio.Audio;
import org.phonarbor.progress.Progress;

class FrameCuesTest {
    /** Noise that becomes ten times as strong has 100 times the energy, whichever values tell it. */
    @ParameterizedTest
    @ValueSource(
            strings = {"mfcc+energy", "mfcc+c0+delta", "fbank", "mfcc+delta+denergy", "mfcc+denergy", "lpcc+energy"})
    void aStepOfTwentyDecibelsShowsInTheLevelAndTheChange(String spec) {
        Random random = new Random(1);
        float[] samples = new float[16_000];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (float) (random.nextGaussian() * (n < 8000 ? 100 : 1000));
        }
        Analysis analysis = Analysis.IPA.withSpec(FeatureSpec.parse(spec));
        FrameCues cues = new FrameCues(
                new FrontEnd(analysis).compute(new Audio(samples, 16_000), Progress.NONE),
                analysis,
                FeatureTransforms.NONE);
        assertThat(cues.level(80) - cues.level(20)).isCloseTo(Math.log(100), within(0.4));
        int sharpest = IntStream.range(0, cues.frames())
                .boxed()
                .max(Comparator.comparingDouble(cues::change))
                .orElseThrow();
        assertThat(analysis.frames().startOf(sharpest)).isCloseTo(0.5, within(0.015));
    }
}
