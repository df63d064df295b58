package org.phonarbor.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.feature.Analysis;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.project.settings.Sample;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.TestFiles;

class ProjectFileTest {
    @TempDir
    Path folder;

    @Test
    void settingsSurviveSavingAndPathsInsideTheProjectAreRelative() {
        // Windows allows no quotation mark in a name.
        String name = File.separatorChar == '/' ? "my \"音声\"" : "my '音声'";
        Settings settings = Preset.STANDARD
                .settings()
                .with(Keys.CORPUS, folder.resolve(name).toString())
                .with(Keys.THRESHOLD, OptionalDouble.of(123.456789))
                .with(Keys.MERGE_LEAVES, false);
        Project.create(folder, settings);
        assertThat(Project.open(folder.resolve("project.toml")).settings()).isEqualTo(settings.with(Keys.CORPUS, name));
    }

    @Test
    void theDefaultsAreTheIpaAnalysis() {
        assertThat(AnalysisSettings.analysisOf(Preset.STANDARD.settings())).isEqualTo(Analysis.IPA);
    }

    @Test
    void everyWrongSettingIsNamedWithItsLine() {
        TestFiles.text(
                folder.resolve("project.toml"),
                "format = 1\n[tying]\ntreshold = 300\n[training]\niterations = 2.7\nbeam = -1\n");
        assertThatThrownBy(() -> Project.open(folder))
                .hasMessageContainingAll(
                        "project.toml:3: There is no setting tying.treshold. Did you mean tying.threshold?",
                        "project.toml:5: training.iterations cannot be “2.7”. The nearest value is 3. Give a whole number from 1 to 1000.",
                        "project.toml:6: training.beam");
    }

    @Test
    void aNewerFormatIsRefused() {
        TestFiles.text(folder.resolve("project.toml"), "format = 99\n[future]\nthing = 1\n");
        assertThatThrownBy(() -> Project.open(folder)).hasMessageContaining("newer Phonarbor");
    }

    @Test
    void anExistingProjectIsNeverOverwritten() {
        Project.create(folder, Preset.STANDARD.settings().with(Keys.ITERATIONS, 3));
        assertThatThrownBy(() -> Project.create(folder, Preset.STANDARD.settings()))
                .isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Sample.ENGLISH_PROMPTS.copyTo(folder, Progress.NONE))
                .isInstanceOf(InputException.class);
        assertThat(Project.open(folder).settings().get(Keys.ITERATIONS)).isEqualTo(3);
    }

    @Test
    void theManualListsEverySettingWithItsDefault() throws IOException {
        String manual = Files.readString(Path.of("docs/settings.md"));
        assertThat(Keys.all())
                .allSatisfy(setting -> assertThat(manual.replace("`", ""))
                        .contains("| " + setting.key() + " | " + Settings.DEFAULTS.text(setting)));
    }
}
