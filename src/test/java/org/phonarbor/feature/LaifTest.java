package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.audio.Audio;
import org.phonarbor.format.htk.FeatureFile;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;

class LaifTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 12})
    void matchesThePapersFormulaOnRealSpeech(int blockSize) {
        Features cepstra = FeatureFile.read(ReferenceData.htk("frontend/seed/cen8-msjm-b.htk"))
                .features()
                .columns(0, 12);
        List<String> listed =
                TextFile.fields(TextFile.read(ReferenceData.path("reference/laif/cen8-msjm-b.s" + blockSize + ".tsv")));
        float[] expected = new float[listed.size()];
        IntStream.range(0, expected.length).forEach(i -> expected[i] = Float.parseFloat(listed.get(i)));
        Features ours =
                Laif.of(cepstra, blockSize, LaifWindows.DEFAULT, Progress.NONE).span(16, 203);
        assertThat(ModelAssertions.largestDifference(ours, new Features(expected, 13 - blockSize)))
                .isLessThan(1e-3);
    }

    @Property(tries = 60, seed = "1")
    void noAffineMapWithinABlockChangesItsValue(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 12) int blockSize,
            @ForAll @IntRange(min = 0, max = 2) int shape) {
        Random random = new Random(seed);
        LaifWindows windows = new LaifWindows(
                14 + random.nextInt(8),
                14 + random.nextInt(8),
                List.of("even", "rising", "falling").get(shape));
        Features x = RandomModels.frames(random, 70, 12);
        int first = random.nextInt(13 - blockSize);
        // A rotation, a stretch and another rotation make any invertible matrix.
        SimpleSVD<SimpleMatrix> rotations =
                SimpleMatrix.random_DDRM(blockSize, blockSize, -1, 1, random).svd();
        SimpleMatrix map = rotations
                .getU()
                .mult(SimpleMatrix.diag(random.doubles(blockSize, 0.2, 5).toArray()))
                .mult(rotations.getV());
        double[] offset = random.doubles(blockSize, -20, 20).toArray();
        float[] mapped = new float[x.frames() * 12];
        for (int t = 0; t < x.frames(); t++) {
            int frame = t;
            for (int d = 0; d < 12; d++) {
                int row = d - first;
                mapped[t * 12 + d] = row < 0 || row >= blockSize
                        ? x.get(t, d)
                        : (float) (offset[row]
                                + IntStream.range(0, blockSize)
                                        .mapToDouble(k -> map.get(row, k) * x.get(frame, first + k))
                                        .sum());
            }
        }
        Features before = Laif.of(x, blockSize, windows, Progress.NONE);
        Features after = Laif.of(new Features(mapped, 12), blockSize, windows, Progress.NONE);
        assertThat(IntStream.range(0, x.frames()))
                .allSatisfy(t -> assertThat(after.get(t, first))
                        .isCloseTo(before.get(t, first), within(1e-3f * Math.max(1, before.get(t, first)))));
    }

    @Test
    void weightsApplyFromTheNearestFrameOutwards() {
        // Before frame 2: 3 and 1 with weights 3/4 and 1/4; after it: 7 and 11 likewise.
        Features laif =
                Laif.of(new Features(new float[] {1, 3, 7, 11}, 1), 1, new LaifWindows(2, 2, "3, 1"), Progress.NONE);
        assertThat((double) laif.get(2, 0)).isCloseTo((8 - 2.5) / Math.sqrt(0.75 + 3), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mfcc+laif1", "mfcc+laif2", "mfcc+laif12", "fbank+laif24"})
    void digitalSilenceGivesFiniteValues(String spec) {
        FrontEnd frontEnd = new FrontEnd(Analysis.IPA.withSpec(FeatureSpec.parse(spec)));
        Features silence = frontEnd.compute(new Audio(new float[16_000], 16_000), Progress.NONE);
        assertThat(ModelAssertions.largestDifference(
                        silence, new Features(new float[silence.frames() * silence.dimension()], silence.dimension())))
                .isLessThan(1e-6);
        float[] samples = TestFiles.sine(300, 5000, 2, 16_000);
        Arrays.fill(samples, 8000, 24_000, 0f);
        Features mixed = frontEnd.compute(new Audio(samples, 16_000), Progress.NONE);
        assertThat(IntStream.range(0, mixed.frames()))
                .allMatch(t -> IntStream.range(0, mixed.dimension()).allMatch(d -> Float.isFinite(mixed.get(t, d))));
    }

    @Test
    void impossibleOptionsAreExplained() {
        assertThat(Analysis.IPA.withSpec(FeatureSpec.parse("mfcc+laif13")).conflicts())
                .singleElement()
                .asString()
                .contains("larger than the 12 values");
        assertThat(new LaifWindows(3, 3, "1,2").conflicts(5, 12)).hasSize(2);
        assertThatThrownBy(() -> new LaifWindows(3, 3, "raising")).hasMessageContaining("Did you mean rising?");
    }
}
