package org.phonarbor.ui.align;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.io.TextFile;
import org.phonarbor.project.Project;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.state.Session;

class AlignModelTest {
    private final WindowThread window = new WindowThread();

    @Test
    void aWrongTextComesFirstUntilItIsCorrectedEvenDuringAnAlignment(@TempDir Path root) {
        Project project = TrainedProjects.in(root);
        Path label = root.resolve("corpus/s3/u3.lab");
        String spoken = TextFile.read(label).strip();
        TestFiles.text(label, "sumi");
        Session session = window.open(project);
        AlignModel model = new AlignModel(session, window.jobs());
        model.align();
        window.finishJobs();
        window.runUntil(() -> model.outcome().isPresent());

        assertThat(model.worstFirst)
                .hasSize(80)
                .filteredOn(AlignedUtterance::isDoubtful)
                .hasSize(1);
        AlignedUtterance worst = model.worstFirst.get(0);
        model.open(worst);
        assertThat(session.selection().excerptProperty().get().utteranceId()).isEqualTo("s3/u3");

        model.align();
        // The job's result waits for the window's thread, so the correction comes after the job and before its end.
        CompletableFuture<Boolean> aligned = new CompletableFuture<>();
        window.jobs().submit("Next", progress -> aligned.complete(true), done -> {});
        aligned.join();
        session.noteCorrection(new CorrectedTexts(project.folder()).set(worst.utterance(), spoken));
        window.finishJobs();
        window.runUntil(() -> model.worstFirst.stream().noneMatch(AlignedUtterance::isDoubtful));

        model.save(root.resolve("out"), AlignmentFiles.Format.TEXTGRID, changed -> {});
        window.finishJobs();
        assertThat(TextFile.read(root.resolve("out/s3/u3.TextGrid"))).containsSubsequence(spoken.split(" "));
        assertThat(window.failures()).isEmpty();
    }
}
