package org.phonarbor.ui.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.work.Loader;

class WizardModelTest {
    @Test
    void headerlessAudioIsReadByTheConfigurationOfTheLastStep(@TempDir Path root) {
        TestFiles.bytes(root.resolve("corpus/a.raw"), new byte[16_000]);
        TestFiles.text(root.resolve("corpus/a.lab"), "ami");
        TestFiles.text(root.resolve("words.dict"), SyntheticCorpus.DICTIONARY);
        Path config = TestFiles.text(
                root.resolve("config"), "SOURCEFORMAT = NOHEAD\nSOURCERATE = 1250\nTARGETKIND = MFCC_E\n");
        WindowThread window = new WindowThread();
        List<Project> created = new ArrayList<>();
        WizardModel model = new WizardModel(window.jobs(), created::add);
        model.path(WizardModel.Step.RECORDINGS).set(root.resolve("corpus").toString());
        model.path(WizardModel.Step.PROJECT).set(root.resolve("project").toString());
        model.config.set(config.toString());
        for (WizardModel.Step step : WizardModel.Step.values()) {
            window.runUntil(() -> !model.preview(step).isLoading());
            assertThat(model.isBlocked(step).get()).as(step.toString()).isFalse();
            model.next();
        }
        window.finishJobs();
        assertThat(created.get(0).settings().get(Keys.BOUNDARIES))
                .as("the preset alignment is the first choice")
                .isEqualTo(Modes.Boundaries.POSTERIOR);
        assertThat(ProjectInputs.read(created.get(0), new Workers(1), Progress.NONE)
                        .checked()
                        .usable())
                .map(entry -> entry.utterance().seconds())
                .containsExactly(1.0);
    }

    @Test
    void theLastStepNamesTheFeaturesOfTheChosenPurpose(@TempDir Path root) {
        WindowThread window = new WindowThread();
        WizardModel model = new WizardModel(window.jobs(), created -> {});
        Loader<String> preview = model.preview(WizardModel.Step.PROJECT);
        model.path(WizardModel.Step.PROJECT).set(root.resolve("project").toString());
        window.runUntil(() -> !preview.isLoading());
        assertThat(preview.value().orElseThrow()).contains("mfcc+energy+delta+denergy+accel, 39 values");
        model.purpose.set(WizardModel.Purpose.STANDARD);
        window.runUntil(() -> !preview.isLoading());
        assertThat(preview.value().orElseThrow()).contains("mfcc+delta+denergy, 25 values");
    }
}
