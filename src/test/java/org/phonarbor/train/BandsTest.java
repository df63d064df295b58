package org.phonarbor.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.RandomModels;

class BandsTest {
    private final BaumWelch baumWelch = new BaumWelch(Pruning.NONE, new Workers(2));

    @Test
    void theSameModelFindsTheSameLikelihoodInItsOwnBands() {
        for (int seed = 0; seed < 50; seed++) {
            Random random = new Random(seed);
            AcousticModel model = RandomModels.model(random, 3);
            List<Example> examples = List.of(new Example(
                    "u",
                    RandomModels.frames(random, 150, 3),
                    model.hmms().sequenceFor(RandomModels.transcript(random, 12))));
            Bands bands = new Bands(1);
            double everywhere = baumWelch
                    .gather(model, examples, bands, Progress.NONE)
                    .likelihood()
                    .total();
            assertThat(baumWelch
                            .gather(model, examples, bands, Progress.NONE)
                            .likelihood()
                            .total())
                    .isCloseTo(everywhere, within(1e-6));
        }
    }

    @Test
    void aBandLeavesOutPathsAndOneThatLeavesNoneIsDropped() {
        Random random = new Random(1);
        AcousticModel model = RandomModels.model(random, 3);
        List<Hmm> hmms = model.hmms().sequenceFor(RandomModels.transcript(random, 12));
        Function<Integer, List<Example>> speech =
                frames -> List.of(new Example("u", RandomModels.frames(random, frames, 3), hmms));
        BaumWelch pruned = new BaumWelch(new Pruning(Beam.UNPRUNED, 8), new Workers(1));
        Bands bands = new Bands(1);
        pruned.gather(model, speech.apply(2000), bands, Progress.NONE);
        List<Example> other = speech.apply(2000);
        assertThat(pruned.gather(model, other, bands, Progress.NONE)
                        .likelihood()
                        .total())
                .isLessThan(pruned.score(model, other, Progress.NONE).total() - 1);
        List<Example> longer = speech.apply(2100);
        assertThat(pruned.gather(model, longer, bands, Progress.NONE)
                        .likelihood()
                        .total())
                .isEqualTo(pruned.score(model, longer, Progress.NONE).total());
    }

    @Test
    void aDeepBandIsKeptUntilTheNextPowerOfTwo() {
        Random random = new Random(1);
        AcousticModel model = RandomModels.model(random, 3);
        List<Hmm> hmms = model.hmms().sequenceFor(RandomModels.transcript(random, 12));
        BaumWelch pruned = new BaumWelch(new Pruning(Beam.UNPRUNED, 8), new Workers(1));
        Bands bands = Bands.ofDepth(8);
        List<Integer> inFull = new ArrayList<>();
        for (int iteration = 1; iteration <= 17; iteration++) {
            // Other frames have other paths, which a band that was kept leaves out.
            List<Example> speech = List.of(new Example("u", RandomModels.frames(random, 2000, 3), hmms));
            bands.beforeIteration(iteration);
            if (pruned.gather(model, speech, bands, Progress.NONE).likelihood().total()
                    > pruned.score(model, speech, Progress.NONE).total() - 1e-6) {
                inFull.add(iteration);
            }
        }
        assertThat(inFull).containsExactly(1, 2, 4, 8, 16);
    }
}
