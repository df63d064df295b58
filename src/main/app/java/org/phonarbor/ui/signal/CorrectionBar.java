package org.phonarbor.ui.signal;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.Keyboard;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.View;

/** How well the utterance fits its text, what to do about it, and the buttons that correct it. */
final class CorrectionBar extends HBox {
    CorrectionBar(
            SignalModel model,
            Consumer<SignalCommand> commands,
            Runnable focusLanes,
            Recorder recorder,
            Dialogs dialogs) {
        super(8);
        setAlignment(Pos.CENTER_LEFT);
        getStyleClass().add("small-controls");
        Corrector corrector = model.corrector;
        Label verdict = Ui.label("");
        verdict.setId("signal-confidence");
        verdict.setMinWidth(USE_PREF_SIZE);
        Label advice = Ui.growing(Ui.paragraph("", Styles.TEXT_MUTED));
        advice.setId("signal-advice");
        advice.setPrefWidth(0);
        advice.setMaxWidth(Double.MAX_VALUE);
        MenuButton edit = new MenuButton(Messages.get("signal.edit"), new FontIcon(Feather.EDIT_2), itemsFor(commands));
        edit.setId("signal-edit");
        edit.setMinWidth(USE_PREF_SIZE);
        Button accept = Ui.command(
                "accept-utterance", "signal.accept", Feather.CHECK, () -> commands.accept(SignalCommand.ACCEPT));
        accept.setTooltip(Ui.tooltip(Messages.get("signal.acceptHelp")));
        String remove = Messages.get("signal.undo");
        Runnable ask = () -> dialogs.confirm(
                Messages.get("signal.undo.question"), Messages.get("signal.undo.detail"), remove, corrector::undo);
        Button undo = Ui.iconButton("undo-corrections", remove, Feather.TRASH_2, ask);
        ObjectProperty<@Nullable Word> unlisted = new SimpleObjectProperty<>();
        Runnable addWord = () -> {
            focusLanes.run();
            Optional.ofNullable(unlisted.get()).ifPresent(corrector::add);
        };
        Button add = Ui.command("add-spoken", "signal.addSpoken", Feather.PLUS, addWord);
        Runnable listen = () -> corrector.utterance().ifPresent(recorder::recognise);
        Button recognise = Ui.command("recognise-sound", "signal.recognise", View.RECOGNISE.icon(), listen);
        recognise.disableProperty().bind(recorder.jobs.blocked());
        Runnable update = () -> {
            accept.setDisable(corrector.annotation().isEmpty());
            describe(corrector, unlisted.get(), verdict, advice);
        };
        Ui.follow(update, model.changes, corrector.complaint, unlisted);
        // It goes through every word, so it does not follow each pan.
        model.figureProperty()
                .map(figure -> figure.panels().get(0).tiers())
                .subscribe(tiers -> unlisted.set(corrector.newPronunciation().orElse(null)));
        model.changes
                .map(any -> corrector.stage())
                .subscribe(stage -> unlisted.set(corrector.newPronunciation().orElse(null)));
        Ui.shownWhen(unlisted.isNotNull(), add);
        Ui.shownWhen(
                model.shown.map(shown -> shown.transcript().text().isBlank()).orElse(false), recognise);
        Ui.shownWhen(corrector.isCorrected(), undo);
        getChildren().addAll(verdict, advice, add, recognise, undo, edit, accept);
    }

    private static void describe(Corrector corrector, @Nullable Word unlisted, Label verdict, Label advice) {
        Optional<AlignedUtterance> aligned = corrector
                .aligned()
                .filter(each -> !each.utterance().transcript().text().isBlank());

        verdict.setText(aligned.map(CorrectionBar::verdictOf).orElse(""));
        boolean doubtful = aligned.filter(AlignedUtterance::isDoubtful).isPresent();
        verdict.getStyleClass().setAll("label", "badge", doubtful ? "badge-warning" : "badge-plain");
        if (!corrector.complaint.get().isEmpty()) {
            advice.setText(corrector.complaint.get());
        } else if (unlisted != null) {
            advice.setText(Messages.get(
                    "signal.unlisted",
                    unlisted.spelling(),
                    unlisted.pronunciations().get(0)));
        } else {
            String hint = aligned.isPresent() ? Messages.get("signal.dragHint") : "";
            advice.setText(
                    aligned.map(AlignedUtterance::failure).map(Problem::cause).orElse(hint));
        }
    }

    /** The keys are only named: as accelerators they would be taken from every field of the window. */
    static MenuItem[] itemsFor(Consumer<SignalCommand> commands) {
        return SignalCommand.edits().stream()
                .map(command -> {
                    MenuItem item = new MenuItem(command.label() + "  ("
                            + Keyboard.nameOf(command.keys().get(0)) + ")");
                    item.setOnAction(event -> commands.accept(command));
                    return item;
                })
                .toArray(MenuItem[]::new);
    }

    private static String verdictOf(AlignedUtterance aligned) {
        String flags = aligned.describeFlags();
        return aligned.weakest() == null
                ? flags
                : Messages.get("signal.confidence", aligned.confidence()) + (flags.isEmpty() ? "" : ", " + flags);
    }
}
