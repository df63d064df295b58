package org.phonarbor.ui.align;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Segment;
import org.phonarbor.edit.CorrectionTrial;
import org.phonarbor.edit.EditHistory;
import org.phonarbor.edit.EditedGrids;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.settings.Keys;
import org.phonarbor.study.AlignmentStudy;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.KeptResult;
import org.phonarbor.ui.state.ModelJobs;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.LastResult;
import org.phonarbor.use.ReadyModel;

/** The Align view without its controls. */
final class AlignModel {
    /** Those that are worth a look come first, however well they fit. */
    final ObservableList<AlignedUtterance> worstFirst = FXCollections.observableArrayList();

    final ObservableList<AlignedUtterance> toCorrect = FXCollections.observableArrayList();
    /** How far the boundaries can be trusted. */
    final StringProperty trust = new SimpleStringProperty("");
    /** What the last training with corrections has gained; empty before the first. */
    final StringProperty lesson = new SimpleStringProperty("");

    final ObjectProperty<@Nullable Saved> saved = new SimpleObjectProperty<>();
    final ModelJobs modelJobs;
    final KeptResult<AlignmentRun> kept;
    final Loader<AlignmentStudy> study;

    private final Session session;
    private final Jobs jobs;
    private final Loader<LastResult<AlignmentRun>> revision;
    /** The ids of the utterances as they stood when the corpus was aligned, the worst first. */
    private List<String> order = List.of();

    /** Where the alignments were last saved, and what the user should know of that. */
    record Saved(Path folder, List<String> warnings) {}

    AlignModel(Session session, Jobs jobs) {
        this.session = session;
        this.jobs = jobs;
        modelJobs = new ModelJobs(session, Use.ALIGNING);
        revision = new Loader<>(jobs);
        study = new Loader<>(jobs);
        kept = new KeptResult<>(session, jobs, Use.ALIGNING, LastResult::alignmentOf);
        kept.lastProperty().subscribe((before, last) -> {
            if (last == null) {
                revision.clear();
                study.clear();
            } else {
                study.load(progress -> AlignmentStudy.of(last.result(), progress));
            }
        });
        study.valueProperty().subscribe((before, done) -> take(done));
        // Corrections that were made during an alignment, or while the project was closed, are taken in too.
        Ui.follow(
                this::revise,
                modelJobs.runningProperty(),
                kept.readingProperty(),
                session.variantProperty().map(Variant::inputs));
        session.onCorrected(utterance -> revise());
        session.edits().onReversed(label -> revise());
        BooleanProperty wanted = session.selection().alignmentWantedProperty();
        Ui.follow(
                () -> {
                    if (wanted.get() && session.variant().isPresent()) {
                        wanted.set(false);
                        jobs.windowThread().execute(this::align);
                    }
                },
                wanted,
                session.variantProperty());
    }

    ReadOnlyObjectProperty<@Nullable AlignmentStudy> outcomeProperty() {
        return study.valueProperty();
    }

    Optional<AlignmentStudy> outcome() {
        return study.value();
    }

    ObservableValue<String> summaryProperty() {
        return outcomeProperty().map(done -> done.alignment().summary()).orElse(Messages.get("align.about"));
    }

    void align() {
        lesson.set("");
        modelJobs.run("align.job", LastResult::align, fresh());
    }

    /** Trains with the corrections, aligns again with the stage that is then best, and says what was gained. */
    void learn() {
        Consumer<LastResult<AlignmentRun>> receiver = fresh();
        session.trainFor(
                Messages.get("align.learning"),
                (project, warnings, progress) -> {
                    Workers workers = Workers.allCores();
                    CorrectionTrial trial = CorrectionTrial.begin(project, workers, progress.part(0, 0.05));
                    Variant trained = trial.trainToAlign(workers, warnings, progress.part(0.05, 0.55));
                    String gain = trial.conclude(trained, workers, progress.part(0.55, 0.6));
                    return Map.entry(
                            gain,
                            LastResult.align(ReadyModel.of(trained, Use.ALIGNING), workers, progress.part(0.6, 1)));
                },
                done -> {
                    session.stageChoice().pick("");
                    lesson.set(done.getKey());
                    receiver.accept(done.getValue());
                });
    }

    /**
     * Saves at once, unless that would replace files that the user has changed: then {@code ask} is given their names.
     */
    void save(Path folder, AlignmentFiles.Format format, Consumer<List<String>> ask) {
        AlignmentRun shown = kept.last().orElseThrow().result();
        jobs.submit(
                Messages.get("align.writing"), progress -> shown.filesIn(folder).changedByUser(format), changed -> {
                    if (changed.isEmpty()) {
                        replace(folder, format, false);
                    } else {
                        ask.accept(changed);
                    }
                });
    }

