package org.phonarbor.ui.wizard;

import atlantafx.base.theme.Styles;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.event.ActionEvent;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.Settings;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.PathField;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.corpus.ReadingPane;
import org.phonarbor.ui.corpus.RulesPane;
import org.phonarbor.ui.wizard.WizardModel.Step;
import org.phonarbor.ui.work.Loader;

/** The new-project wizard's pages. */
public final class WizardView extends StackPane {
    private final WizardModel model;
    private final Dialogs dialogs;
    private final Runnable onCancel;

    public WizardView(WizardModel model, Dialogs dialogs, Runnable onCancel) {
        this.model = model;
        this.dialogs = dialogs;
        this.onCancel = onCancel;
        Map<Step, Node> pages = new EnumMap<>(Step.class);
        model.stepProperty().subscribe(step -> {
            Node page = pages.computeIfAbsent(step, this::page);
            getChildren().setAll(page);
            Platform.runLater(
                    () -> Optional.ofNullable(page.lookup(".text-field")).ifPresent(Node::requestFocus));
        });
    }

    private Node page(Step step) {
        String title = step.text("title");
        PathField field = new PathField(
                "wizard-" + Messages.idOf(step),
                () -> step == Step.DICTIONARY ? dialogs.chooseFile(title) : dialogs.chooseFolder(title));
        field.textProperty().bindBidirectional(model.path(step));
        field.setPrompt(step.text("prompt"));
        VBox entry = new VBox(14, Ui.paragraph(step.text("about"), Styles.TEXT_MUTED), field);
        VBox page = new VBox(14, trail(step), Ui.label(title, Styles.TITLE_2), entry);
        if (step == Step.DICTIONARY) {
            ObjectProperty<WizardModel.Units> units = model.units;
            Label other = Ui.bound(
                    Ui.paragraph("", Styles.TEXT_MUTED),
                    units.map(chosen -> chosen == WizardModel.Units.DICTIONARY
                            ? ""
                            : Messages.get(Messages.keyOf("wizard.units", chosen) + ".about")));
            page.getChildren().add(2, Pickers.ofEnum("wizard-units", "wizard.units", units));
            page.getChildren().add(Ui.shownWhen(other.textProperty().isNotEmpty(), other));
            Ui.shownWhen(other.textProperty().isEmpty(), entry);
        }
        if (step == Step.PROJECT) {
            Label about = Ui.bound(
                    Ui.paragraph("", Styles.TEXT_MUTED),
                    model.purpose.map(chosen -> Messages.get(Messages.keyOf("wizard.purpose", chosen) + ".about")));
            Node purposes = new VBox(8, Pickers.ofEnum("wizard-purpose", "wizard.purpose", model.purpose), about);
            page.getChildren().add(2, Ui.shownWhen(model.units.isNotEqualTo(WizardModel.Units.WORDS), purposes));
            entry.getChildren().add(0, nameField());
            PathField config = new PathField("wizard-config", () -> dialogs.chooseFile(Messages.get("wizard.config")));
            config.textProperty().bindBidirectional(model.config);
            config.setPrompt(Messages.get("wizard.config.prompt"));
            Node fromHtk = new VBox(8, Ui.paragraph(Messages.get("wizard.config.about"), Styles.TEXT_MUTED), config);
            entry.getChildren().add(Ui.folded("wizard-htk", "wizard.fromHtk", fromHtk));
        } else {
            Label example = Ui.label(step.text("example"), "example");
            entry.getChildren().add(example);
            if (step == Step.RECORDINGS) {
                Ui.shownWhen(model.reading.valueProperty().isNull(), example);
            }
        }
        entry.getChildren().add(verdict(model.preview(step)));
        Node middle = switch (step) {
            case RECORDINGS -> reading();
            case DICTIONARY -> spelling();
            case PROJECT -> Ui.growing(new Region());
        };
        page.getChildren().addAll(middle, buttons(step));
        page.getStyleClass().add("wizard");
        return page;
    }

    /** A project is named by its folder, so each field follows the other. */
    private Node nameField() {
        TextField name = Ui.growing(new TextField());
        name.setId("wizard-name");
        model.path(Step.PROJECT).subscribe(path -> {
            if (!name.isFocused() || name.getText().isEmpty()) {
                name.setText(PathField.parse(path).map(Folders::nameOf).orElse(""));
            }
        });
        name.textProperty().subscribe((before, typed) -> {
            if (name.isFocused()) {
                model.rename(typed);
            }
        });
        return Ui.row(Ui.caption(Messages.get("wizard.name"), name), name);
    }

    private Node spelling() {
        RulesPane pane = new RulesPane(model.spelling);
        pane.visibleProperty().bind(model.units.isEqualTo(WizardModel.Units.SPELLING));
        pane.setMinHeight(0);
        pane.setPrefHeight(0);
        return Ui.growing(pane);
    }

    /** The page grows to make room for how the corpus was understood. */
    private Node reading() {
        ObjectProperty<Settings> choices = model.choices;
        ReadingPane pane = new ReadingPane(
                model.reading.valueProperty(),
                new SimpleStringProperty(""),
                choices,
                change -> choices.set(change.apply(choices.get())));
        BooleanBinding found = model.reading.valueProperty().isNotNull();
        pane.visibleProperty().bind(found);
        pane.setMinHeight(0);
        pane.setPrefHeight(0);

        // Enter in one of its fields confirms that field, and must not turn the page.
        pane.addEventHandler(ActionEvent.ACTION, Event::consume);
        return Ui.growing(pane);
    }

    private static HBox trail(Step current) {
        HBox trail = new HBox(20);
        int number = 0;
        for (Step step : Step.values()) {
            String style = step == current ? "step-current" : Styles.TEXT_MUTED;
            trail.getChildren().add(Ui.label(++number + "  " + step.text("name"), style));
        }
        return trail;
    }

    private static Label verdict(Loader<String> preview) {
        Label verdict = Ui.paragraph("");
        verdict.setId("wizard-verdict");
        Runnable update = () -> {
            boolean good = preview.value().isPresent();
            String text = preview.value().orElse(preview.problemProperty().get());
            verdict.setText(text);
            verdict.setGraphic(
                    text.isEmpty() ? null : new FontIcon(good ? Feather.CHECK_CIRCLE : Feather.ALERT_CIRCLE));
            verdict.getStyleClass().setAll("label", good ? Styles.SUCCESS : Styles.DANGER);
        };
        Ui.follow(update, preview.valueProperty(), preview.problemProperty());
        verdict.setGraphicTextGap(8);
        return verdict;
    }

    private HBox buttons(Step step) {
        Button cancel = Ui.command("wizard-cancel", "window.cancel", null, onCancel);
        cancel.setCancelButton(true);
        Button back = Ui.command("wizard-back", "wizard.back", null, model::back);
        back.setVisible(step != Step.RECORDINGS);
        Button next = Ui.button(
                "wizard-next", Messages.get(step == Step.PROJECT ? "wizard.create" : "wizard.next"), null, model::next);
        next.setDefaultButton(true);
        next.disableProperty().bind(model.isBlocked(step));
        return Ui.row(cancel, Ui.spacer(), back, next);
    }
}
