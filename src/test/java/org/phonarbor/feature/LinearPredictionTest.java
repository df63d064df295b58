package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.audio.Audio;
import org.phonarbor.exchange.FeatureExport;
import org.phonarbor.format.htk.FeatureFile;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.ReadyAnalysis;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.Htk;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;

class LinearPredictionTest {
    private static final double RADIUS = 0.95;
    private static final double ANGLE = 0.8;

    /** Long plain frames, so that the estimate is near the process. */
    private static final Settings PLAIN = Preset.STANDARD
            .settings()
            .with(Keys.FEATURE_SPEC, "lpcc")
            .with(Keys.WINDOW, 100.0)
            .with(Keys.PRE_EMPHASIS, 0.0)
            .with(Keys.LIFTER, 0)
            .with(Keys.REMOVE_MEAN, false)
            .with(Keys.LPC_ORDER, 2);

    @TempDir
    Path folder;

    @Test
    void twoPolesHaveTheirKnownCepstrum() {
        double[] mean =
                meanOf(new FrontEnd(AnalysisSettings.analysisOf(PLAIN)).compute(resonance(ANGLE), Progress.NONE));
        for (int n = 1; n <= 12; n++) {
            assertThat(mean[n - 1]).isCloseTo(2 * Math.pow(RADIUS, n) * Math.cos(n * ANGLE) / n, within(0.01));
        }
    }

    @Test
    void theMeanSpectrumIsTheResonances() {
        Analysis analysis =
                AnalysisSettings.analysisOf(PLAIN.with(Keys.CEPSTRA, 100).with(Keys.LIFTER, 200));
        double[] mean = meanOf(new FrontEnd(analysis).compute(resonance(ANGLE), Progress.NONE));
        MeanSpectrum spectrum = new MeanSpectrum(analysis);
        double[] decibels = spectrum.decibels(d -> mean[d]);
        for (int i = 0; i < decibels.length; i++) {
            double angle = 2 * Math.PI * spectrum.hertz(i) / 16_000;
            double squared = DoubleStream.of(angle - ANGLE, angle + ANGLE)
                    .map(apart -> 1 + RADIUS * RADIUS - 2 * RADIUS * Math.cos(apart))
                    .reduce(1, (one, other) -> one * other);
            assertThat(decibels[i]).isCloseTo(-10 * Math.log10(squared), within(0.7));
        }
    }

    @Test
    void aLongerTractLowersTheResonance() {
        Analysis warped = AnalysisSettings.analysisOf(
                        PLAIN.with(Keys.LPC_ORDER, 12).with(Keys.CEPSTRA, 100))
                .withTractLength(1.2);
        double[] mean = meanOf(new FrontEnd(warped).compute(resonance(ANGLE), Progress.NONE));
        MeanSpectrum spectrum = new MeanSpectrum(warped);
        double[] decibels = spectrum.decibels(d -> mean[d]);
        int peak = IntStream.range(0, decibels.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> decibels[i]))
                .orElseThrow();
        assertThat(spectrum.hertz(peak)).isCloseTo(ANGLE / (2 * Math.PI) * 16_000 / 1.2, within(63.0));
    }

    @Test
    void digitalSilenceGivesZeros() {
        assertThat(meanOf(new FrontEnd(AnalysisSettings.analysisOf(PLAIN))
                        .compute(new Audio(new float[4000], 16_000), Progress.NONE)))
                .containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({"LPCEPSTRA_E_D_Z, 16, 16, 22", "LPCEPSTRA, 18, 18, 0", "LPCEPSTRA_D_A, 20, 12, 22"})
    void matchesHCopy(String kind, int order, int count, int lifter) throws IOException, InterruptedException {
        Htk.assumeInstalled();
        Path sound = ReferenceData.htk("frontend/wav/cen8-msjm-b.wav");
        Path config = TestFiles.text(
                folder.resolve("config"),
                "SOURCEFORMAT = WAV\nTARGETRATE = 50000\nWINDOWSIZE = 200000\nTARGETKIND = %s\nLPCORDER = %d\nNUMCEPS = %d\nCEPLIFTER = %d\n"
                        .formatted(kind, order, count, lifter));
        Htk.run(folder, "HCopy -C config " + sound + " theirs");
        FeatureFile ours = new FeatureExport(HtkConfig.read(config))
                .run(sound, TestFiles.output(folder.resolve("ours")), Progress.NONE);
        FeatureFile theirs = FeatureFile.read(folder.resolve("theirs"));
        assertThat(ours.kind()).isEqualTo(theirs.kind());
        assertThat(ModelAssertions.largestDifference(ours.features(), theirs.features()))
                .isLessThan(5e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "lpcc-12k, 34, 240, 60, LPCEPSTRA_E_D_Z",
        "mfcc-12k, 26, 240, 120, MFCC_D_Z_0",
        "ipa, 25, 400, 160, MFCC_E_D_N_Z"
    })
    void theReadyAnalysesAreThePapers(String name, int values, int window, int shift, String kind) {
        Settings settings = ReadyAnalysis.named(name).applyTo(PLAIN);
        Analysis analysis = AnalysisSettings.analysisOf(settings);
        assertThat(List.of(
                        analysis.dimension(),
                        analysis.frames().windowSamples(),
                        analysis.frames().shiftSamples()))
                .containsExactly(values, window, shift);
        assertThat(ParameterKind.of(analysis)).hasToString(kind);
        assertThat(ReadyAnalysis.of(settings)).contains(ReadyAnalysis.named(name));
    }

    private static Audio resonance(double angle) {
        Random random = new Random(1);
        float[] samples = new float[160_000];
        for (int n = 2; n < samples.length; n++) {
            samples[n] = (float) (2 * RADIUS * Math.cos(angle) * samples[n - 1]
                    - RADIUS * RADIUS * samples[n - 2]
                    + 100 * random.nextGaussian());
        }
        return new Audio(samples, 16_000);
    }

    private static double[] meanOf(Features features) {
        return IntStream.range(0, features.dimension())
                .mapToDouble(d -> IntStream.range(0, features.frames())
                        .mapToDouble(t -> features.get(t, d))
                        .average()
                        .orElseThrow())
                .toArray();
    }
}
