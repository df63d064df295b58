package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.study.WordExample;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;

class EnglishWindowTest extends WindowTestBase {
    @Test
    void theWelcomePageAlignsRecordingsAndTheirGuessesCanBeHeardAndAccepted() {
        Path corpus = root.resolve("corpus");
        TestFiles.bytes(
                corpus.resolve("u.flac"),
                BinaryFile.read(ReferenceData.path("corpora/an4/train/fash/cen7-fash-b.flac")));
        TestFiles.text(corpus.resolve("u.lab"), "two six eight four four 1 eyght");
        clickOn("#align-recordings");
        enter("#import-corpus", corpus.toString());
        enter("#import-project", root.resolve("p").toString());
        clickWhenEnabled("#dialog-yes");
        awaitText(".label", "Aligned 1 of");

        clickOn("#view-corpus");
        clickWhenEnabled("#tab-words");
        awaitText("#accept-guesses", "Accept the guess");
        assertThat(textOf("#new-word")).isEqualTo("eyght");
        await(
                "the example",
                () -> lookup("#word-examples").<WordExample>queryTableView().getItems().stream()
                        .anyMatch(example -> example.phones().equals("EY1 T") && example.start() > 1));
        interact(() -> lookup("#words").queryTableView().getSelectionModel().selectAll());
        awaitText("#accept-guesses", "Accept 2 guesses");
        clickOn("#accept-guesses");
        await(
                "both added",
                () -> new AddedPronunciations(root.resolve("p")).read().size() == 2);
        assertThat(new AddedPronunciations(root.resolve("p")).read())
                .contains(new Word("1", List.of(Pronunciation.of("W", "AH1", "N"))));
    }
}
