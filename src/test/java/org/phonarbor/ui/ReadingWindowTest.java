package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import javafx.event.ActionEvent;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import org.junit.jupiter.api.Test;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;
import org.phonarbor.ui.state.View;

class ReadingWindowTest extends WindowTestBase {
    @Test
    void theCorpusViewShowsHowTheTiersWereReadAndChangesThem() {
        Path corpus = root.resolve("corpus");
        TestFiles.wav(corpus.resolve("story.wav"), TestFiles.sine(440, 5000, 3, 16_000), 16_000);
        TimedTexts.write(
                corpus.resolve("story"),
                "eaf",
                List.of(new TimedTexts.Turn("Anna", 200, 2500, "pana [cough] kita")),
                3);
        Project project = Project.create(
                root.resolve("p"),
                Preset.STANDARD.settings().with(Keys.CORPUS, corpus.toString()).with(Keys.SPELLING, true));
        interact(() -> window.open(project, View.CORPUS));
        clickWhenEnabled("#tab-reading");
        awaitText("#reading-layout", "ELAN");
        awaitText("#reading-marks", "[cough]");
        awaitText("#reading-lines .label", "pana | [cough] | kita");

        interact(() -> lookup("#tier-1").queryAs(CheckBox.class).fire());
        awaitText("#reading-lines .label", "fish");
        interact(() -> {
            TextField speaker = lookup("#tier-speaker-0").query();
            speaker.setText("Mere");
            speaker.fireEvent(new ActionEvent());
        });
        awaitText("#reading-speakers", "Mere");
        awaitIdle();
        assertThat(Project.open(project.folder()).settings().get(Keys.TIERS)).contains("ft@Anna", "tx@Anna=Mere");
    }
}
