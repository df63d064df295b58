package org.phonarbor.ui.state;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.edit.EditHistory;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Settings;
import org.phonarbor.ui.work.Job;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.use.ReadyModel;

/** The open project, as all views share it: they show its chosen variant. It is used on the window's thread only. */
public final class Session {
    private final Jobs jobs;
    private final Selection selection = new Selection();
    private final ObjectProperty<List<Variant>> variants = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<@Nullable Variant> variant = new SimpleObjectProperty<>();
    private final ObjectProperty<Project> project;
    private final ObjectProperty<Settings> settings;
    private final PendingSettings pending = new PendingSettings();
    private final Readings readings = new Readings();
    private final ObjectProperty<@Nullable TrainingInputs> inputs = new SimpleObjectProperty<>();
    private final ObjectProperty<List<StageStatus>> stages = new SimpleObjectProperty<>(List.of());
    private final BooleanProperty training = new SimpleBooleanProperty();
    private final ObservableList<String> warnings = FXCollections.observableArrayList();
    private final IntegerProperty measurements = new SimpleIntegerProperty();
    private final List<Consumer<Utterance>> correctionListeners = new ArrayList<>();
    private final Edits edits;
    private String chosen;
    private String beingTrained = "";
    private String inProgress = "";
    private boolean closed;
    private boolean editedWhileTraining;

    private final Map<Use, StageChoice> stageChoices = new EnumMap<>(Use.class);
    private final StringProperty pickedStage = new SimpleStringProperty("");

    public Session(Project opened, Jobs jobs) {
        this.jobs = jobs;
        project = new SimpleObjectProperty<>(opened);
        settings = new SimpleObjectProperty<>(opened.settings());
        chosen = opened.variantName();
        edits = new Edits(opened, jobs);
        edits.onReversed(label -> {
            if (label.ofInputs()) {
                refresh();
            }
        });
    }

    public Edits edits() {
        return edits;
    }

    public Selection selection() {
        return selection;
    }

    /** The stage that most views show, which is the one that aligns. */
    public StageChoice stageChoice() {
        return stageChoice(Use.ALIGNING);
    }

    /** It is not read until a view asks for it. */
    public StageChoice stageChoice(Use use) {
        return stageChoices.computeIfAbsent(use, first -> new StageChoice(this, jobs, use, pickedStage));
    }

    public Project project() {
        return project.get();
    }

    public ReadOnlyObjectProperty<Project> projectProperty() {
        return project;
    }

    /** The chosen variant's settings, with the changes that are still being saved. Controls show these. */
    public ReadOnlyObjectProperty<Settings> settingsProperty() {
        return settings;
    }

    /** Every variant, the main one first; none until the first check has finished. */
    public ReadOnlyObjectProperty<List<Variant>> variantsProperty() {
        return variants;
    }

    public Optional<Variant> variant() {
        return Optional.ofNullable(variant.get());
    }

    public ReadOnlyObjectProperty<@Nullable Variant> variantProperty() {
        return variant;
    }

    public Optional<TrainingInputs> inputs() {
        return Optional.ofNullable(inputs.get());
    }

    public ReadOnlyObjectProperty<@Nullable TrainingInputs> inputsProperty() {
        return inputs;
    }

    /** The files that the project reads. */
    public List<Path> inputFiles() {
        List<Path> files = new ArrayList<>(project().paths());
        inputs().ifPresent(read -> files.addAll(read.corpus().files()));
        return files;
    }

    /** Every stage, kept up to date while a job trains. */
    public ReadOnlyObjectProperty<List<StageStatus>> stagesProperty() {
        return stages;
    }

    public ReadOnlyBooleanProperty trainingProperty() {
        return training;
    }

    /** The variant that is being trained, if that is not the chosen one. */
    public Optional<Variant> trainedElsewhere() {
        return variants.get().stream()
                .filter(each -> training.get()
                        && !chosen.equals(beingTrained)
                        && each.project().variantName().equals(beingTrained))
                .findFirst();
    }

