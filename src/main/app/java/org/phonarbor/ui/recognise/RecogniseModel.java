package org.phonarbor.ui.recognise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.experiment.Sweep;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.format.arpa.ArpaFile;
import org.phonarbor.io.OutputFile;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.recognise.RecognisedUtterance;
import org.phonarbor.score.Edit;
import org.phonarbor.score.ErrorCounts;
import org.phonarbor.score.Scorecard;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.KeptResult;
import org.phonarbor.ui.state.ModelJobs;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;
import org.phonarbor.use.Grammars;
import org.phonarbor.use.LastResult;
import org.phonarbor.use.PhoneEvaluation;
import org.phonarbor.use.RecognitionRun;

/** The Recognise view without its controls. */
final class RecogniseModel {
    final ModelJobs modelJobs;
    final Loader<Sweep> sweep;
    final KeptResult<RecognitionRun> kept;
    private final Session session;
    private final Jobs jobs;
    private final ObjectProperty<@Nullable Shown> shown = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable PhoneEvaluation> evaluation = new SimpleObjectProperty<>();

    /** A result, in words or in phones. */
    record Shown(RecognitionRun run, boolean inPhones, Map<Scorecard.Cell, List<Scorecard.Instance>> confusions) {
        static Shown of(RecognitionRun run, boolean inPhones) {
            Scorecard scores = inPhones ? run.result().phones() : run.result().words();
            return new Shown(run, inPhones, scores.confusions());
        }

        CorpusRecognition result() {
            return run.result();
        }

        Scorecard scores() {
            return inPhones ? result().phones() : result().words();
        }

        boolean hasBothUnits() {
            return !result().words().isEmpty() && !result().phones().isEmpty();
        }
    }

    /** An utterance with its edits; none if it has no text. */
    record Row(Utterance utterance, List<String> reference, List<String> hypothesis, List<Edit> edits) {
        double errors() {
            return edits.isEmpty() ? Double.NaN : ErrorCounts.of(edits).errors();
        }
    }

    RecogniseModel(Session session, Jobs jobs) {
        this.session = session;
        this.jobs = jobs;
        modelJobs = new ModelJobs(session, Use.RECOGNISING);
        sweep = new Loader<>(jobs);
        kept = new KeptResult<>(session, jobs, Use.RECOGNISING, LastResult::recognitionOf);
        kept.lastProperty().subscribe((before, last) -> {
            RecognitionRun run = last == null ? null : last.result();
            shown.set(run == null ? null : Shown.of(run, run.result().task().isOfPhones()));
            session.selection().noteResult(View.RECOGNISE, last != null);
        });
        Ui.follow(this::loadSweep, session.inputsProperty(), session.measurementsProperty(), session.projectProperty());
    }

    ReadOnlyObjectProperty<@Nullable Shown> shownProperty() {
        return shown;
    }

    Optional<Shown> shown() {
        return Optional.ofNullable(shown.get());
    }

    void recognise() {
        Consumer<String> say = size -> jobs.windowThread().execute(() -> jobs.say(size));
        Consumer<LastResult<RecognitionRun>> receiver = kept.receiver().andThen(last -> {
            session.noteMeasurement();
            int count = last.result().result().utterances().size();
            jobs.say(Messages.get("recognise.done", count));
        });
        modelJobs.run(
                "recognise.job",
                (model, workers, progress) -> LastResult.recognise(model, workers, progress, say),
                receiver);
    }

    ReadOnlyObjectProperty<@Nullable PhoneEvaluation> evaluationProperty() {
        return evaluation;
    }

    void evaluate() {
        modelJobs.run("correlation.evaluate", PhoneEvaluation::run, evaluation::set);
    }

    void showPhones(boolean inPhones) {
        shown().ifPresent(now -> shown.set(Shown.of(now.run(), inPhones)));
    }

    /** The utterances, those with the most errors first. */
    List<Row> rows() {
        Shown now = shown.get();
        if (now == null) {
            return List.of();
        }
        Map<String, List<Edit>> edits = new HashMap<>();
        now.scores().lines().forEach(line -> edits.put(line.utterance().id(), line.edits()));
        List<Row> rows = new ArrayList<>();
        for (RecognisedUtterance each : now.result().utterances()) {
            List<Edit> own = edits.getOrDefault(each.utterance().id(), List.of());
            rows.add(new Row(
                    each.utterance(), each.referenceTokens(now.inPhones), each.hypothesisTokens(now.inPhones), own));
        }
        rows.sort(Comparator.comparingDouble(row -> -row.errors()));
        return rows;
    }

    /** Where an edit lies in its utterance. */
    TimeSpan placeOf(Utterance utterance, Edit edit) {
        Shown now = shown().orElseThrow();
        Segment place = now.result().utterances().stream()
                .filter(each -> each.utterance().id().equals(utterance.id()))
                .findFirst()
                .orElseThrow()
                .placeOf(edit, now.inPhones());
        return new TimeSpan(place.start(), place.end());
    }

    void open(Utterance utterance, @Nullable Edit edit) {
        session.selection().showSignalOf(utterance, edit == null ? null : placeOf(utterance, edit));
    }

    void save(OutputFile file, boolean references) {
        shown().ifPresent(now -> {
            Supplier<String> text = references ? now.result()::referencesText : now.result()::hypothesesText;
            jobs.save(file, output -> output.writeText(text.get()));
        });
    }

    void saveBigram(OutputFile file, boolean ofPhones) {
        session.variant()
                .ifPresent(variant -> jobs.save(
                        file, output -> output.writeText(ArpaFile.toText(Grammars.estimate(variant, ofPhones)))));
    }

    /** Trains and scores a variant for each of some thresholds. */
    void runSweep(String thresholds) {
        session.trainVariants(Messages.get("recognise.sweep.job"), (project, listener, progress) -> {
            Sweep.run(project, Sweep.parseThresholds(thresholds), Workers.allCores(), progress)
                    .warnings()
                    .forEach(listener::warn);
            return Messages.get("window.measured");
        });
    }

    private void loadSweep() {
        Project project = session.project();
        if (session.inputs().isPresent()) {
            sweep.load(progress -> Sweep.known(project, Workers.allCores(), progress));
        }
    }
}
