package org.phonarbor.ui.align;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.edit.CorrectionTrial;
import org.phonarbor.edit.EditHistory;
import org.phonarbor.edit.TakeIn;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.io.OutputFolder;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.recipe.TrainingInputs;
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
import org.phonarbor.use.Setup;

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

    private record Learnt(String gain, LastResult<AlignmentRun> result) {}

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
        ObservableValue<TrainingInputs> inputs = session.variantProperty().map(Variant::inputs);
        Ui.follow(this::revise, modelJobs.runningProperty(), kept.readingProperty(), inputs);
        session.onCorrected(utterance -> revise());
        session.edits().onReversed(label -> revise());
        BooleanProperty wanted = session.selection().alignmentWantedProperty();
        Runnable alignIfWanted = () -> {
            if (wanted.get() && session.variant().isPresent()) {
                wanted.set(false);
                jobs.windowThread().execute(this::align);
            }
        };
        Ui.follow(alignIfWanted, wanted, session.variantProperty());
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
        Session.TrainingWork<Learnt> work = (project, warnings, progress) -> {
            Workers workers = Workers.allCores();
            CorrectionTrial trial = CorrectionTrial.begin(project, workers, progress.part(0, 0.05));
            Variant trained = trial.trainToAlign(workers, warnings, progress.part(0.05, 0.55));
            String gain = trial.conclude(trained, workers, progress.part(0.55, 0.6));
            ReadyModel model = ReadyModel.of(trained, Use.ALIGNING);
            return new Learnt(gain, LastResult.align(model, workers, progress.part(0.6, 1)));
        };
        session.trainFor(Messages.get("align.learning"), work, done -> {
            session.stageChoice().pick("");
            lesson.set(done.gain);
            receiver.accept(done.result);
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
        BiFunction<Variant, Progress, Saved> write = (variant, progress) -> {
            List<Problem> remarks = new ArrayList<>(takeIn ? takeIn(variant, last.result(), folder) : List.of());
            Variant present = Variant.read(variant.project(), Workers.allCores(), Progress.NONE);
            boolean forExcel = present.project().settings().get(Keys.FOR_EXCEL);
            LastResult.corrected(last, present, Workers.allCores(), progress)
                    .result()
                    .with(settings -> settings.with(Keys.FOR_EXCEL, forExcel))
                    .filesIn(folder)
                    .save(format, OutputFolder.InTheWay.COPY, progress)
                    .ifPresent(copies -> remarks.add(new Problem(null, 0, copies.cause(), "")));
            return new Saved(folder, remarks.stream().map(Problem::toString).toList());
        };
        Consumer<Saved> report = done -> {
            saved.set(done);
            jobs.say(Messages.get("cli.wrote", folder));
        };
        session.useVariant(Messages.get("align.writing"), write, report, takeIn ? session::refresh : () -> {});
    }

    private List<Problem> takeIn(Variant variant, AlignmentRun run, Path folder) {
        Corpus speech =
                Setup.of(variant).with(now -> run.model().settings()).speechToAlign(Workers.allCores(), Progress.NONE);
        EditHistory.Label label = new EditHistory.Label("window.edit.takeIn", "", true);
        return session.edits()
                .record(label, () -> TakeIn.from(folder, variant, speech))
                .problems();
    }

    /** Opens the Signal view on the place that fits worst, from where it goes on by doubt. */
    void open(AlignedUtterance aligned) {
        session.selection().byDoubtProperty().set(true);
        session.selection().showSignalOf(aligned.utterance(), excerptOf(aligned).part());
    }

    /** Stores some alignments as they are, as checked. */
    void accept(List<AlignedUtterance> checked) {
        CorrectedBoundaries stored = new CorrectedBoundaries(session.project().folder());
        Supplier<List<AlignedUtterance>> save = () -> {
            Map<Utterance, Annotation> accepted = new LinkedHashMap<>();
            for (AlignedUtterance each : checked) {
                if (!isCorrected(each)) {
                    each.annotation().ifPresent(shown -> accepted.put(each.utterance(), shown.accepted()));
                }
            }
            stored.saveAll(accepted);
            return checked;
        };
        EditHistory.Label label = new EditHistory.Label("window.edit.accept", "", false);
        session.edits()
                .make(label, save, all -> session.noteCorrection(all.get(0).utterance()));
    }

    static boolean isCorrected(AlignedUtterance aligned) {
        return aligned.flags().contains(AlignedUtterance.Flag.CORRECTED);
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
        Optional<LastResult<AlignmentRun>> last = kept.last();
        Optional<Variant> variant = session.variant();
        if (last.isPresent()
                && variant.isPresent()
                && !modelJobs.runningProperty().get()) {
            revision.load(
                    progress -> LastResult.corrected(last.get(), variant.get(), Workers.allCores(), progress),
                    kept.receiver(),
                    failure -> jobs.say(failure.first().toString()));
        }
    }

    private void take(@Nullable AlignmentStudy done) {
        List<AlignedUtterance> all =
                new ArrayList<>(done == null ? List.of() : done.alignment().worstFirst());
        all.sort(Comparator.comparing(each -> !each.isDoubtful()));
        worstFirst.setAll(all);
        toCorrect.setAll(done == null ? List.of() : done.toCorrect());
        trust.set(done == null ? "" : done.trust());
        Map<String, Selection.Excerpt> excerpts = new LinkedHashMap<>();
        Set<String> corrected = new HashSet<>();
        for (AlignedUtterance each : all) {
            excerpts.put(each.utterance().id(), excerptOf(each));
            if (isCorrected(each)) {
                corrected.add(each.utterance().id());
            }
        }
        if (!excerpts.keySet().equals(Set.copyOf(order))) {
            order = List.copyOf(excerpts.keySet());
        }
        List<Selection.Excerpt> inOrder = order.stream().map(excerpts::get).toList();
        session.selection().reviewProperty().set(new Selection.Review(inOrder, corrected));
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
