package org.phonarbor.ui.signal;

import javafx.beans.property.StringProperty;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.controls.Ui;

/** The utterance's text, to be typed while listening. What is typed is kept as a draft until it is stored. */
final class TextLine extends TextArea {
    private static final int SHORT_TEXT = 100;

    private final Corrector corrector;
    /** An utterance's id and, on the next line, what was typed for it. */
    private final StringProperty draft;

    private @Nullable Utterance utterance;

    /** @param done takes the focus when the typing ends */
    TextLine(SignalModel model, StringProperty draft, Runnable play, Runnable done) {
        corrector = model.corrector;
        this.draft = draft;
        setId("corrected-text");
        setWrapText(true);
        setMinHeight(USE_PREF_SIZE);
        setPromptText(Messages.get("signal.typeText"));
        setTooltip(Ui.tooltip(Messages.get("signal.textHelp")));
        disableProperty().bind(model.shown.isNull());
        prefRowCountProperty().bind(lengthProperty().map(length -> length.intValue() > SHORT_TEXT ? 3 : 1));
        model.shown.subscribe(this::take);
        textProperty().subscribe((before, typed) -> {
            if (utterance != null && isFocused()) {
                draft.set(isChanged() ? utterance.id() + "\n" + typed : "");
            }
        });
        Ui.onLeaving(this, this::store);
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.TAB && !event.isShiftDown() && !event.isControlDown()) {
                play.run();
                event.consume();
            } else if (event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.ESCAPE) {
                if (event.getCode() == KeyCode.ESCAPE) {
                    setText(storedText());
                }
                store();
                done.run();
                event.consume();
            }
        });
    }

    /** What is being typed stays, unless it is another utterance's. */
    private void take(@Nullable Utterance shown) {
        boolean same = utterance != null && shown != null && utterance.id().equals(shown.id());
        if (same && isFocused() && isChanged()) {
            utterance = shown;
            return;
        }
        if (!same) {
            store();
        }
        String mark = shown == null ? "\n" : shown.id() + "\n";
        String kept = draft.get().startsWith(mark) ? draft.get().substring(mark.length()) : "";
        utterance = shown;
        setText(kept.isEmpty() ? storedText() : kept);
    }

    private void store() {
        Utterance spoken = utterance;
        if (spoken != null && isChanged()) {
            if (getText().isBlank()) {
                setText(storedText());
            } else {
                utterance = spoken.withText(getText());
                corrector.setText(spoken, getText());
            }
            draft.set("");
        }
    }

    private boolean isChanged() {
        return !TextFile.fields(getText()).equals(TextFile.fields(storedText()));
    }

    private String storedText() {
        return utterance == null ? "" : utterance.transcript().text().strip();
    }
}
