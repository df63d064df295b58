package org.phonarbor.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.audio.Audio;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.testing.SyntheticCorpus;

class HmmSceneTest {
    @Test
    void walksLastAsLongAsTheModelExpectsAndSoundLikeThePhone(@TempDir Path root) {
        Project project = Project.create(
                root.resolve("p"), SyntheticCorpus.write(root, 4, 8).settings());
        Classroom room = new Classroom(Variant.read(project, new Workers(1), Progress.NONE));
        AcousticModel model =
                room.monophones(Classroom.ITERATIONS, Progress.NONE).model();
        HmmScene scene = new HmmScene(model, "s", room.analysis());
        Transitions matrix = model.transitionsOf(model.hmms().get("s"));
        double expected = IntStream.rangeClosed(1, 3)
                .mapToDouble(state -> 1 / (1 - matrix.probability(state, state)))
                .sum();
        assertThat(IntStream.range(0, 2000)
                        .map(seed -> scene.generate(new Random(seed), 1).size())
                        .average()
                        .orElseThrow())
                .isCloseTo(expected, within(0.05 * expected));

        // The synthetic s is two tones at 3,000 and 3,600 Hz, and the synthetic u has its own below 1,000 Hz.
        ToDoubleFunction<String> crossingsPerSecond = phone -> {
            Audio sound = Scene.HMM
                    .show(room, Map.of("phone", phone, "draw", "1", "spread", "0"), Progress.NONE)
                    .sounds()
                    .get(0)
                    .audio()
                    .get();
            return (double) IntStream.range(1, sound.length())
                            .filter(n -> sound.sample(n) * sound.sample(n - 1) < 0)
                            .count()
                    * sound.sampleRate()
                    / IntStream.range(0, sound.length())
                            .filter(n -> sound.sample(n) != 0)
                            .count();
        };
        assertThat(crossingsPerSecond.applyAsDouble("s")).isGreaterThan(2 * crossingsPerSecond.applyAsDouble("u"));
    }
}
