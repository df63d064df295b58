package org.phonarbor.ui.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.corpus.Segment;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.io.TextFile;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.study.Lane;
import org.phonarbor.study.Mark;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.SoundPlayer;

class SignalModelTest {
    private final WindowThread window = new WindowThread();

    @TempDir
    Path root;

    @Test
    void previewsAnAnalysisWithoutSavingItAndComparesTwoSounds() {
        Session session = window.open(TrainedProjects.in(root));
        SignalModel model = new SignalModel(session, window.jobs());
        Supplier<List<SignalPanel>> settled = () -> {
            window.runUntil(
                    () -> !model.isBusy() && !session.stageChoice().trained().isLoading());
            return model.figureProperty().get().panels();
        };
        SignalPanel panel = settled.get().get(0);
        assertThat(panel.marks(Lane.WORDS))
                .map(Mark::text)
                .isEqualTo(TextFile.fields(TextFile.read(root.resolve("corpus/s0/u0.lab"))));
        assertThat(panel.marks(Lane.WORDS).get(0).start())
                .as("the synthetic speech starts after 0.125 s")
                .isCloseTo(0.125, within(0.04));

        model.preview.set(model.preview.get().with(Keys.CHANNELS, 40));
        model.laifBlock.set(12);
        assertThat(Stream.of(Lane.FBANK, Lane.LAIF))
                .map(lane -> settled.get().get(0).valuesAt(lane, 0.3).length)
                .containsExactly(40, 1);
        assertThat(Project.open(session.project().folder()).settings().get(Keys.CHANNELS))
                .isEqualTo(24);

        model.comparison.set(SignalModel.Comparison.WARPED);
        assertThat(settled.get().get(1).valuesAt(Lane.MFCC, 0.3))
                .hasSize(12)
                .isNotEqualTo(settled.get().get(0).valuesAt(Lane.MFCC, 0.3));
        model.comparison.set(SignalModel.Comparison.UTTERANCE);
        model.otherUtterance.set("s3/u3");
        assertThat(settled.get()).map(SignalPanel::title).containsExactly("s0/u0", "s3/u3");

        List<Mark> words = settled.get().get(0).marks(Lane.WORDS);
        model.adoptPreview();
        window.finishJobs();
        assertThat(session.project().settings().get(Keys.CHANNELS)).isEqualTo(40);
        assertThat(settled.get().get(0).marks(Lane.WORDS))
                .as("the stale model aligns with the analysis that it was trained with")
                .hasSize(3)
                .isEqualTo(words);
        assertThat(window.failures()).isEmpty();
    }

    @Test
    void aKeyGoesToTheDoubtfulWordAndTypingReplacesIt() {
        Project project = TrainedProjects.in(root);
        Path label = root.resolve("corpus/s0/u0.lab");
        List<String> spoken = TextFile.fields(TextFile.read(label).strip());
        String wrong = spoken.get(1).equals("sumi") ? "usa" : "sumi";
        TestFiles.text(label, "<b>" + spoken.get(0) + "</b> " + wrong + " " + spoken.get(2));
        Session session = window.open(project);
        SignalModel model = new SignalModel(session, window.jobs());
        SignalEditor editor = new SignalEditor(model, new SoundPlayer(window.jobs(), window.failures()::add), () -> {});
        window.runUntil(() -> !model.isBusy() && model.corrector.aligned().isPresent());

        List<Segment> doubtful = model.corrector.aligned().get().require().words().stream()
                .filter(Segment::isDoubtful)
                .toList();
        assertThat(doubtful).map(Segment::text).contains(wrong);
        for (Segment word : doubtful) {
            editor.run(SignalCommand.NEXT_DOUBTFUL);
            assertThat(model.timeline.selected()).contains(new TimeSpan(word.start(), word.end()));
        }
        model.timeline.placeCursor(doubtful.stream()
                .filter(word -> word.text().equals(wrong))
                .findFirst()
                .orElseThrow()
                .middle());
        editor.run(SignalCommand.LABEL);
        editor.label(spoken.get(1));
        window.finishJobs();
        window.runUntil(() -> !model.isBusy()
                && model.corrector.aligned().filter(now -> !now.isDoubtful()).isPresent());
        assertThat(model.shown.get().transcript().text())
                .isEqualTo("<b>" + spoken.get(0) + "</b> " + spoken.get(1) + " " + spoken.get(2));
        // Work in the background must not write into the folder while that is removed.
        window.runUntil(() -> window.jobs().running().isEmpty()
                && !model.isBusy()
                && !session.stageChoice().trained().isLoading());
    }

    @Test
    void zoomingPanningAndPlayingStayWithinTheSound() {
        Timeline timeline = new Timeline();
        timeline.setDuration(10);
        timeline.zoom(0.5, 8);
        assertThat(timeline.visible()).isEqualTo(new TimeSpan(4, 9));
        timeline.pan(1);
        assertThat(timeline.toPlay()).isEqualTo(new TimeSpan(5, 10));
        timeline.select(7, 7);
        assertThat(timeline.toPlay()).isEqualTo(new TimeSpan(7, 10));
        timeline.select(12, 6);
        timeline.showSelected();
        assertThat(List.of(timeline.toPlay(), timeline.visible())).containsOnly(new TimeSpan(6, 10));
        timeline.zoom(100);
        assertThat(timeline.visible()).isEqualTo(new TimeSpan(0, 10));
    }
}
