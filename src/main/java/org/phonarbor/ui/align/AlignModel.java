package org.phonarbor.ui.align;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.apply.AlignmentFiles;
import org.phonarbor.apply.CorrectionTrial;
import org.phonarbor.apply.ReadyModel;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.TrainingJob;
import org.phonarbor.project.Variant;
import org.phonarbor.study.AlignmentStudy;
import org.phonarbor.ui.shared.Jobs;
import org.phonarbor.ui.shared.Loader;
import org.phonarbor.ui.shared.ModelJobs;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.Ui;

/** The Align view without its controls. */
final class AlignModel {
    final ObservableList<AlignedUtterance> worstFirst = FXCollections.observableArrayList();
    final ObservableList<AlignedUtterance> toCorrect = FXCollections.observableArrayList();

    /** How far the boundaries can be trusted. */
    final StringProperty trust = new SimpleStringProperty("");

    /** What the last training with corrections has gained; empty before the first. */
    final StringProperty lesson = new SimpleStringProperty("");

    final ModelJobs modelJobs;
    private final Session session;
    private final Jobs jobs;
    /** Says that files which the user had changed were copied at the last save; else empty. */
    final StringProperty copies = new SimpleStringProperty("");

    private final ObjectProperty<@Nullable AlignmentStudy> outcome = new SimpleObjectProperty<>();
    private final StringProperty summary = new SimpleStringProperty(Messages.get("align.about"));
    private final Loader<AlignmentStudy> revision;

    /** Utterances that were corrected since the alignment last took them in. */
    private final List<Utterance> corrected = new ArrayList<>();

    AlignModel(Session session, Jobs jobs) {
        this.session = session;
        this.jobs = jobs;
        modelJobs = new ModelJobs(session);
        revision = new Loader<>(jobs);
        // Corrections that were made during an alignment are taken in when it ends.
        Ui.follow(this::revise, modelJobs.runningProperty());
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
        session.onCorrected(utterance -> {
            corrected.add(utterance);
            revise();
        });
    }

    ReadOnlyObjectProperty<@Nullable AlignmentStudy> outcomeProperty() {
        return outcome;
    }

    Optional<AlignmentStudy> outcome() {
        return Optional.ofNullable(outcome.get());
    }

    ReadOnlyStringProperty summaryProperty() {
        return summary;
    }

    void align() {
        revision.clear();
        lesson.set("");
        corrected.clear();
        modelJobs.run("align.job", AlignmentStudy::run, done -> {
            take(done);
            jobs.say(done.alignment().summary());
        });
    }

    /** Trains with the corrections, aligns again with the stage that is then best, and says what was gained. */
    void learn() {
        revision.clear();
        corrected.clear();
        session.trainFor(
                Messages.get("align.learning"),
                (project, warnings, progress) -> {
                    Workers workers = Workers.allCores();
                    CorrectionTrial trial = CorrectionTrial.begin(project, workers, progress.part(0, 0.05));
                    new TrainingJob(trial.project(), workers, warnings).run(null, progress.part(0.05, 0.75));
                    String gain = trial.conclude(workers, progress.part(0.75, 0.8));
                    ReadyModel model =
                            ReadyModel.of(Variant.read(trial.project(), workers, progress.part(0.8, 0.8)), null);
                    return Map.entry(gain, AlignmentStudy.run(model, workers, progress.part(0.8, 1)));
                },
                done -> {
                    session.stageChoice().pick("");
                    lesson.set(done.getKey());
                    take(done.getValue());
                    jobs.say(done.getValue().alignment().summary());
                    revise();
                });
    }

    void save(Path folder, AlignmentFiles.Format format) {
        AlignmentStudy shown = outcome().orElseThrow();
        List<Utterance> pending = List.copyOf(corrected);
        jobs.submit(
                Messages.get("align.writing"),
                progress -> new AlignmentFiles(
                                shown.withCorrected(pending, progress).alignment(), folder)
                        .save(format, progress),
                kept -> {
                    copies.set(kept.map(Problem::toString).orElse(""));
                    jobs.say(Messages.get("cli.wrote", folder));
                });
    }

    /** Opens the Signal view on the place that fits worst. */
    void open(AlignedUtterance aligned) {
        Segment weakest = aligned.weakest();
        session.selection()
                .showSignalOf(
                        aligned.utterance(),
                        weakest == null || !aligned.isDoubtful() ? null : new TimeSpan(weakest.start(), weakest.end()));
    }

    private void revise() {
        List<Utterance> pending = List.copyOf(corrected);
        outcome()
                .filter(shown ->
                        !pending.isEmpty() && !modelJobs.runningProperty().get())
                .ifPresent(shown -> revision.load(
                        progress -> shown.withCorrected(pending, progress),
                        revised -> {
                            corrected.clear();
                            take(revised);
                        },
                        failure -> jobs.say(failure.first().toString())));
    }

    private void take(AlignmentStudy done) {
        worstFirst.setAll(done.alignment().worstFirst());
        toCorrect.setAll(done.toCorrect());
        trust.set(done.trust());
        outcome.set(done);
        summary.set(done.alignment().model().name() + ": " + done.alignment().summary());
    }
}
