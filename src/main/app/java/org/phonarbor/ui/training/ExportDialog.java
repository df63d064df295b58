package org.phonarbor.ui.training;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.phonarbor.exchange.Delivery;
import org.phonarbor.io.OutputFile;
import org.phonarbor.message.Messages;
import org.phonarbor.model.ModelFile;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.PathField;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;

/** Asks what to write for other programs, and where. */
final class ExportDialog {
    private final TrainingModel model;
    private final Session session;
    private final Dialogs dialogs;
    private final ObjectProperty<Kind> kind = new SimpleObjectProperty<>(Kind.MODEL);
    private final TextField language = new TextField();
    private final TextField licence = new TextField();
    private final ComboBox<String> stage = new ComboBox<>();
    private final TextField states = new TextField();
    private final TextField mixtures = new TextField();

    private enum Kind {
        FILE,
        MODEL,
        SETUP,
        DELIVERY
    }

    ExportDialog(TrainingModel model, Session session, Dialogs dialogs) {
        this.model = model;
        this.session = session;
        this.dialogs = dialogs;
    }

    void show() {
        String label = Messages.get("training.export.folder");
        PathField folder = new PathField("export-folder", () -> dialogs.chooseFolder(label));
        folder.textProperty().set(session.project().folder().resolve("export").toString());
        Label about = Ui.bound(
                Ui.paragraph("", Styles.TEXT_MUTED),
                kind.map(each -> Messages.get(Messages.keyOf("training.export", each) + ".about")));
        Node ofModel = Ui.shownWhen(kind.map(each -> each == Kind.MODEL || each == Kind.FILE), stagePicker());
        VBox options = new VBox(
                8,
                about,
                ofModel,
                Ui.shownWhen(kind.map(Kind.FILE::equals), card()),
                Ui.shownWhen(kind.map(Kind.DELIVERY::equals), sizes()));
        // The dialog keeps its size, so there is room for the tallest choice.
        options.setMinHeight(160);
        VBox form =
                new VBox(8, Pickers.ofEnum("export-kind", "training.export", kind), options, new Label(label), folder);
        form.setPrefWidth(560);
        Callable<Boolean> lacking = () -> folder.path().isEmpty() || (ofModel.isVisible() && stage.getValue() == null);
        BooleanBinding incomplete = Bindings.createBooleanBinding(lacking, folder.textProperty(), kind);
        Runnable export = () -> export(folder.path().orElseThrow());
        String title = Messages.get("training.export.title");
        dialogs.ask(title, form, Messages.get("training.export.verb"), incomplete, export);
    }

    private void export(Path folder) {
        switch (kind.get()) {
            case FILE -> {
                OutputFile file =
                        dialogs.outputAt(folder.resolve(session.project().name() + ModelFile.ENDING));
                model.exportFile(
                        stage.getValue(),
                        file,
                        language.getText(),
                        licence.getText(),
                        result -> dialogs.showWarnings(result.warnings()));
            }
            case MODEL -> model.export(stage.getValue(), folder, result -> dialogs.showWarnings(result.warnings()));
            case SETUP -> model.exportSetup(folder);
            case DELIVERY -> model.deliver(states.getText(), mixtures.getText(), folder);
        }
    }

    private Node stagePicker() {
        stage.getItems().setAll(model.exportableStages());
        stage.setPromptText(Messages.get("window.noStage"));
        stage.setValue(model.stageToExport().orElse(null));
        return Ui.row(Ui.caption(Messages.get("training.column.stage"), stage), stage);
    }

    private Node card() {
        language.setId("card-language");
        licence.setId("card-licence");
        return Ui.row(
                Ui.caption(Messages.get("inspect.fact.cardLanguage"), language),
                language,
                Ui.caption(Messages.get("inspect.fact.cardLicence"), licence),
                licence);
    }

    private Node sizes() {
        states.setId("delivery-states");
        session.variant().map(Delivery::usualFor).ifPresent(defaults -> {
            states.setText(defaults.states().stream().map(String::valueOf).collect(Collectors.joining(", ")));
            mixtures.setText(defaults.mixtures().stream().map(String::valueOf).collect(Collectors.joining(", ")));
        });
        Label ofStates = Ui.caption(Messages.get("training.column.states"), states);
        return Ui.row(ofStates, states, Ui.caption(Messages.get("figure.perState"), mixtures), mixtures);
    }
}
