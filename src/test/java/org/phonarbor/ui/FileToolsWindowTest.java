package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.phonarbor.figure.FigureCatalogue;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.project.Project;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;

class FileToolsWindowTest extends WindowTestBase {

    @Test
    void aFigureOfTheCatalogueIsSavedForTheSelectedState() {
        Project project = TrainedProjects.in(root);
        Path file = root.resolve("hmm.csv");
        interact(() -> {
            Session session = new Session(project, window.jobs());
            session.selection().select(Triphone.parse("a-m+i"), 0);
            Services services = new Services(window.jobs(), new Dialogs(frame), window.appearance());
            new FileTools(services).writeFigure(session, FigureCatalogue.HMM, TestFiles.output(file));
        });

        awaitText("#job-status", "Wrote");
        assertThat(file).content().contains("TC_m2_", "TC_m4_");
        clickOn("File").clickOn("Save a Figure");
        for (FigureCatalogue entry : FigureCatalogue.values()) {
            awaitText(".menu-item .label", entry.title());
        }
        type(KeyCode.ESCAPE, KeyCode.ESCAPE);
    }
}
