package org.phonarbor.ui.speakers;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.apply.SpeakerAdaptation;
import org.phonarbor.figure.ShiftFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.ui.shared.FigurePane;
import org.phonarbor.ui.shared.Invitation;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.SettingEditors;
import org.phonarbor.ui.shared.Ui;
import org.phonarbor.ui.shared.View;

/** Adapts the chosen stage to a speaker, and shows how its means moved. */
public final class SpeakersView extends BorderPane {
    private final Session session;
    private final ObjectProperty<@Nullable Outcome> outcome = new SimpleObjectProperty<>();
    private final BooleanProperty running = new SimpleBooleanProperty();

    private record Outcome(SpeakerAdaptation adaptation, Optional<SpeakerAdaptation.Errors> errors) {}

    public SpeakersView(Session session, Services services) {
        this.session = session;
        Button run = Ui.mainButton("adapt", Messages.get("adapt.verb"), Feather.PLAY, this::adapt);
        run.disableProperty()
                .bind(running.or(session.stageChoice().trained().valueProperty().isNull()));
        Button keep = Ui.button("keep-adapted", Messages.get("adapt.keep"), Feather.PLUS, this::keep);
        keep.disableProperty().bind(outcome.isNull().or(session.trainingProperty()));
        setTop(Ui.header(
                View.SPEAKERS.title(),
                outcome.map(shown -> shown.adaptation.summary()).orElse(Messages.get("adapt.about")),
                session.stageChoice().newPicker("adapt-stage"),
                keep,
                run));

        Node invitation =
                new Invitation(Messages.get("adapt.invitation"), Messages.get("recognise.trainFirst"), session);
        Node results = results(services);
        centerProperty().bind(outcome.map(shown -> results).orElse(invitation));
        setRight(SettingEditors.panelFor(Keys.METHOD.section(), session, services.dialogs()));
    }

    private Node results(Services services) {
        Label errors = Ui.paragraph("");
        errors.setId("adapt-errors");
        errors.textProperty()
                .bind(outcome.map(shown ->
                        shown.errors.map(SpeakerAdaptation.Errors::describe).orElse(Messages.get("adapt.noErrors"))));
        Label warnings = Ui.paragraph("", Styles.WARNING);
        warnings.textProperty()
                .bind(outcome.map(
                        shown -> shown.adaptation.warnings().stream().limit(3).collect(Collectors.joining("\n"))));
        HBox fields = new HBox(12, field(false, services), field(true, services));
        VBox body = new VBox(8, errors, warnings, Ui.growing(fields));
        body.setMinWidth(0);
        body.getStyleClass().add("view-body");
        return body;
    }

    private Node field(boolean adapted, Services services) {
        FigurePane pane = new FigurePane(adapted ? "adapted-shifts" : "likeliest-shifts", services);
        Ui.follow(
                () -> pane.show(
                        outcome.get() == null
                                ? null
                                : new ShiftFigure(outcome.get().adaptation.shifts(), adapted)),
                outcome);
        VBox column = new VBox(
                4,
                Ui.label(Messages.get(adapted ? "adapt.adaptedField" : "adapt.likeliestField"), Styles.TEXT_BOLD),
                Ui.growing(pane));
        column.setPrefWidth(100);
        HBox.setHgrow(column, Priority.ALWAYS);
        return column;
    }

    private void adapt() {
        running.set(true);
        session.useModel(
                Messages.get("adapt.job"),
                (model, progress) -> {
                    SpeakerAdaptation adaptation =
                            SpeakerAdaptation.run(model, Workers.allCores(), progress.part(0, 0.6));
                    return new Outcome(adaptation, adaptation.errors(Workers.allCores(), progress.part(0.6, 1)));
                },
                outcome::set,
                () -> running.set(false));
    }

    private void keep() {
        SpeakerAdaptation adaptation = requireNonNull(outcome.get()).adaptation;
        session.addVariant(project -> adaptation.keepAsVariant(project, project.unusedVariantName("adapted")), false);
    }
}
