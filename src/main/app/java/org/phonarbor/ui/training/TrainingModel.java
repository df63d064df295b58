package org.phonarbor.ui.training;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.phonarbor.exchange.Delivery;
import org.phonarbor.exchange.SetupExport;
import org.phonarbor.io.OutputFile;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.DamagedStages;
import org.phonarbor.project.Iteration;
import org.phonarbor.project.ModelExport;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageAdvice;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageInUse;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.StageStatus.State;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;
import org.phonarbor.use.ModelWriter;
import org.phonarbor.use.ReadyModel;

/** The Training view without its controls. */
final class TrainingModel {
    final StringProperty selectedStage = new SimpleStringProperty("");
    final Loader<String> log;
    private final Session session;
    private final Jobs jobs;
    private final StringProperty summary = new SimpleStringProperty("");
    private final BooleanProperty canTrain = new SimpleBooleanProperty();
    private Optional<StageSummary> logged = Optional.empty();

    TrainingModel(Session session, Jobs jobs) {
        this.session = session;
        this.jobs = jobs;
        log = new Loader<>(jobs);
        Ui.follow(this::update, session.variantProperty(), session.inputsProperty(), session.trainingProperty());
        Ui.follow(this::loadLog, session.stagesProperty(), selectedStage);
    }

    ReadOnlyStringProperty summaryProperty() {
        return summary;
    }

    /**
     * Whether there is something to train and nothing in the way. A click during the first check simply waits for it.
     */
    ReadOnlyBooleanProperty canTrainProperty() {
        return canTrain;
    }

    List<StageStatus> stages() {
        return session.stagesProperty().get();
    }

    /** The variant, unless it is being trained. */
    Optional<Variant> atRest() {
        return session.variant().filter(variant -> !session.trainingProperty().get());
    }

    String advice() {
        return atRest().map(variant -> new StageAdvice(variant).describe()).orElse("");
    }

    Optional<StageStatus> selected() {
        return stages().stream()
                .filter(status -> status.stage().name().equals(selectedStage.get()))
                .findFirst();
    }

    List<String> exportableStages() {
        return stages().stream()
                .filter(status -> status.summary() != null)
                .map(status -> status.stage().name())
                .toList();
    }

    /** The selected stage or, with none, the one that aligns. */
    Optional<String> stageToExport() {
        return Optional.of(selectedStage.get())
                .filter(exportableStages()::contains)
                .or(() -> session.variant()
                        .filter(Variant::hasModel)
                        .map(variant -> variant.stageFor(Use.ALIGNING).name()));
    }

    List<Problem> obstacles() {
        return session.inputs().map(TrainingInputs::obstacles).orElse(List.of());
    }

    boolean isRunning(StageStatus status) {
        return session.isInProgress(status.stage());
    }

    String stateOf(StageStatus status) {
        int total = status.stage().iterations(session.project().settings());
        if (status.state() == State.INTERRUPTED) {
            return Messages.get(
                    isRunning(status) ? "training.running" : "training.interrupted",
                    status.iterations().size(),
                    total);
        }
        String label = status.state().label();
        if (aligns(status)) {
            return Messages.get("training.aligns", label);
        }
        Optional<Stage> best = session.variant()
                .flatMap(variant -> new StageAdvice(variant).best())
                .map(found -> found.stage());
        return best.equals(Optional.of(status.stage())) ? Messages.get("training.best", label) : label;
    }

    /** Whether the project has chosen this stage to align with. */
    boolean aligns(StageStatus status) {
        return alignmentStage()
                .filter(chosen -> chosen.status().stage().equals(status.stage()))
                .isPresent();
    }

    /** What the selected stage does, and why the stage that aligns was chosen. */
    String aboutSelected() {
        Optional<String> reason = alignmentStage().map(StageInUse::reason);
        StageStatus status = selected().orElse(null);
        if (status == null) {
            return reason.orElse(Messages.get("training.chooseStage"));
        }
        String dipping = dips(status) ? " " + Messages.get("training.smoothed") : "";
        return status.stage().explanation() + (aligns(status) ? " " + reason.orElseThrow() : dipping);
    }

