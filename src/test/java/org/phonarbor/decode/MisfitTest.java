package org.phonarbor.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;
import org.phonarbor.testing.RandomModels;

class MisfitTest {
    @Property(tries = 60, seed = "1")
    void isTheBestStatesLogDensityLessTheAlignedOnes(@ForAll long seed) {
        Random random = new Random(seed);
        int dimension = 1 + random.nextInt(30);
        AcousticModel model = RandomModels.model(random, dimension);
        Features frames = RandomModels.frames(random, 20 + random.nextInt(80), dimension);
        Word word = new Word("all", List.of(new Pronunciation(RandomModels.transcript(random, 3))));
        Alignment alignment = new Aligner(model, Beam.UNPRUNED.widths(), Pauses.NONE, Progress.NONE)
                .align(List.of(word), frames)
                .orElseThrow();

        float[] misfit = new Misfit(model, Progress.NONE).perFrame(alignment, frames);

        assertThat(misfit).hasSize(frames.frames());
        alignment.phones().stream()
                .flatMap(phone -> phone.states().stream())
                .forEach(span -> IntStream.range(span.start(), span.end()).forEach(t -> {
                    double best = model.states().stream()
                            .mapToDouble(state -> RandomModels.logDensity(state, frames, t))
                            .max()
                            .orElseThrow();
                    double aligned = RandomModels.logDensity(model.states().get(span.state()), frames, t);
                    assertThat((double) misfit[t]).isCloseTo(best - aligned, within(1e-3));
                }));
    }
}
