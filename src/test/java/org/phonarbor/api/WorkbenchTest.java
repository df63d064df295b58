package org.phonarbor.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.corpus.Finding;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.project.ModelExport;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageSummary;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;

class WorkbenchTest {
    @TempDir
    Path root;

    private ModelProject project;

    @BeforeEach
    void open() {
        project = new Workbench().open(TrainedProjects.in(root).folder());
    }

    @Test
    void aVariantTrainsBesideTheMainModel() {
        ModelProject few = project.variant("few");
        few.set("tying.threshold", "5000");

        assertThat(few.model().stage()).contains("tri");
        assertThat(few.model().align().warnings()).singleElement().asString().contains("tied-2");
        assertThat(few.train().stages()).map(StageSummary::name).endsWith("tied-1", "tied-2");
        assertThat(project.get("tying.threshold")).isEqualTo("100");
        assertThat(project.variant("few").get("tying.threshold")).isEqualTo("5000");
        assertThat(project.model("tied-2").recognise().warnings()).isEmpty();
    }

    @Test
    void trainingUntilAnOptionalStageSwitchesItOn() {
        project.set("codebook.size", "8");
        project.set("codebook.energySize", "4");

        assertThat(project.trainUntil("discrete").stages())
                .map(StageSummary::name)
                .endsWith("discrete");
        assertThat(project.get("codebook.discrete")).isEqualTo("true");
    }

    @Test
    void anExportIsTheCommandsExport() {
        ModelExport.Result ours = project.model().export(root.resolve("ours"));
        ModelExport.Result theirs =
                TrainedProjects.export(Project.open(root.resolve("project")), null, root.resolve("theirs"));

        assertThat(ours.stage()).isEqualTo("tied-2");
        assertThat(ours.files())
                .isEqualTo(theirs.files())
                .allSatisfy(name -> assertThat(ours.folder().resolve(name))
                        .hasSameBinaryContentAs(theirs.folder().resolve(name)));
    }

    @Test
    void badInputIsNamed() {
        TestFiles.text(root.resolve("corpus/s0/u0.lab"), "amii");

        assertThat(project.check()).map(Finding::subject).contains("amii");
        assertThatThrownBy(() -> project.set("tying.treshold", "1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("tying.threshold");
        assertThatThrownBy(() -> project.model().align(root.resolve("nowhere"))).hasMessageContaining("nowhere");
        assertThatThrownBy(() -> project.model().with("analysis.shift", "5"))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void writingOverAnEditedTextGridSaysSo(@TempDir Path folder) {
        Alignments alignments = new Workbench()
                .open(TrainedProjects.in(folder).folder())
                .model()
                .align();
        alignments.writeTextGrids(folder.resolve("grids"));
        Path grid = folder.resolve("grids/s0/u0.TextGrid");
        TestFiles.text(grid, TextFile.read(grid).replace("phones", "sounds"));
        assertThat(alignments.warnings()).isEmpty();

        alignments.writeTextGrids(folder.resolve("grids"));

        assertThat(alignments.warnings()).singleElement().asString().contains("u0.TextGrid");
    }
}
