package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.phonarbor.edit.EditHistory;
import org.phonarbor.project.Project;
import org.phonarbor.project.StoredRules;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.study.RuleSheet;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.ui.state.View;

class RulesWindowTest extends WindowTestBase {
    @Test
    void spellingAndAnOptionalRuleAreTypedTriedSavedAndUndone() {
        Path corpus = root.resolve("corpus");
        TestFiles.wav(corpus.resolve("u.wav"), TestFiles.sine(440, 5000, 3, 16_000), 16_000);
        TestFiles.text(corpus.resolve("u.txt"), "báa ica báa");
        Path own = TestFiles.text(root.resolve("mine.txt"), "b -> β\n");
        Project project = Project.create(
                root.resolve("p"),
                Settings.DEFAULTS.with(Keys.CORPUS, corpus.toString()).with(Keys.RULES, own.toString()));
        interact(() -> window.open(project, View.CORPUS));
        clickWhenEnabled("#tab-rules");
        awaitExample("spelling", "báa", "β á a");
        clickOn("#guess-spelling");
        awaitExample("spelling", "báa", "β âː");

        enter("#spelling-from", "c");
        enter("#spelling-to", "tʃ");
        awaitExample("spelling", "ica", "i tʃ a");
        assertThat(rulesOf(StoredRules.SPELLING)).doesNotContain("c -> tʃ");
        submit("#spelling-to", "tʃ");
        await("the rule saved", () -> rulesOf(StoredRules.SPELLING).contains("c -> tʃ"));
        assertThat(rulesOf(StoredRules.SPELLING)).doesNotContain("c -> c");
        assertThat(own).hasContent("b -> β");
        awaitIdle();

        clickOn("#rules-kind-1");
        enter("#optional-from", "vowl");
        enter("#optional-to", "0");
        enter("#optional-after", "# vowel");
        awaitText("#optional-complaint", "vowl");
        submit("#optional-from", "vowel");
        awaitExample("optional", "báa # ica", "β âː  |  β");
        await("the optional rule saved", () -> rulesOf(StoredRules.OPTIONAL).equals(List.of("vowel -> 0 / _ # vowel")));
        awaitIdle();
        new EditHistory(Project.open(project.folder())).undo();
        assertThat(rulesOf(StoredRules.OPTIONAL)).isEmpty();
    }

    private List<String> rulesOf(StoredRules kind) {
        return kind.read(Project.open(root.resolve("p"))).lines();
    }

    private void awaitExample(String kind, String word, String phones) {
        await(
                word + " as " + phones,
                () -> lookup("#" + kind + "-examples").<RuleSheet.Example>queryTableView().getItems().stream()
                        .anyMatch(each ->
                                each.word().equals(word) && each.phones().equals(phones)));
    }
}
