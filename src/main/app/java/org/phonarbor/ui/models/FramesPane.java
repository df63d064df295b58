package org.phonarbor.ui.models;

import atlantafx.base.theme.Styles;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.Keys;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.parts.SettingEditors;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;

/** A stage's codebook, the statistics of neighbouring frames, and what they make of one state's distribution. */
final class FramesPane extends VBox {
    FramesPane(ModelsModel states, Session session, Services services) {
        super(6);
        FramesModel model = new FramesModel(states, session.selection(), services.jobs());
        getChildren().add(controls(model, session, services));
        addPictures(model, services);
    }

    private static Node controls(FramesModel model, Session session, Services services) {

        ComboBox<String> part = Pickers.box("correlation-part", model.parts, model.part, model.part::set);
        Selection selection = session.selection();
        Runnable toSignal = () -> model.moment()
                .ifPresentOrElse(at -> selection.showSignalOf(at.utterance(), null), () -> selection.show(View.SIGNAL));
        Button pick = Ui.command("pick-frame", "correlation.toSignal", View.SIGNAL.icon(), toSignal);
        pick.setTooltip(Ui.tooltip(Messages.get("correlation.pickHint")));
        Button settings = Ui.command("correlation-settings", "training.settings", Feather.SLIDERS, () -> {
            Node editors = SettingEditors.ofSection(Keys.PAIR_TABLES.section(), session, services.dialogs());
            services.dialogs().inform(Messages.get("setting.section.correlation"), editors);
        });
        Node source = Pickers.offOrOn(
                "correlation-source", "correlation.source.general", "correlation.source.speaker", model.ofSpeaker);
        return Ui.toolbar(source, part, Ui.spacer(), pick, settings);
    }

    private void addPictures(FramesModel model, Services services) {

        FigurePane codebook = Ui.growing(new FigurePane("codebook-plane", services));
        FigurePane statistics = Ui.growing(new FigurePane("frame-statistics", services));
        FigurePane distribution = Ui.growing(new FigurePane("constrained-state", services));
        BooleanProperty hasCodebook = new SimpleBooleanProperty();
        model.pictures.valueProperty().subscribe(shown -> {
            hasCodebook.set(shown != null && shown.codebook().isPresent());
            codebook.show(shown == null ? null : shown.codebook().orElse(null));
            statistics.show(shown == null ? null : shown.statistics());
            distribution.show(shown == null ? null : shown.distribution().orElse(null));
        });
        Label status = Ui.paragraph("", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
        status.setId("correlation-status");
        Ui.follow(
                () -> status.setText(statusOf(model, hasCodebook.get())),
                model.study.busyProperty(),
                model.study.problemProperty(),
                model.pictures.problemProperty(),
                hasCodebook);
        HBox upper = Ui.growing(new HBox(12, Ui.shownWhen(hasCodebook, codebook), statistics));
        upper.setPrefHeight(200);
        getChildren().addAll(upper, distribution, status);
    }

    private static String statusOf(FramesModel model, boolean hasCodebook) {
        if (model.study.busyProperty().get()) {
            return Messages.get("correlation.gathering") + "…";
        }
        String hint = Messages.get(hasCodebook ? "correlation.pickHint" : "correlation.noCodebook");
        return model.study.problemOr(model.pictures.problemOr(hint));
    }
}
