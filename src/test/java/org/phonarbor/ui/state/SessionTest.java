package org.phonarbor.ui.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.lexicon.Word;
import org.phonarbor.project.Project;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.WindowThread;

class SessionTest {
    private final WindowThread window = new WindowThread();
    private Session session;

    @BeforeEach
    void openAndStartALongJob(@TempDir Path root) {
        session = window.open(Project.create(
                root.resolve("p"), SyntheticCorpus.write(root, 1, 2).settings()));
        window.jobs().submit("Aligning", WindowThread::untilCancelled, never -> {});
    }

    @Test
    void stoppingLosesNoKindOfEdit() {
        session.change(settings -> settings.with(Keys.THRESHOLD, OptionalDouble.of(7.0)));
        session.changePronunciations(added -> added.add("umi", "u m i", Set.of("u", "m", "i")));
        session.changeProject(stored -> stored.save(stored.settings().with(Keys.ITERATIONS, 2)));
        session.addVariant(stored -> stored.saveAs("other", stored.settings()), true);

        window.jobs().cancelAll();
        window.finishJobs();

        Project saved = Project.open(session.project().folder());
        assertThat(saved.settings().get(Keys.THRESHOLD)).hasValue(7);
        assertThat(saved.settings().get(Keys.ITERATIONS)).isEqualTo(2);
        assertThat(saved.variantNames()).containsExactly("other");
        assertThat(new AddedPronunciations(saved.folder()).read())
                .map(Word::spelling)
                .containsExactly("umi");
        assertThat(saved.folder().resolve("models"))
                .as("Stop also holds for the training that was to follow")
                .doesNotExist();
    }

    @Test
    void aSmallChangeIsSavedAndReadWhileTheJobGoesOn() {
        session.change(settings -> settings.with(Keys.THRESHOLD, OptionalDouble.of(7.0)));
        session.changePronunciations(added -> added.add("umi", "u m i", Set.of()));
        window.runUntil(() -> window.jobs().running().size() == 1);

        assertThat(session.project().settings().get(Keys.THRESHOLD)).hasValue(7);
        assertThat(session.inputs().orElseThrow().lexicon().find("umi")).isPresent();
        window.jobs().cancelAll();
        window.finishJobs();
    }

    @Test
    void theSettingsShowAChangeAtOnceAndKeepItIfReadingIsCancelled() {
        List<Double> shown = new ArrayList<>();
        session.settingsProperty().subscribe(settings -> shown.add(TrainingOptions.threshold(settings)));

        for (double threshold : new double[] {7, 100, 9}) {
            session.change(settings -> settings.with(Keys.THRESHOLD, OptionalDouble.of(threshold)));
        }
        window.jobs().cancelAll();
        window.finishJobs();
        session.refresh();
        window.finishJobs();

        assertThat(shown).containsExactly(100.0, 7.0, 100.0, 9.0);
        assertThat(session.project().settings().get(Keys.THRESHOLD)).hasValue(9);
    }

    @Test
    void aChangeThatCannotBeSavedIsReportedAndTakenBack() {
        session.change(settings -> settings.withText(Keys.THRESHOLD, "many"));
        session.change(settings -> settings.with(Keys.CEPSTRA, 30));
        assertThat(session.settingsProperty().get().get(Keys.CEPSTRA)).isEqualTo(30);

        window.jobs().running().get(0).cancel();
        window.finishJobs();

        assertThat(window.failures())
                .as("no number, and more cepstra than channels")
                .hasSize(2);
        assertThat(session.settingsProperty().get())
                .isEqualTo(Project.open(session.project().folder()).settings());
    }
}
