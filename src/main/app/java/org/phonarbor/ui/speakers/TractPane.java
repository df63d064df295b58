package org.phonarbor.ui.speakers;

import atlantafx.base.theme.Styles;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.adapt.WarpEstimate;
import org.phonarbor.figure.FactorsFigure;
import org.phonarbor.figure.MatrixFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.settings.AdaptationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.speaker.SpeakerFactors;
import org.phonarbor.study.AdaptationPlots;
import org.phonarbor.study.AdaptationStudy;
import org.phonarbor.ui.controls.Notices;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.state.Services;

/** The speaker's warp factor with its matrix, and the factors of all speakers. */
final class TractPane extends VBox {
    private final SpeakersModel model;
    private final FigurePane likelihood;
    private final FigurePane matrix;
    private final FigurePane everyone;

    TractPane(SpeakersModel model, ObservableValue<Boolean> cannotRun, Services services) {
        super(6);
        this.model = model;
        likelihood = new FigurePane("warp-likelihood", services);
        matrix = new FigurePane("warp-matrix", services);
        everyone = new FigurePane("speaker-factors", services);
        Ui.follow(this::show, model.outcomeProperty(), model.factorsProperty());

        ObservableValue<String> noteKey = model.outcomeProperty()
                .map(shown -> shown.adaptation().steps().warp().isPresent())
                .map(warped -> warped ? "adapt.aboutFactor" : "adapt.warpUnused")
                .orElse("adapt.noFactorYet");
        Label note = Ui.bound(Ui.paragraph("", Styles.TEXT_MUTED), noteKey.map(Messages::get));
        Button estimate = Ui.command("estimate-factors", "adapt.everyFactor", Feather.USERS, model::estimateEveryone);
        estimate.disableProperty().bind(cannotRun);

        Label means = Ui.bound(
                "factor-means",
                Ui.paragraph(""),
                model.factorsProperty().map(SpeakerFactors::summary).orElse(""));
        Node notices = Notices.of(model.factorsProperty().map(SpeakerFactors::warnings), services.dialogs());
        setPadding(new Insets(8, 0, 0, 0));
        Node own = Ui.growing(new HBox(12, FieldPane.half(likelihood), FieldPane.half(matrix)));
        getChildren().addAll(note, own, Ui.row(estimate, means), notices, Ui.growing(everyone));
    }

    private void show() {
        AdaptationStudy last = model.outcomeProperty().get();
        String speaker = last == null ? "" : last.settings().get(Keys.SPEAKER);
        if (last != null) {
            WarpEstimate warp = last.warp().orElse(null);
            likelihood.show(warp == null ? null : new PlotFigure(AdaptationPlots.likelihood(speaker, warp)));
            matrix.show(warp == null ? null : MatrixFigure.ofWarp(AdaptationSettings.warpingOf(last.settings()), warp));
        }
        SpeakerFactors all = model.factorsProperty().get();
        everyone.show(all == null ? null : new FactorsFigure(all, speaker));
    }
}
