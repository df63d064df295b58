package org.phonarbor.ui.recognise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.StageChoice;
import org.phonarbor.use.LastResult;

class RecogniseModelTest {
    private final WindowThread window = new WindowThread();

    @Test
    void aWrongReferenceIsTheOnlyErrorAndLeadsToItsPlace(@TempDir Path root) {
        Project project = TrainedProjects.in(root);
        Path test = SyntheticCorpus.write(root.resolve("test"), 1, 3).folder();
        List<String> spoken = TextFile.fields(TextFile.read(test.resolve("s0/u1.lab")));
        TestFiles.text(test.resolve("s0/u1.lab"), "wrong " + spoken.get(1) + " " + spoken.get(2));
        Session session = window.open(project.save(project.settings().with(Keys.TEST_CORPUS, test.toString())));
        RecogniseModel model = new RecogniseModel(session, window.jobs());

        model.recognise();
        window.finishJobs();

        assertThat(model.rows()).map(RecogniseModel.Row::errors).containsExactly(1.0, 0.0, 0.0);
        RecogniseModel.Row worst = model.rows().get(0);
        assertThat(worst.reference()).startsWith("wrong");
        assertThat(worst.hypothesis()).isEqualTo(spoken);
        assertThat(model.shown().orElseThrow().scores().rate().percent()).isCloseTo(100.0 / 9, within(1e-9));
        model.open(worst.utterance(), worst.edits().get(0));
        assertThat(session.selection().excerptProperty().get().part().start())
                .as("the synthetic speech starts after 0.125 s")
                .isCloseTo(0.125, within(0.04));

        model.save(TestFiles.output(root.resolve("hypotheses.trn")), false);
        window.runUntil(() -> window.jobs().statusProperty().get().startsWith("Wrote") && !model.sweep.isLoading());
        assertThat(root.resolve("hypotheses.trn")).content().contains(String.join(" ", spoken));
        assertThat(window.failures()).isEmpty();
    }

    @Test
    void aStageThatWasJustPickedIsTheOneThatRecognises(@TempDir Path root) {
        Session session = window.open(TrainedProjects.in(root));
        RecogniseModel model = new RecogniseModel(session, window.jobs());
        StageChoice choice = session.stageChoice(Use.RECOGNISING);
        window.runUntil(() -> choice.trained().value().isPresent());

        choice.pick("pause");
        model.recognise();
        window.finishJobs();

        Variant variant = session.variant().orElseThrow();
        assertThat(LastResult.recognitionOf(variant, Progress.NONE)
                        .orElseThrow()
                        .stage())
                .isEqualTo("pause");
    }
}
