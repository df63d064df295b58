package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.audio.Audio;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.progress.Progress;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.TestFiles;

class FrontEndTest {
    private static final Audio NOISE = noise(1);

    @Test
    void digitalSilenceGivesSmallFiniteValues() {
        float[] samples = TestFiles.sine(500, 8000, 1, 16_000);
        Arrays.fill(samples, 4000, 9000, 0f);
        Features features = compute("mfcc+energy+delta+denergy+accel", new Audio(samples, 16_000));
        assertThat(IntStream.range(0, features.frames()))
                .allMatch(t -> IntStream.range(0, 39).allMatch(d -> Math.abs(features.get(t, d)) < 100));
    }

    @Test
    void theRecordingLevelDoesNotMatter() {
        assertThat(ModelAssertions.largestDifference(
                        compute("mfcc+delta+denergy", noise(4)), compute("mfcc+delta+denergy", NOISE)))
                .isLessThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "mfcc,12,MFCC_Z",
        "mfcc+delta,24,MFCC_D_Z",
        "denergy + Delta + MFCC,25,MFCC_E_D_N_Z",
        "mfcc+energy+delta+denergy+accel,39,MFCC_E_D_A_Z",
        "mfcc+c0+delta+accel,39,MFCC_D_A_Z_0",
        "fbank+energy,25,FBANK_E_Z",
        "mfcc+energy+delta,25,USER",
        "mfcc+denergy,13,USER"
    })
    void eachSpecificationHasItsSizeAndKind(String spec, int dimension, String kind) {
        Analysis analysis = Analysis.IPA.withSpec(FeatureSpec.parse(spec));
        Features features = compute(spec, NOISE);
        assertThat(List.of(features.dimension(), analysis.dimension())).containsOnly(dimension);
        assertThat(features.frames()).isEqualTo((8000 - 400) / 160 + 1);
        assertThat(ParameterKind.of(analysis)).hasToString(kind);
    }

    @Test
    void theDeltaOfARampIsItsSlope() {
        Features deltas = Deltas.of(new Features(new float[] {0, 3, 6, 9, 12, 15, 18}, 1), 2);
        assertThat(new float[] {deltas.get(0, 0), deltas.get(3, 0)})
                .containsExactly(new float[] {(3 + 2 * 6) / 10f, 3}, within(1e-6f));
    }

    @Test
    void aMistypedPartGetsASuggestion() {
        assertThatThrownBy(() -> FeatureSpec.parse("mfcc+detla")).hasMessageContaining("Did you mean delta");
    }

    private static Features compute(String spec, Audio audio) {
        return new FrontEnd(Analysis.IPA.withSpec(FeatureSpec.parse(spec))).compute(audio, Progress.NONE);
    }

    private static Audio noise(double gain) {
        Random random = new Random(1);
        float[] samples = new float[8000];
        IntStream.range(0, samples.length).forEach(n -> samples[n] = (float) (gain * 1000 * random.nextGaussian()));
        return new Audio(samples, 16_000);
    }
}
