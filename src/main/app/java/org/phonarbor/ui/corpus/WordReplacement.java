package org.phonarbor.ui.corpus;

import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import org.phonarbor.message.Messages;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;

/** Replaces a mistyped word in every text, by a near match or by what is typed. */
final class WordReplacement extends FlowPane {
    WordReplacement(Session session, String word, List<String> meant) {
        super(8, 6);
        Consumer<String> replace = right -> session.inputs()
                .filter(inputs -> !right.isBlank())
                .ifPresent(inputs -> session.changeCorrections("window.edit.replace", folder -> {
                    CorrectedTexts texts = new CorrectedTexts(folder);
                    texts.replaceWord(texts.applyTo(inputs.corpus()).utterances(), inputs.lexicon(), word, right);
                }));
        for (String entry : meant) {
            String text = Messages.get("fix.replaceBy", entry);
            getChildren().add(Ui.button("replace-by-" + meant.indexOf(entry), text, null, () -> replace.accept(entry)));
        }
        TextField typed = new TextField();
        typed.setId("replacement");
        typed.setPrefColumnCount(9);
        typed.setPromptText(Messages.get("fix.replacePrompt"));
        typed.setOnAction(event -> replace.accept(typed.getText()));
        Button button = Ui.command("replace-word", "fix.replace", null, () -> replace.accept(typed.getText()));
        button.disableProperty().bind(typed.textProperty().map(String::isBlank));
        getChildren().add(Ui.row(typed, button));
        getStyleClass().add("small-controls");
    }
}
