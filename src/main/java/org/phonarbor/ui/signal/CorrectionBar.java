package org.phonarbor.ui.signal;

import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.StringProperty;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.shared.Dialogs;
import org.phonarbor.ui.shared.Ui;

/** How well the utterance fits its text, and the buttons that correct it. */
final class CorrectionBar extends HBox {
    private static final int MAX_LINE_LENGTH = 80;

    CorrectionBar(SignalModel model, Dialogs dialogs) {
        super(8);
        setAlignment(Pos.CENTER_LEFT);
        getStyleClass().add("small-controls");
        Corrector corrector = model.corrector;
        Label verdict = Ui.label("");
        verdict.setId("signal-confidence");
        verdict.setMinWidth(USE_PREF_SIZE);
        Label advice = Ui.growing(Ui.muted(""));
        advice.setPrefWidth(0);
        advice.setMaxWidth(Double.MAX_VALUE);
        Button text =
                Ui.command("correct-text", "signal.correctText", Feather.EDIT_2, () -> askForText(corrector, dialogs));
        Button undo = Ui.command(
                "undo-corrections",
                "signal.undo",
                Feather.ROTATE_CCW,
                () -> dialogs.confirm(
                        Messages.get("signal.undo.question"),
                        Messages.get("signal.undo.detail"),
                        Messages.get("signal.undo"),
                        corrector::undo));
        Ui.follow(
                () -> {
                    Optional<AlignedUtterance> aligned = corrector
                            .aligned()
                            .filter(each -> corrector.utterance().isPresent());
                    text.setDisable(corrector.utterance().isEmpty());
                    verdict.setText(aligned.map(CorrectionBar::verdictOf).orElse(""));
                    verdict.getStyleClass()
                            .setAll(
                                    "label",
                                    "badge",
                                    aligned.filter(AlignedUtterance::isDoubtful).isPresent()
                                            ? "badge-warning"
                                            : "badge-plain");
                    advice.setText(aligned.map(each -> each.failure() == null
                                    ? Messages.get("signal.dragHint")
                                    : each.failure().cause())
                            .orElse(""));
                },
                model.figureProperty());
        getChildren().addAll(verdict, advice, Ui.shownWhen(corrector.isCorrected(), undo), text);
    }

    private static String verdictOf(AlignedUtterance aligned) {
        String flags = aligned.describeFlags();
        return aligned.weakest() == null
                ? flags
                : Messages.get("signal.confidence", aligned.confidence()) + (flags.isEmpty() ? "" : ", " + flags);
    }

    private static void askForText(Corrector corrector, Dialogs dialogs) {
        String text = corrector.utterance().orElseThrow().transcript().text();
        TextInputControl area = new TextField(text);
        if (text.length() > MAX_LINE_LENGTH) {
            TextArea lines = new TextArea(text);
            lines.setWrapText(true);
            area = lines;
        }
        area.setId("corrected-text");
        area.setPrefWidth(620);
        StringProperty typed = area.textProperty();
        dialogs.ask(
                Messages.get("signal.correctText.title"),
                new VBox(8, Ui.muted(Messages.get("signal.correctText.about")), area),
                Messages.get("align.save.verb"),
                typed.map(String::isBlank),
                () -> corrector.setText(typed.get()));
        Platform.runLater(area::requestFocus);
    }
}
