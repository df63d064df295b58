package org.phonarbor.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.State;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.RandomModels;

/** The start by energy, annealing, smoothing, and the spans that hold training to a reference. */
class GuidedStartTest {
    private static final double NAN = Double.NaN;

    @Test
    void theLevelDecidesAwayFromTheEdgesOfTheSpeech() {
        // A click, a word with a closure, a long pause, and a second word.
        String loud = ".".repeat(5) + "##" + ".".repeat(13) + "#".repeat(10) + ".".repeat(10) + "#".repeat(5)
                + ".".repeat(45) + "#".repeat(10) + ".".repeat(10);
        String verdicts = Arrays.stream(EnergyStart.verdictsOn(
                        loud.chars().mapToDouble(c -> c == '#' ? 0 : -10).toArray(), 10))
                .map(verdict -> verdict == EnergyStart.Verdict.SPEECH
                        ? "#"
                        : verdict == EnergyStart.Verdict.SILENCE ? "." : "?")
                .collect(Collectors.joining());
        assertThat(verdicts)
                .isEqualTo(".".repeat(15)
                        + "?".repeat(10)
                        + "#".repeat(5)
                        + "?".repeat(10)
                        + "#".repeat(5)
                        + "?".repeat(20)
                        + ".".repeat(5)
                        + "?".repeat(20)
                        + "#".repeat(5)
                        + "?".repeat(10)
                        + ".".repeat(5));
        assertThat(EnergyStart.verdictsOn(new double[20], 10)).containsOnly(EnergyStart.Verdict.OPEN);
    }

    @Test
    void aRecordingCutCloseToItsSpeechHasNoSilenceToLearnFrom() {
        double[] trimmed = DoubleStream.concat(
                        DoubleStream.generate(() -> 0).limit(30),
                        DoubleStream.iterate(-1, level -> level - 0.5).limit(16))
                .toArray();
        assertThat(EnergyStart.isTrimmed(trimmed, 10)).isTrue();
        assertThat(Arrays.copyOf(EnergyStart.verdictsOnTrimmed(trimmed), 43)).containsOnly(EnergyStart.Verdict.SPEECH);
        assertThat(EnergyStart.isTrimmed(
                        DoubleStream.concat(
                                        Arrays.stream(trimmed),
                                        DoubleStream.generate(() -> -9).limit(20))
                                .toArray(),
                        10))
                .isFalse();
    }

    @Test
    void annealingRaisesTheDensitiesToItsPower() {
        Random random = new Random(1);
        AcousticModel model = RandomModels.model(random, 3);
        Features speech = RandomModels.frames(random, 4, 3);
        FrameBlocks frames = new FrameBlocks();
        speech.readInto(frames);
        Emissions emissions = new Emissions(Annealing.softened(model, 3), frames);
        emissions.moveTo(0);
        assertThat((double) emissions.of(1, 2))
                .isCloseTo(
                        0.03
                                * 1.35
                                * 1.35
                                * RandomModels.logDensity(model.states().get(1), speech, 2),
                        within(1e-4));
    }

    @Test
    void pooledStatesShareTheMeanAndVarianceOfAllTheirFrames() {
        double[] occupancy = {10, 20, 10};
        AcousticModel pooled =
                Annealing.pooled(model(List.of("a"), new float[] {0, 2, 4}, new float[] {1, 1, 1}), occupancy);
        assertThat(pooled.states()).allSatisfy(state -> assertGaussian(state, 2, 1 + 2));
        assertThat(occupancy).containsOnly(40);
    }

    @Test
    void smoothingFollowsItsFormulaAndLeavesSilence() {
        float[] means = {8, 8, 8, -8, -8, -8, 0, 0, 0, 5, 5, 5};
        float[] variances = {1, 1, 1, 3, 3, 3, 9, 9, 9, 7, 7, 7};
        double[] occupancy = {100, 100, 100, 100, 100, 100, 0, 0, 0, 50, 50, 50};
        AcousticModel smoothed =
                Smoothing.apply(model(List.of("ɑ", "s", "ɑː", "sil"), means, variances), occupancy, 100);
        assertThat(smoothed.states().get(0).components().get(0).gaussian().variance(0))
                .isCloseTo((100 * 1 + 100 * 2) / 200f, within(1e-5f));
        // The long vowel was never heard, and comes to lie near the short one.
        Gaussian unheard = smoothed.states().get(6).components().get(0).gaussian();
        assertThat(unheard.mean(0)).isBetween(6f, 8f);
        assertThat(unheard.variance(0)).isCloseTo(2, within(1e-5f));
        assertGaussian(smoothed.states().get(9), 5, 7);
    }

    @Test
    void placedPhonesAreHeldAndTheOthersLieBetweenThem() {
        assertThat(HeldSpan.of(
                        List.of(
                                new HeldSpan.Known(NAN, NAN, 3),
                                new HeldSpan.Known(10, 20, 3),
                                new HeldSpan.Known(NAN, NAN, 3),
                                new HeldSpan.Known(NAN, NAN, 3),
                                new HeldSpan.Known(40, 50, 3),
                                new HeldSpan.Known(NAN, NAN, 3)),
                        60))
                .containsExactly(
                        new HeldSpan(0, 10),
                        new HeldSpan(10, 20),
                        new HeldSpan(20, 40),
                        new HeldSpan(20, 40),
                        new HeldSpan(40, 50),
                        new HeldSpan(50, 60));
    }

    @Test
    void aPhoneThatIsTooShortForItsStatesMayBorrowFrames() {
        assertThat(HeldSpan.of(
                        List.of(
                                new HeldSpan.Known(0, 10, 3),
                                new HeldSpan.Known(10, 11, 3),
                                new HeldSpan.Known(11, 20, 3)),
                        20))
                .containsExactly(new HeldSpan(0, 10), new HeldSpan(8, 13), new HeldSpan(11, 20));
    }

    @Test
    void trainingGivesAHeldPhoneExactlyItsFrames() {
        AcousticModel model = model(List.of("a", "b"), new float[6], new float[] {1, 1, 1, 1, 1, 1});
        Example example = new Example(
                "u",
                RandomModels.frames(new Random(1), 30, 1),
                model.hmms().sequenceFor(List.of("a", "b")),
                false,
                List.of(new HeldSpan(0, 7), new HeldSpan(7, 30)));
        double[] occupancy = new BaumWelch(new Pruning(Beam.UNPRUNED, 700), new Workers(1))
                .gather(model, List.of(example), Progress.NONE)
                .occupancies(6);
        assertThat(Arrays.stream(occupancy, 0, 3).sum()).isCloseTo(7, within(1e-3));
    }

    private static void assertGaussian(State state, float mean, float variance) {
        assertThat(state.components().get(0).gaussian().means()).containsExactly(mean);
        assertThat(state.components().get(0).gaussian().variances()).containsExactly(variance);
    }

    private static AcousticModel model(List<String> phones, float[] means, float[] variances) {
        AcousticModel flat = FlatStart.model(phones, new Gaussian(new float[1], new float[] {1}), 0.01, "USER");
        return flat.withParameters(
                IntStream.range(0, means.length)
                        .mapToObj(s -> new State(
                                flat.states().get(s).name(),
                                new Gaussian(new float[] {means[s]}, new float[] {variances[s]})))
                        .toList(),
                flat.matrices());
    }
}
