package org.phonarbor.ui.experiments;

import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableSet;
import org.phonarbor.corpus.Sex;
import org.phonarbor.experiment.Comparison;
import org.phonarbor.experiment.Experiment;
import org.phonarbor.experiment.Materials;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.Setup;

/** The chosen experiment and its last table, which the project keeps. */
final class ExperimentsModel {
    final ObjectProperty<Experiment> chosen = new SimpleObjectProperty<>(Experiment.LAIF);
    /** Those that run or wait. */
    final ObservableSet<Experiment> running = FXCollections.observableSet(EnumSet.noneOf(Experiment.class));

    final Loader<Optional<Comparison>> result;
    private final Session session;

    ExperimentsModel(Session session, Jobs jobs) {
        this.session = session;
        result = new Loader<>(jobs);
        Ui.follow(this::load, chosen, session.projectProperty());
    }

    Optional<Comparison> shown() {
        return result.value().flatMap(Function.identity());
    }

    boolean lacksModel() {
        return chosen.get().takesModel()
                && session.stageChoice().trained().value().isEmpty();
    }

    /** The experiment on LAIF sets men against women. */
    boolean lacksSexes() {
        Optional<Map<String, Sex>> sexes =
                session.inputs().map(inputs -> inputs.corpus().sexes());
        boolean unknown = sexes.isPresent() && sexes.get().values().stream().allMatch(Sex.UNKNOWN::equals);
        return chosen.get() == Experiment.LAIF && unknown;
    }

    /** What to do while there is no table. */
    String adviceKey() {
        if (running.contains(chosen.get())) {
            return "window.loading";
        }
        return lacksModel() ? "experiment.trainFirst" : lacksSexes() ? "experiment.sexesFirst" : "experiment.pressRun";
    }

    void run() {
        Experiment experiment = chosen.get();
        String title = Messages.get("experiment.job", experiment.title());
        running.add(experiment);
        Runnable end = () -> running.remove(experiment);
        if (experiment.takesModel()) {
            BiFunction<ReadyModel, Progress, Comparison> work =
                    (model, progress) -> runAndKeep(experiment, Materials.of(model), progress);
            session.useModel(Use.RECOGNISING, title, work, done -> load(), end);
        } else {
            BiFunction<Variant, Progress, Comparison> work =
                    (variant, progress) -> runAndKeep(experiment, new Materials(Setup.of(variant), null), progress);
            session.useVariant(title, work, done -> load(), end);
        }
    }

    private static Comparison runAndKeep(Experiment experiment, Materials materials, Progress progress) {
        Comparison comparison = experiment.run(materials, Workers.allCores(), progress);
        comparison.keepIn(materials.setup().project().orElseThrow());
        return comparison;
    }

    private void load() {
        Project project = session.project();
        Experiment experiment = chosen.get();
        result.load(progress -> Comparison.keptIn(project, experiment));
    }
}
