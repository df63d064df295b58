package org.phonarbor.ui.models;

import atlantafx.base.theme.Styles;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.phonarbor.figure.SpeakersFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.study.SpeakerSpread;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.work.Loader;

/** The stage's speakers, before and after their transforms. */
final class SpeakersPane extends VBox {
    SpeakersPane(Loader<TrainedStage> trained, Services services) {
        super(6);
        Loader<SpeakersFigure> figure = new Loader<>(services.jobs());
        FigurePane picture = Ui.growing(new FigurePane("speaker-spread", services));
        figure.valueProperty().subscribe(shown -> picture.show(shown));
        Label help = Ui.paragraph("", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
        String about = Messages.get("models.speakersHelp");
        Runnable explain = () -> help.setText(
                figure.busyProperty().get() ? Messages.get("models.speakersBusy") : figure.problemOr(about));
        Ui.follow(explain, figure.busyProperty(), figure.problemProperty());
        Ui.follow(
                () -> trained.value()
                        .filter(stage -> getParent() != null)
                        .ifPresentOrElse(
                                stage -> figure.load(progress -> new SpeakersFigure(SpeakerSpread.of(stage, progress))),
                                figure::clear),
                trained.valueProperty(),
                parentProperty());
        getChildren().addAll(picture, help);
    }
}