    /**
     * Writes the files, after taking the user's edits in if that is wanted. What they had changed is kept as copies.
     */
    void replace(Path folder, AlignmentFiles.Format format, boolean takeIn) {
        LastResult<AlignmentRun> last = kept.last().orElseThrow();
        Project project = session.project();
        session.useVariant(
                Messages.get("align.writing"),
                (variant, progress) -> {
                    List<Problem> remarks = new ArrayList<>();
                    if (takeIn) {
                        Corpus speech = new CorrectedTexts(project.folder())
                                .applyTo(last.result().alignment().corpus());
                        remarks.addAll(session.edits()
                                .record(
                                        new EditHistory.Label("window.edit.takeIn", "", true),
                                        () -> EditedGrids.takeIn(variant, speech, folder))
                                .problems());
                    }
                    Variant present = Variant.read(variant.project(), Workers.allCores(), Progress.NONE);
                    LastResult.corrected(last, present, Workers.allCores(), progress)
                            .result()
                            .with(settings -> settings.with(
                                    Keys.FOR_EXCEL, present.project().settings().get(Keys.FOR_EXCEL)))
                            .filesIn(folder)
                            .save(format, progress)
                            .ifPresent(copies -> remarks.add(new Problem(null, 0, copies.cause(), "")));
                    return new Saved(
                            folder, remarks.stream().map(Problem::toString).toList());
                },
                done -> {
                    saved.set(done);
                    jobs.say(Messages.get("cli.wrote", folder));
                },
                () -> {
                    if (takeIn) {
                        session.refresh();
                    }
                });
    }

    /** Opens the Signal view on the place that fits worst, from where it goes on by doubt. */
    void open(AlignedUtterance aligned) {
        session.selection().byDoubtProperty().set(true);
        session.selection().showSignalOf(aligned.utterance(), excerptOf(aligned).part());
    }

    /** Stores some alignments as they are, as checked. */
    void accept(List<AlignedUtterance> checked) {
        CorrectedBoundaries stored = new CorrectedBoundaries(session.project().folder());
        session.edits()
                .make(
                        new EditHistory.Label("window.edit.accept", "", false),
                        () -> {
                            checked.stream()
                                    .filter(each -> !each.flags().contains(AlignedUtterance.Flag.CORRECTED))
                                    .forEach(each -> each.aligned()
                                            .ifPresent(segments -> stored.save(each.utterance(), segments)));
                            return checked;
                        },
                        all -> session.noteCorrection(all.get(0).utterance()));
    }

    private Consumer<LastResult<AlignmentRun>> fresh() {
        return kept.receiver().andThen(done -> {
            revision.clear();
            order = List.of();
            jobs.say(done.result().alignment().summary());
            revise();
        });
    }

    private void revise() {
        kept.last()
                .filter(last -> !modelJobs.runningProperty().get())
                .ifPresent(last -> session.variant()
                        .ifPresent(variant -> revision.load(
                                progress -> LastResult.corrected(last, variant, Workers.allCores(), progress),
                                kept.receiver(),
                                failure -> jobs.say(failure.first().toString()))));
    }

    private void take(@Nullable AlignmentStudy done) {
        worstFirst.setAll(
                done == null
                        ? List.of()
                        : done.alignment().worstFirst().stream()
                                .sorted(Comparator.comparing(each -> !each.isDoubtful()))
                                .toList());
        toCorrect.setAll(done == null ? List.of() : done.toCorrect());
        trust.set(done == null ? "" : done.trust());
        Map<String, AlignedUtterance> byId = worstFirst.stream()
                .collect(Collectors.toMap(each -> each.utterance().id(), each -> each));
        if (!byId.keySet().equals(Set.copyOf(order))) {
            order = worstFirst.stream().map(each -> each.utterance().id()).toList();
        }
        session.selection()
                .reviewProperty()
                .set(new Selection.Review(
                        order.stream().map(byId::get).map(AlignModel::excerptOf).toList(),
                        worstFirst.stream()
                                .filter(each -> each.flags().contains(AlignedUtterance.Flag.CORRECTED))
                                .map(each -> each.utterance().id())
                                .collect(Collectors.toSet())));
        session.selection().noteResult(View.ALIGN, done != null);
    }

    private static Selection.Excerpt excerptOf(AlignedUtterance aligned) {
        Segment weakest = aligned.weakest();
        return new Selection.Excerpt(
                aligned.utterance().id(),
                weakest == null || !aligned.isDoubtful() ? null : new TimeSpan(weakest.start(), weakest.end()),
                aligned.utterance());
    }
}
