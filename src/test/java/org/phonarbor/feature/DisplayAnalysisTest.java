package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.Envelope;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.TestFiles;

/** What the Signal and Models views compute, against formulas. */
class DisplayAnalysisTest {
    @ParameterizedTest
    @ValueSource(doubles = {5, 30})
    void aToneShowsAtItsFrequencyAndLevel(double windowMs) {
        float[] column =
                new Spectrogram(new Audio(TestFiles.sine(2000, 3276.8, 1, 16_000), 16_000), windowMs).columnAt(0.5);
        int peak = IntStream.range(0, column.length)
                .boxed()
                .max(Comparator.comparingDouble(bin -> column[bin]))
                .orElseThrow();
        double emphasis = 10 * Math.log10(1 + 0.97 * 0.97 - 2 * 0.97 * Math.cos(2 * Math.PI * 2000 / 16_000));
        assertThat(8000.0 * peak / column.length).isEqualTo(2000);
        assertThat((double) column[peak]).isCloseTo(-20 + emphasis, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {75, 120, 240, 440})
    void pitchIsTheFundamentalAndSilenceHasNone(double hertz) {
        float[] samples = new float[16_000];
        for (int harmonic = 1; harmonic <= 5; harmonic++) {
            float[] tone = TestFiles.sine(harmonic * hertz, 2000, 0.5, 16_000);
            IntStream.range(0, tone.length).forEach(n -> samples[n] += tone[n]);
        }
        PitchTrack pitch = new PitchTrack(new Audio(samples, 16_000), 8000);
        assertThat(pitch.at(0.25)).isCloseTo(hertz, withinPercentage(1));
        assertThat(pitch.at(0.75)).isNaN();
    }

    @Test
    void aShorterVocalTractRaisesAFormantInProportion() {
        Analysis analysis = Analysis.IPA.withSpec(FeatureSpec.parse("fbank"));
        ToIntBiFunction<Analysis, Double> strongest = (used, hertz) -> {
            Features channels = new FrontEnd(used)
                    .streams(new Audio(TestFiles.sine(hertz, 5000, 0.5, 16_000), 16_000), 2, Progress.NONE)
                    .filterBank();
            return IntStream.range(0, 24)
                    .boxed()
                    .max(Comparator.comparingDouble(c -> channels.get(20, c)))
                    .orElseThrow();
        };
        assertThat(strongest.applyAsInt(analysis.withTractLength(0.7), 1400.0))
                .isEqualTo(strongest.applyAsInt(analysis, 2000.0));
        assertThat(strongest.applyAsInt(analysis.withTractLength(1.4), 2800.0))
                .isEqualTo(strongest.applyAsInt(analysis, 2000.0));
    }

    @Test
    void allTheCepstraGiveBackTheFilterBank() {
        Analysis analysis = AnalysisSettings.analysisOf(Preset.STANDARD
                .settings()
                .with(Keys.FEATURE_SPEC, "mfcc+c0")
                .with(Keys.CEPSTRA, 23)
                .with(Keys.LIFTER, 30)
                .with(Keys.REMOVE_MEAN, false));
        Streams streams = new FrontEnd(analysis)
                .streams(new Audio(TestFiles.sine(700, 5000, 0.5, 16_000), 16_000), 2, Progress.NONE);
        double[] expected = IntStream.range(0, 24)
                .mapToDouble(c -> 20 * Math.log10(Math.exp(streams.filterBank().get(9, c))))
                .toArray();
        assertThat(new MeanSpectrum(analysis).decibels(d -> streams.spectral().get(9, d)))
                .containsExactly(expected, within(1e-3));
    }

    @Property(tries = 100, seed = "1")
    void theEnvelopeHasTheTrueExtremes(@ForAll long seed) {
        Random random = new Random(seed);
        float[] samples = new float[3000];
        IntStream.range(0, samples.length).forEach(n -> samples[n] = (float) random.nextGaussian());
        int start = random.nextInt(2999);
        int end = start + 1 + random.nextInt(3000 - start);
        DoubleSummaryStatistics plain =
                IntStream.range(start, end).mapToDouble(n -> samples[n]).summaryStatistics();
        assertThat(new Envelope(new Audio(samples, 16_000)).between(start, end))
                .isEqualTo(new Envelope.Range((float) plain.getMin(), (float) plain.getMax()));
    }
}
