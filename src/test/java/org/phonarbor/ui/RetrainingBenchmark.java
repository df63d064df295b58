package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;

/**
 * Times the window's first training on the field words, and then its learning from ten new corrections with the
 * alignment that follows. It is no part of the tests: run it with {@code mvn test -Dtest=RetrainingBenchmark} and the
 * reference data.
 */
class RetrainingBenchmark extends WindowTestBase {
    private static final int ROUNDS = 3;
    private static final int CORRECTIONS = 10;

    @Test
    void retraining() throws IOException {
        Path words = ReferenceData.path("corpora/field-words");
        Project project = Project.create(
                root.resolve("project"),
                NewProject.settingsFor(words.resolve("corpus"), Preset.ALIGNMENT, Progress.NONE)
                        .with(Keys.DICTIONARY, words.resolve("words.dict").toString()));
        AtomicReference<Session> session = new AtomicReference<>();
        interact(() -> session.set(window.open(project, View.TRAINING)));
        System.out.printf("training from nothing: %.2f s%n", secondsOf("#train"));
        clickOn("#view-align");
        System.out.printf("aligning: %.2f s%n", secondsOf("#align"));
        clickWhenEnabled("#align-page-1");

        List<Utterance> utterances = new ArrayList<>(
                session.get().variant().orElseThrow().inputs().corpus().utterances());
        Collections.shuffle(utterances, new Random(1));
        for (int round = 0; round < ROUNDS; round++) {
            for (Utterance each : utterances.subList(round * CORRECTIONS, (round + 1) * CORRECTIONS)) {
                String name = each.id() + ".TextGrid";
                TestFiles.bytes(
                        root.resolve("given").resolve(name),
                        Files.readAllBytes(words.resolve("reference").resolve(name)));
            }
            project.save(project.settings()
                    .with(Keys.REFERENCE, root.resolve("given").toString()));
            interact(session.get()::refresh);
            System.out.printf("ten new corrections, and aligning: %.2f s%n", secondsOf("#learn-corrections"));
            awaitText("#corrections-gain", "has learnt from");
        }
        assertThat(session.get().variant().orElseThrow().inputs().references().byUtterance())
                .hasSize(ROUNDS * CORRECTIONS);
    }

    /** From pressing a button in a quiet window until its job has ended. */
    private double secondsOf(String button) {
        await(
                button,
                () -> lookup(button)
                        .tryQuery()
                        .filter(node -> !node.isDisabled())
                        .isPresent());
        awaitIdle();
        sleep(2000);
        long start = System.nanoTime();
        interactNoWait(() -> lookup(button).queryButton().fire());
        await("the job's end", () -> window.jobs().running().isEmpty());
        return (System.nanoTime() - start) / 1e9;
    }
}
