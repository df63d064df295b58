package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Optional;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.phonarbor.io.Folders;
import org.phonarbor.launch.FaultLog;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.ui.state.View;

class HelpWindowTest extends WindowTestBase {
    @Test
    void everyPageOfTheManualOpensAndAViewOpensItsOwn() {
        interact(() -> {
            assertThat(Folders.list(Path.of("docs")).stream()
                            .map(Folders::nameOf)
                            .filter(name -> name.endsWith(".md")))
                    .hasSizeGreaterThan(20)
                    .allSatisfy(page -> assertThat(
                                    new ManualPage(link -> {}).read(page).lookup(".title-2"))
                            .as(page)
                            .isNotNull());
            assertThat(View.values())
                    .allSatisfy(view -> assertThat(new ManualPane(Optional.of(view)).getChildren())
                            .isNotEmpty());
            window.open(
                    Project.create(
                            root.resolve("p"), SyntheticCorpus.write(root, 1, 2).settings()),
                    View.TYING);
        });
        push(KeyCode.SHIFT, KeyCode.F1);
        awaitText(".manual .title-2", "Tying states");
        clickOn("#manual-contents");
        interact(() -> lookup(".manual .link").query().getOnMouseClicked().handle(null));
        awaitText(".manual .title-2", "Installing");
        clickOn("Close");
    }

    @Test
    void aTermAndASettingAreExplainedByOneClick() {
        interact(() -> window.open(
                Project.create(
                        root.resolve("p"), SyntheticCorpus.write(root, 1, 2).settings()),
                View.TRAINING));
        clickOn("#setting-tying-threshold-name");
        assertThat(lookup(Keys.THRESHOLD.help()).query().isVisible()).isTrue();
        clickOn("#explain-terms");
        enter("#term-search", "laif");
        awaitText(".label", "Localised affine invariant features");
        clickOn("Close");
    }

    @Test
    void theLessonsOpenFromTheWelcomePage() {
        clickOn("#open-lessons");
        awaitText("#subtitle", "A phone as three states");
        awaitText("#hear-real", "Hear real tokens");
    }

    @Test
    void aFaultIsLoggedAndCopiedForAReportWithoutTheHomeFolder() {
        FaultLog.add(new IllegalStateException("lost in " + System.getProperty("user.home") + "/corpus"));
        clickOn("Help");
        clickOn("Copy Details for a Bug Report");
        interact(() -> assertThat(Clipboard.getSystemClipboard().getString())
                .contains("Java " + Runtime.version(), "IllegalStateException: lost in ~/corpus", "HelpWindowTest")
                .isEqualTo(lookup("#bug-details").queryTextInputControl().getText()));
        clickOn("Close");
    }
}
