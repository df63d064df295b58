package org.phonarbor.ui.models;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.FigureCatalogue;
import org.phonarbor.figure.FigureInput;
import org.phonarbor.figure.FigureInputs;
import org.phonarbor.plot.Figure;
import org.phonarbor.progress.Workers;
import org.phonarbor.study.CorrelationStudy;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** The frame correlation of the state that the Models view shows, for the frame that was picked. */
final class FramesModel {
    final BooleanProperty ofSpeaker = new SimpleBooleanProperty();
    final StringProperty part = new SimpleStringProperty("");
    final ObservableList<String> parts = FXCollections.observableArrayList();
    final Loader<CorrelationStudy> study;
    final Loader<Pictures> pictures;
    private final ModelsModel states;
    private final Selection selection;
    private List<Object> studied = List.of();

    /** {@code codebook} is empty for a continuous model, and {@code distribution} until there is a frame. */
    record Pictures(Optional<Figure> codebook, Figure statistics, Optional<Figure> distribution) {}

    FramesModel(ModelsModel states, Selection selection, Jobs jobs) {
        this.states = states;
        this.selection = selection;
        study = new Loader<>(jobs);
        pictures = new Loader<>(jobs);
        Ui.follow(
                this::update,
                states.shownProperty(),
                states.examples.valueProperty(),
                selection.momentProperty(),
                ofSpeaker,
                part,
                study.valueProperty());
    }

    /** The picked frame or, until there is one, the middle of an example of the state. */
    Optional<Selection.Moment> moment() {
        return Optional.ofNullable(selection.momentProperty().get())
                .or(() -> states.examples
                        .value()
                        .flatMap(all -> all.stream().findFirst())
                        .map(example ->
                                new Selection.Moment(example.utterance(), (example.start() + example.end()) / 2)));
    }

    private void update() {
        states.shown().ifPresent(shown -> {
            Optional<Utterance> speaker =
                    moment().map(Selection.Moment::utterance).filter(any -> ofSpeaker.get());
            List<Object> wanted = List.of(shown.stage(), speaker);
            if (!wanted.equals(studied)) {
                studied = wanted;
                study.load(progress ->
                        CorrelationStudy.of(shown.stage().ready(), speaker.orElse(null), Workers.allCores(), progress));
            } else if (!study.isLoading()) {
                study.value().ifPresentOrElse(ready -> draw(ready, shown), pictures::clear);
            }
        });
    }

    private void draw(CorrelationStudy ready, ModelsModel.Shown shown) {
        if (!ready.parts().equals(parts)) {
            parts.setAll(ready.parts());
            part.set(parts.get(0));
        }
        int index = Math.max(0, parts.indexOf(part.get()));
        Optional<Selection.Moment> moment = moment();
        pictures.load(progress -> {
            FigureInputs state = new FigureInputs(shown.stage().variant(), Workers.allCores(), progress)
                    .withStage(shown.stage())
                    .withState(shown.triphone(), shown.position())
                    .with(FigureInput.CORRELATIONS, ready)
                    .with(FigureInput.PART, index + 1);
            FigureInputs inputs = moment.map(at -> state.withMoment(at.utterance(), at.seconds()))
                    .orElse(state);
            return new Pictures(
                    ready.hasCodebooks() ? Optional.of(FigureCatalogue.CODEBOOK.draw(inputs)) : Optional.empty(),
                    FigureCatalogue.CORRELATION.draw(inputs),
                    moment.map(any -> FigureCatalogue.CONSTRAINT.draw(inputs)));
        });
    }
}
