package org.phonarbor.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.ReadyModel;

class SubstitutionsTest {
    @Test
    void randomModelsGiveTheAnswersOfRescoring() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            AcousticModel model = RandomModels.model(random, 3);
            List<String> labels = RandomModels.transcript(random, 1 + random.nextInt(6));
            assertSame(model, labels, RandomModels.frames(random, 3 * labels.size() + random.nextInt(70), 3));
        }
    }

    @ParameterizedTest
    @CsvSource({"mono-1, 5", "tied-4, 3"})
    void soDoesRealSpeechAlsoWithTriphones(String stage, int utterances) {
        Variant variant = Variant.read(TrainedProjects.referenceRecipe(), Workers.allCores(), Progress.NONE);
        AcousticModel model = ReadyModel.of(variant, stage).hmms();
        FrontEnd frontEnd = new FrontEnd(variant.project().analysis());
        Map<String, List<String>> labels = variant.labels();
        variant.inputs().training().stream()
                .limit(utterances)
                .forEach(entry -> assertSame(
                        model,
                        labels.get(entry.id()),
                        frontEnd.compute(entry.utterance().read(), Progress.NONE)));
    }

    private static void assertSame(AcousticModel model, List<String> labels, Features frames) {
        assertThat(new Substitutions(model, Progress.NONE).evaluate(labels, frames))
                .zipSatisfy(new Rescoring(model, Beam.UNPRUNED).evaluate(labels, frames), (fast, plain) -> {
                    assertThat(List.of(fast.place(), fast.hypothesis()))
                            .isEqualTo(List.of(plain.place(), plain.hypothesis()));
                    assertThat(fast.score()).isCloseTo(plain.score(), within(1e-4));
                });
    }
}