    private boolean dips(StageStatus status) {
        List<Iteration> all = status.iterations();
        return session.project().settings().get(Keys.PRIOR_FRAMES) > 0
                && IntStream.range(1, all.size())
                        .anyMatch(i -> all.get(i).training() < all.get(i - 1).training());
    }

    private Optional<StageInUse> alignmentStage() {
        return atRest().filter(Variant::hasModel)
                .filter(variant -> variant.project().settings().is(Keys.ALIGN_STAGE, Modes.AlignStage.AUTO))
                .map(variant -> variant.stageFor(Use.ALIGNING));
    }

    void export(String stage, Path folder, Consumer<ModelExport.Result> onDone) {
        session.useVariant(
                Messages.get("training.export.title"),
                (variant, progress) -> ReadyModel.of(variant, stage).export(folder, progress),
                result -> {
                    jobs.say(Messages.get(
                            "cli.exported", result.stage(), result.folder(), String.join(", ", result.files())));
                    onDone.accept(result);
                },
                () -> {});
    }

    void exportFile(
            String stage, OutputFile file, String language, String licence, Consumer<ModelExport.Result> onDone) {
        session.useVariant(
                Messages.get("training.export.title"),
                (variant, progress) ->
                        new ModelWriter(ReadyModel.of(variant, stage)).asFile(file, language, licence, progress),
                result -> {
                    jobs.say(Messages.get("cli.wrote", result.folder()));
                    onDone.accept(result);
                },
                () -> {});
    }

    /** Trains the damaged stages again. */
    void repair() {
        session.useVariant(
                Messages.get("training.retrain"),
                (variant, progress) -> {
                    DamagedStages.discard(variant, progress);
                    return variant;
                },
                repaired -> session.train(null),
                () -> {});
    }

    void exportSetup(Path folder) {
        Project project = session.project();
        jobs.submit(
                Messages.get("training.export.title"),
                progress -> SetupExport.run(project, folder, Workers.allCores(), progress),
                files -> jobs.say(Messages.get("cli.wrote", folder)));
    }

    /** Trains and writes the IPA toolkit's set of models, in the typed sizes. */
    void deliver(String states, String mixtures, Path folder) {
        Variant variant = session.variantProperty().get();
        if (variant == null) {
            return;
        }
        session.trainVariants(Messages.get("training.delivering"), (project, warnings, progress) -> {
            Delivery delivery = Delivery.usualFor(variant).with(states, mixtures);
            List<?> written = delivery.run(project, folder, Workers.allCores(), warnings, progress);
            return Messages.get("cli.delivered", written.size(), folder);
        });
    }

    private void loadLog() {
        Optional<StageSummary> stored = selected().map(StageStatus::summary);
        if (!stored.equals(logged)) {
            logged = stored;
            stored.ifPresentOrElse(found -> log.load(progress -> new StageFolder(found.folder()).log()), log::clear);
        }
    }

    private void update() {
        long waiting =
                stages().stream().filter(status -> status.state() != State.DONE).count();
        boolean training = session.trainingProperty().get();
        canTrain.set(!training && obstacles().isEmpty() && (waiting > 0 || stages().isEmpty()));
        if (session.inputs().isEmpty()) {
            summary.set(Messages.get("corpus.checking"));
        } else if (session.trainedElsewhere().isPresent()) {
            summary.set(Messages.get(
                    "training.elsewhere", session.trainedElsewhere().get().title()));
        } else if (!obstacles().isEmpty()) {
            summary.set(Messages.get("training.blocked"));
        } else {
            String waitingKey = training ? "training.underway" : "training.waiting";
            summary.set(session.variant()
                    .filter(variant -> !training && waiting == 0)
                    .flatMap(Variant::lastFinished)
                    .map(last -> Messages.get("training.finished", last.name(), last.states(), last.gaussians()))
                    .orElseGet(() -> Messages.get(waitingKey, waiting, stages().size())));
        }
    }
}
