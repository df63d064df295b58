package org.phonarbor.apply;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.score.ErrorCounts;
import org.phonarbor.score.Scorecard;
import org.phonarbor.settings.Keys;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.RecognitionRun;

class WholeWordsTest {
    @TempDir
    Path folder;

    /** The figure of docs/results.md, with room for another processor's rounding. */
    @Test
    void digitsOfAnUnseenSpeakerAreMostlyRight() {
        Path digits = ReferenceData.path("corpora/digits");
        Project project = Project.create(folder, NewProject.settingsFor(digits, Preset.WORDS, Progress.NONE));
        ErrorCounts total = ErrorCounts.NONE;
        for (String speaker : List.of("george", "jackson", "lucas", "nicolas", "theo", "yweweler")) {
            Variant variant = TrainedProjects.trained(
                    project.saveAs(speaker, project.settings().with(Keys.HELD_OUT_SPEAKERS, speaker)));
            Scorecard scores = RecognitionRun.of(
                            ReadyModel.of(variant, Use.ALIGNING), Workers.allCores(), Progress.NONE)
                    .result()
                    .words();
            assertThat(scores.bySpeaker()).containsOnlyKeys(speaker);
            total = total.plus(scores.rate().counts());
        }

        assertThat(total.tokens()).isEqualTo(600);
        assertThat(total.percent()).isLessThan(12);
    }

    @Test
    void aWordHasTheStatesAskedForUnlessAnExampleHasFewerFrames() {
        Random random = new Random(1);
        for (int n = 0; n < 4; n++) {
            for (String word : List.of("long", "short")) {
                // 25 ms for the first frame, and 10 ms for each further one.
                float[] tone = TestFiles.sine(
                        word.equals("long") ? 400 : 1500, 3000, word.equals("long") ? 0.5 : 0.135 + 0.1 * n, 16_000);
                IntStream.range(0, tone.length).forEach(i -> tone[i] += (float) (100 * random.nextGaussian()));
                TestFiles.wav(folder.resolve("corpus/" + word + n + ".wav"), tone, 16_000);
                TestFiles.text(folder.resolve("corpus/" + word + n + ".lab"), word);
            }
        }
        Variant variant = TrainedProjects.trained(Project.create(
                folder.resolve("project"),
                NewProject.settingsFor(folder.resolve("corpus"), Preset.WORDS, Progress.NONE)
                        .with(Keys.HELD_OUT, 0.0)));
        TrainedStage stage = TrainedStage.of(variant, variant.lastFinished().orElseThrow());

        assertThat(List.of("long", "short"))
                .map(word -> stage.model().hmms().get(word).length())
                .containsExactly(25, 12);
        assertThat(variant.finished()).map(StageSummary::name).containsExactly("flat", "pause", "mono-1");
        assertThat(new StageFolder(variant.require("flat").folder()).log()).contains("too short: short 12");
    }
}