    /** Whether a stage of the chosen variant is being trained. */
    public boolean isInProgress(Stage stage) {
        return inProgress.equals(chosen + "/" + stage.name());
    }

    /** The warnings of the last training run. */
    public ObservableList<String> warnings() {
        return warnings;
    }

    /** Makes the views show a variant; the main one has an empty name. */
    public void choose(String variantName) {
        chosen = variantName;
        take(variants.get());
    }

    /** Reads the project and its inputs again. */
    public void refresh() {
        edit("", false, stored -> stored, name -> {});
    }

    /** Saves a change of the chosen variant's settings. It is also applied on the window's thread, so must be quick. */
    public void change(UnaryOperator<Settings> change) {
        Job job =
                edit("window.edit.settings", false, stored -> stored.save(change.apply(stored.settings())), name -> {});
        pending.add(job, chosen, change);
        showSettings();
    }

    /** Chooses the variant that {@code create} saves, given the present one, and trains it if asked to. */
    public void addVariant(UnaryOperator<Project> create, boolean thenTrain) {
        edit("window.edit.variant", true, create, name -> {
            choose(name);
            if (thenTrain) {
                train(null);
            }
        });
    }

    public void removeVariant() {
        UnaryOperator<Project> remove = stored -> stored.removeVariant(Workers.allCores(), Progress.NONE);
        edit("window.edit.variant", true, remove, this::choose);
    }

    /** Trains the chosen variant up to a stage or, for null, to the end. */
    public void train(@Nullable String until) {
        Supplier<Project> stored = storedProject();
        String name = chosen;
        long start = System.nanoTime();
        beingTrained = name;
        training.set(true);
        warnings.clear();
        TrainingListener news = new LiveUpdates(
                jobs.windowThread(), warnings::add, (stage, running, change) -> update(name, stage, running, change));
        jobs.submit(
                Messages.get("window.training"),
                progress -> new TrainingJob(stored.get(), Workers.allCores(), news).run(until, progress),
                finished ->
                        jobs.say(Messages.get("window.trained", Messages.duration((System.nanoTime() - start) / 1e9))),
                this::endTraining);
    }

    /** Queues a job on the stage that the views show, with the settings as they are when it starts. */
    public <T> void useModel(
            Use use,
            String title,
            BiFunction<ReadyModel, Progress, T> work,
            Consumer<T> onSuccess,
            Runnable afterwards) {
        Optional<String> stage = stageChoice(use).name();
        Function<Variant, ReadyModel> model = stored -> ReadyModel.of(stored.stageFor(use, stage));
        useVariant(title, (stored, progress) -> work.apply(model.apply(stored), progress), onSuccess, afterwards);
    }

    /** Queues a job on the chosen variant, which need have no model yet. */
    public <T> void useVariant(
            String title, BiFunction<Variant, Progress, T> work, Consumer<T> onSuccess, Runnable afterwards) {
        Supplier<Project> stored = storedProject();
        Function<Progress, Variant> read = part -> Variant.read(stored.get(), Workers.allCores(), part.part(0, 0));
        jobs.submit(title, progress -> work.apply(read.apply(progress), progress), onSuccess, afterwards);
    }

    /** Work on a project that may train any of its variants. */
    @FunctionalInterface
    public interface TrainingWork<T> {
        T run(Project project, TrainingListener warnings, Progress progress);
    }

    /** Queues a job that measures error rates, and may train variants on the way. */
    public void measure(String title, BiConsumer<Project, Progress> work) {
        trainVariants(title, (stored, listener, progress) -> {
            work.accept(stored, progress);
            return Messages.get("window.measured");
        });
    }

    /** The work returns what to say when it is done. */
    public void trainVariants(String title, TrainingWork<String> work) {
        trainFor(title, work, jobs::say);
    }

