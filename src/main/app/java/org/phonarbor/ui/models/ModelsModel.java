package org.phonarbor.ui.models;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import org.phonarbor.feature.Features;
import org.phonarbor.figure.EllipsesFigure;
import org.phonarbor.figure.HmmFigure;
import org.phonarbor.figure.SpectraFigure;
import org.phonarbor.figure.WeightsFigure;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.study.Occurrence;
import org.phonarbor.study.Projection;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** The Models view without its controls. */
final class ModelsModel {
    final StringProperty horizontal = new SimpleStringProperty("");
    final StringProperty vertical = new SimpleStringProperty("");
    /** Whether the ellipses lie in the frames' principal plane, or in that of two chosen values. */
    final BooleanProperty principal = new SimpleBooleanProperty(true);
    /** The triphones of the corpus that lead to the state, with the utterances that have each. */
    final Loader<Map<Triphone, Integer>> sharers;

    final Loader<List<Occurrence>> examples;
    final Loader<EllipsesFigure> ellipses;
    final Loader<ChartFigure> spectra;
    final ObservableList<String> valueNames = FXCollections.observableArrayList();
    private final Selection selection;
    private final Loader<TrainedStage> trained;
    private final ObjectProperty<@Nullable Shown> shown = new SimpleObjectProperty<>();

    /** An HMM of a stage under the name that led to it, and one of its states. */
    record Shown(TrainedStage stage, Triphone triphone, Hmm hmm, int position) {
        int stateIndex() {
            return hmm.state(position);
        }

        State state() {
            return stage.model().stateOf(hmm, position);
        }

        HmmFigure diagram() {
            double shiftMs = stage.analysis().frames().shiftMs();
            return new HmmFigure(triphone.name(), stage.model(), hmm, shiftMs, position);
        }

        ChartFigure weights() {
            return new WeightsFigure(stage.model(), stateIndex(), stage.occupancy());
        }
    }

    ModelsModel(Session session, Jobs jobs) {
        selection = session.selection();
        trained = session.stageChoice().trained();
        sharers = new Loader<>(jobs);
        examples = new Loader<>(jobs);
        ellipses = new Loader<>(jobs);
        spectra = new Loader<>(jobs);
        Ui.follow(this::update, trained.valueProperty(), selection.unitProperty());
        Ui.follow(this::project, examples.busyProperty(), horizontal, vertical, principal);
    }

    ReadOnlyObjectProperty<@Nullable Shown> shownProperty() {
        return shown;
    }

    Optional<Shown> shown() {
        return Optional.ofNullable(shown.get());
    }

    Collection<String> phones() {
        return trained.value()
                .<Collection<String>>map(stage -> stage.model().hmms().phones())
                .orElse(List.of());
    }

    void selectPosition(int position) {
        shown().ifPresent(now -> selection.select(now.triphone(), position));
    }

    void selectTriphone(Triphone triphone) {
        selection.select(triphone, shown().map(Shown::position).orElse(0));
    }

    private void update() {
        Shown old = shown.get();
        Shown now = trained.value().map(this::choose).orElse(null);
        shown.set(now);
        if (now == null || (old != null && old.stage().equals(now.stage()) && old.stateIndex() == now.stateIndex())) {
            return;
        }
        TrainedStage stage = now.stage();
        int state = now.stateIndex();
        sharers.load(progress -> stage.sharersOf(state));
        examples.load(progress -> stage.occurrencesOf(state, progress));
        spectra.load(progress -> new SpectraFigure(stage.spectralComponentsOf(state, progress), stage.analysis()));
        List<String> names = stage.valueNames();
        if (!names.equals(valueNames)) {
            valueNames.setAll(names);
            horizontal.set(names.get(0));
            vertical.set(names.get(Math.min(1, names.size() - 1)));
        }
    }

    private Shown choose(TrainedStage stage) {
        HmmSet hmms = stage.model().hmms();
        Optional<Selection.Unit> unit = selection
                .unit()
                .filter(chosen -> hmms.phones().contains(chosen.triphone().centre()));
        Triphone triphone =
                stage.representativeOf(unit.map(Selection.Unit::triphone).orElseGet(stage::typicalTriphone));
        Hmm hmm = hmms.get(triphone);
        int position = unit.map(Selection.Unit::position).orElse(1);
        return new Shown(stage, triphone, hmm, Math.min(position, hmm.length() - 1));
    }

    private void project() {
        List<String> names = List.copyOf(valueNames);
        int x = names.indexOf(horizontal.get());
        int y = names.indexOf(vertical.get());
        boolean ownPlane = principal.get();
        shown().filter(now -> !examples.busyProperty().get() && x >= 0 && y >= 0)
                .ifPresent(now -> {
                    List<Features> frames = examples.value().orElse(List.of()).stream()
                            .map(Occurrence::stateFrames)
                            .toList();
                    ellipses.load(progress -> new EllipsesFigure(
                            TrainedStage.mainComponents(now.state()),
                            frames,
                            ownPlane ? Projection.principal(frames, names) : Projection.ofValues(names, x, y)));
                });
    }
}
