package org.phonarbor.ui.shared;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Iteration;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.Stage;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.TrainingJob;
import org.phonarbor.project.TrainingListener;
import org.phonarbor.project.settings.Settings;

/** The open project, as all views share it. It is used on the window's thread only. */
public final class Session {
    private final Jobs jobs;
    private final ReadOnlyObjectWrapper<Project> project;
    private final ReadOnlyObjectWrapper<@Nullable ProjectInputs> inputs = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<List<StageStatus>> stages;
    private final ReadOnlyObjectWrapper<View> view = new ReadOnlyObjectWrapper<>(View.TRAINING);
    private final ReadOnlyBooleanWrapper training = new ReadOnlyBooleanWrapper();
    private final ReadOnlyStringWrapper stageInProgress = new ReadOnlyStringWrapper("");
    private final ObservableList<String> warnings = FXCollections.observableArrayList();
    private final BooleanProperty findingsWanted = new SimpleBooleanProperty();
    private boolean closed;

    private record Snapshot(Project project, ProjectInputs inputs, List<StageStatus> stages) {
        static Snapshot of(Project project, Progress progress) {
            ProjectInputs inputs = ProjectInputs.read(project, Workers.allCores(), progress);
            return new Snapshot(project, inputs, StageStatus.of(project, inputs));
        }
    }

    public Session(Project opened, Jobs jobs) {
        this.jobs = jobs;
        project = new ReadOnlyObjectWrapper<>(opened);
        stages = new ReadOnlyObjectWrapper<>(List.of());
    }

    public Project project() {
        return project.get();
    }

    public ReadOnlyObjectProperty<Project> projectProperty() {
        return project.getReadOnlyProperty();
    }

    /** Empty until the first check has finished. */
    public Optional<ProjectInputs> inputs() {
        return Optional.ofNullable(inputs.get());
    }

    public ReadOnlyObjectProperty<@Nullable ProjectInputs> inputsProperty() {
        return inputs.getReadOnlyProperty();
    }

    /** Every stage, kept up to date while a job trains. */
    public ReadOnlyObjectProperty<List<StageStatus>> stagesProperty() {
        return stages.getReadOnlyProperty();
    }

    public ReadOnlyBooleanProperty trainingProperty() {
        return training.getReadOnlyProperty();
    }

    /** The name of the stage that is being trained; empty if none is. */
    public ReadOnlyStringProperty stageInProgressProperty() {
        return stageInProgress.getReadOnlyProperty();
    }

    /** What the last training run had to say. */
    public ObservableList<String> warnings() {
        return warnings;
    }

    public ReadOnlyObjectProperty<View> viewProperty() {
        return view.getReadOnlyProperty();
    }

    public void show(View wanted) {
        view.set(wanted);
    }

    public void showFindings() {
        findingsWanted.set(true);
        show(View.CORPUS);
    }

    /** Set by {@link #showFindings}, and cleared by the view that shows them. */
    public BooleanProperty findingsWantedProperty() {
        return findingsWanted;
    }

    /** Reads the project and its inputs again. */
    public void refresh() {
        change(settings -> settings);
    }

    /** Saves a change of settings. It is made to the file as it is now, so that an edit from outside is not lost. */
    public void change(UnaryOperator<Settings> change) {
        Path folder = project().folder();
        jobs.submit(
                Messages.get("window.reading"),
                progress -> {
                    Project stored = Project.open(folder);
                    return Snapshot.of(stored.save(change.apply(stored.settings())), progress);
                },
                this::take);
    }

    /** Trains up to a stage or, for null, to the end. */
    public void train(@Nullable String until) {
        Path folder = project().folder();
        long start = System.nanoTime();
        training.set(true);
        warnings.clear();
        jobs.submit(
                Messages.get("window.training"),
                progress -> new TrainingJob(Project.open(folder), Workers.allCores(), new LiveUpdates())
                        .run(until, progress),
                finished -> jobs.say(Messages.get(
                        "window.trained",
                        Messages.duration((System.nanoTime() - start) / 1e9),
                        MixtureMath.describeKernel())),
                () -> {
                    training.set(false);
                    stageInProgress.set("");
                    if (!closed) {
                        refresh();
                    }
                });
    }

    public void close() {
        closed = true;
    }

    private void take(Snapshot snapshot) {
        project.set(snapshot.project());
        inputs.set(snapshot.inputs());
        stages.set(snapshot.stages());
    }

    /** Carries a job's news to the window's thread. */
    private final class LiveUpdates implements TrainingListener {
        @Override
        public void featuresReady(Stage stage) {
            update(stage, "", old -> new StageStatus(stage, StageStatus.State.DONE, List.of(), null));
        }

        @Override
        public void stageStarted(Stage stage, List<Iteration> finished) {
            update(stage, stage.name(), old -> new StageStatus(stage, StageStatus.State.INTERRUPTED, finished, null));
        }

        @Override
        public void iterationFinished(Stage stage, Iteration iteration) {
            update(
                    stage,
                    stage.name(),
                    old -> new StageStatus(
                            stage,
                            old.state(),
                            Stream.concat(old.iterations().stream(), Stream.of(iteration))
                                    .toList(),
                            null));
        }

        @Override
        public void stageFinished(Stage stage, StageSummary summary) {
            update(stage, "", old -> new StageStatus(stage, StageStatus.State.DONE, summary.iterations(), summary));
        }

        @Override
        public void warn(String message) {
            jobs.windowThread().execute(() -> warnings.add(message));
        }

        private void update(Stage stage, String inProgress, UnaryOperator<StageStatus> change) {
            jobs.windowThread().execute(() -> {
                stageInProgress.set(inProgress);
                stages.set(stages.get().stream()
                        .map(status -> status.stage().equals(stage) ? change.apply(status) : status)
                        .toList());
            });
        }
    }
}