    public <T> void trainFor(String title, TrainingWork<T> work, Consumer<T> onSuccess) {
        Supplier<Project> stored = storedProject();
        beingTrained = chosen;
        training.set(true);
        warnings.clear();
        TrainingListener listener =
                TrainingListener.warningsTo(warning -> jobs.windowThread().execute(() -> warnings.add(warning)));
        jobs.submit(title, progress -> work.run(stored.get(), listener, progress), onSuccess, this::endTraining);
    }

    private void endTraining() {
        inProgress = "";
        training.set(false);
        if (!closed) {
            refresh();
        }
    }

    /** Goes up whenever an error rate may have become known without the project being read again. */
    public ReadOnlyIntegerProperty measurementsProperty() {
        return measurements;
    }

    public void noteMeasurement() {
        measurements.set(measurements.get() + 1);
    }

    public void onCorrected(Consumer<Utterance> listener) {
        correctionListeners.add(listener);
    }

    /** Tells the views that an utterance's text or boundaries have been corrected. */
    public void noteCorrection(Utterance corrected) {
        correctionListeners.forEach(listener -> listener.accept(corrected));
    }

    public void changePronunciations(Consumer<AddedPronunciations> change) {
        changeCorrections("window.edit.pronunciation", folder -> change.accept(new AddedPronunciations(folder)));
    }

    /** Saves a change of what the user has corrected, given the project's folder. {@code key} names it for Undo. */
    public void changeCorrections(String key, Consumer<Path> change) {
        UnaryOperator<Project> correct = stored -> {
            change.accept(stored.folder());
            return stored;
        };
        edit(key, false, correct, name -> {});
    }

    /** Saves any other change, given the project as it is on the disk. */
    public void changeProject(UnaryOperator<Project> change) {
        edit("window.edit.change", false, change, name -> {});
    }

    private Supplier<Project> storedProject() {
        Path folder = project().folder();
        String name = chosen;
        return () -> Project.open(folder).variant(name);
    }

    public void close() {
        closed = true;
    }

    /** Edits the file as it is now, so that a change from outside is not lost. With no key, it only reads. */
    private Job edit(String key, boolean waits, UnaryOperator<Project> edit, Consumer<String> afterwards) {
        Path folder = project().folder();
        String name = chosen;
        Supplier<Project> save = () -> {
            Project main = Project.open(folder);
            return edit.apply(main.variantNames().contains(name) ? main.variant(name) : main);
        };
        editedWhileTraining = training.get();
        return jobs.submitEdit(
                waits,
                key.isEmpty() ? save : () -> edits.record(new EditHistory.Label(key, "", true), save),
                readings::after,
                changed -> {
                    if (readings.take(changed)) {
                        pending.keepRunning(jobs.running());
                        take(changed.variants());
                    }
                    afterwards.accept(changed.variant());
                },
                () -> {
                    pending.dropFailed(jobs.running());
                    showSettings();
                });
    }

    private void showSettings() {
        settings.set(pending.applyTo(project()));
    }

    private void update(String variantName, Stage stage, boolean running, UnaryOperator<StageStatus> change) {
        inProgress = running ? variantName + "/" + stage.name() : "";
        if (editedWhileTraining && !running) {
            // The stage that has just ended may be stale already, which only the disk can tell.
            refresh();
            return;
        }
        UnaryOperator<StageStatus> updated = status -> status.stage().equals(stage) ? change.apply(status) : status;
        List<Variant> all = new ArrayList<>(variants.get());
        all.replaceAll(each -> each.project().variantName().equals(variantName)
                ? each.withStages(each.stages().stream().map(updated).toList())
                : each);
        take(List.copyOf(all));
    }

    private void take(List<Variant> all) {
        all.stream()
                .filter(each -> each.project().variantName().equals(chosen))
                .findFirst()
                .or(() -> all.stream().findFirst())
                .ifPresent(shown -> {
                    chosen = shown.project().variantName();
                    project.set(shown.project());
                    showSettings();
                    inputs.set(shown.inputs());
                    stages.set(shown.stages());
                    variants.set(all);
                    variant.set(shown);
                });
    }
}
