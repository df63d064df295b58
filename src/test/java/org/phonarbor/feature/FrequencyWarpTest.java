package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.ReferenceData;

class FrequencyWarpTest {
    @ParameterizedTest
    @CsvSource({"mfcc, 0", "mfcc+c0, 15", "mfcc, 21", "mfcc, 30", "mfcc, 48", "fbank, 0", "lpcc, 0"})
    void theMatrixIsTheIdentityAtFactorOneAndMovesSmoothly(String spec, int channels) {
        Analysis analysis = Analysis.IPA.withSpec(FeatureSpec.parse(spec));
        for (FrequencyWarp warp : List.of(FrequencyWarp.linear(analysis, channels), FrequencyWarp.allPass(analysis))) {
            assertThat(warp.spectralMatrix(1)
                            .minus(SimpleMatrix.identity(analysis.dimension()))
                            .elementMaxAbs())
                    .isLessThan(1e-9);
            for (int step = 0; step < 70; step++) {
                double factor = 0.7 + 0.01 * step;
                assertThat(warp.spectralMatrix(factor + 0.001)
                                .minus(warp.spectralMatrix(factor))
                                .elementMaxAbs())
                        .as("at %s", factor)
                        .isLessThan(0.1);
            }
        }
    }

    /** Oppenheim and Johnson's first row, as Emori and Shinoda print it: (1 - a²) (c1 + 2 a c2 + 3 a² c3 + ...). */
    @Test
    void theAllPassMatrixHasItsKnownFirstRow() {
        double a = 0.1;
        SimpleMatrix matrix = FrequencyWarp.allPass(
                        AnalysisSettings.analysisOf(Preset.STANDARD.settings().with(Keys.LIFTER, 0)))
                .spectralMatrix((1 + a) / (1 - a));
        for (int k = 1; k <= 6; k++) {
            assertThat(matrix.get(0, k - 1)).isCloseTo((1 - a * a) * k * Math.pow(a, k - 1), within(1e-3));
        }
    }

    @Test
    void deltasTakeTheMatrixAndEnergyStays() {
        Analysis analysis = AnalysisSettings.analysisOf(Preset.STANDARD
                .settings()
                .with(Keys.FEATURE_SPEC, "mfcc+energy+delta+denergy+accel+laif1")
                .with(Keys.REMOVE_MEAN, false));
        FrequencyWarp warp = FrequencyWarp.linear(analysis, 0);
        SimpleMatrix expected = SimpleMatrix.identity(51);
        IntStream.of(0, 13, 26).forEach(first -> expected.insertIntoThis(first, first, warp.spectralMatrix(1.1)));
        assertThat(warp.at(1.1).matrix().isIdentical(expected, 0)).isTrue();
        assertThat(warp.at(1.1).offset().rows(0, 12).elementMaxAbs()).isPositive();
        assertThat(warp.at(1.1).offset().rows(12, 51).elementMaxAbs()).isZero();
        assertThat(FrequencyWarp.linear(Analysis.IPA, 0).at(1.1).offset().elementMaxAbs())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"mfcc, true, 1.12, 0.35", "mfcc, true, 0.88, 0.45", "mfcc, false, 1.12, 0.45", "lpcc, true, 1.12, 0.5"})
    void theMapComesNearATrulyStretchedAnalysis(String spec, boolean removeMean, double factor, double shareLeft) {
        Analysis analysis = AnalysisSettings.analysisOf(
                Preset.STANDARD.settings().with(Keys.FEATURE_SPEC, spec).with(Keys.REMOVE_MEAN, removeMean));
        Audio sound = AudioFile.read(ReferenceData.htk("frontend/wav/cen8-msjm-b.wav"));
        SimpleMatrix plain = framesOf(analysis, sound);
        SimpleMatrix stretched = framesOf(analysis.withTractLength(1 / factor), sound);
        FrequencyWarp.Affine map = FrequencyWarp.linear(analysis, 0).at(factor);
        SimpleMatrix mapped =
                map.matrix().mult(plain).plus(map.offset().mult(SimpleMatrix.ones(1, plain.getNumCols())));
        assertThat(mapped.minus(stretched).normF())
                .isLessThan(shareLeft * plain.minus(stretched).normF());
    }

    private static SimpleMatrix framesOf(Analysis analysis, Audio sound) {
        Features features = new FrontEnd(analysis).compute(sound, Progress.NONE);
        return new SimpleMatrix(IntStream.range(0, features.dimension())
                .mapToObj(d -> IntStream.range(0, features.frames())
                        .mapToDouble(t -> features.get(t, d))
                        .toArray())
                .toArray(double[][]::new));
    }
}
