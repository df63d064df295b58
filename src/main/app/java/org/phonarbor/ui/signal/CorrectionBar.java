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
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.Keyboard;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.View;

/** How well the utterance fits its text, what to do about it, and the buttons that correct it. */
final class CorrectionBar extends HBox {
    CorrectionBar(SignalModel model, Consumer<SignalCommand> commands, Recorder recorder, Dialogs dialogs) {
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
        Button undo = Ui.iconButton(
                "undo-corrections",
                Messages.get("signal.undo"),
                Feather.TRASH_2,
                () -> dialogs.confirm(
                        Messages.get("signal.undo.question"),
                        Messages.get("signal.undo.detail"),
                        Messages.get("signal.undo"),
                        corrector::undo));
        ObjectProperty<@Nullable Word> unlisted = new SimpleObjectProperty<>();
        Button add = Ui.command(
                "add-spoken",
                "signal.addSpoken",
                Feather.PLUS,
                () -> Optional.ofNullable(unlisted.get()).ifPresent(corrector::add));
        Button recognise = Ui.command(
                "recognise-sound",
                "signal.recognise",
                View.RECOGNISE.icon(),
                () -> corrector.utterance().ifPresent(recorder::recognise));
        recognise.disableProperty().bind(recorder.jobs.blocked());
        Ui.follow(
                () -> {
                    accept.setDisable(corrector.annotation().isEmpty());
                    describe(corrector, unlisted.get(), verdict, advice);
                },
                model.changes,
                corrector.complaint,
                unlisted);
        // It goes through every word, so it does not follow each pan.
        model.figureProperty()
                .map(figure -> figure.panels().get(0).tiers())
                .subscribe(tiers -> unlisted.set(corrector.newPronunciation().orElse(null)));
        model.changes
                .map(any -> corrector.stage())
                .subscribe(stage -> unlisted.set(corrector.newPronunciation().orElse(null)));
        getChildren()
                .addAll(
                        verdict,
                        advice,
                        Ui.shownWhen(unlisted.isNotNull(), add),
                        Ui.shownWhen(
                                model.shown
                                        .map(shown -> shown.transcript().text().isBlank())
                                        .orElse(false),
                                recognise),
                        Ui.shownWhen(corrector.isCorrected(), undo),
                        edit,
                        accept);
    }

    private static void describe(Corrector corrector, @Nullable Word unlisted, Label verdict, Label advice) {
        Optional<AlignedUtterance> aligned = corrector
                .aligned()
                .filter(each -> !each.utterance().transcript().text().isBlank());

        verdict.setText(aligned.map(CorrectionBar::verdictOf).orElse(""));
        verdict.getStyleClass()
                .setAll(
                        "label",
                        "badge",
                        aligned.filter(AlignedUtterance::isDoubtful).isPresent() ? "badge-warning" : "badge-plain");
        advice.setText(Optional.of(corrector.complaint.get())
                .filter(text -> !text.isEmpty())
                .or(() -> Optional.ofNullable(unlisted)
                        .map(word -> Messages.get(
                                "signal.unlisted",
                                word.spelling(),
                                word.pronunciations().get(0))))
                .or(() -> aligned.map(each -> each.failure() == null
                        ? Messages.get("signal.dragHint")
                        : each.failure().cause()))
                .orElse(""));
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
