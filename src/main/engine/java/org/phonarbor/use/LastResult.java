package org.phonarbor.use;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.cache.Cache;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.recognise.RecognisedUtterance;
import org.phonarbor.recognise.Tuning;
import org.phonarbor.settings.AlignmentOptions;
import org.phonarbor.settings.Keys;

/**
 * A variant's last alignment or recognition. It is kept in the cache, so that a project reopens with it.
 *
 * @param stage the name of the stage that made it
 * @param key of all that decided it
 */
public record LastResult<T>(T result, String stage, String key) {

    /** The first line of a file. Each further line is an utterance's result. */
    record Heading(
            String stage, List<String> warnings, @Nullable Tuning tuning) {}

    private record Stored<U>(String key, Heading heading, ReadyModel model, Corpus corpus, List<U> utterances) {}

    /** Aligns with a project's stage, and keeps the result. */
    public static LastResult<AlignmentRun> align(ReadyModel model, Workers workers, Progress progress) {
        StageSummary stage = requireNonNull(model.stage());
        Corpus corpus = model.setup().speechToAlign(workers, progress.part(0, 0.08));
        String key = ResultKeys.ofAlignment(model.setup(), stage, corpus.utterances());
        return kept(
                new LastResult<>(AlignmentRun.of(model, corpus, workers, progress.part(0.08, 1)), stage.name(), key));
    }

    public static LastResult<RecognitionRun> recognise(
            ReadyModel model, Workers workers, Progress progress, Consumer<String> announce) {
        StageSummary stage = requireNonNull(model.stage());
        RecognitionRun run = RecognitionRun.of(model, workers, progress, announce);
        String key = ResultKeys.ofRecognition(
                model.setup(), stage, run.result().corpus().utterances());
        Heading heading =
                new Heading(stage.name(), run.model().warnings(), run.result().tuning());
        write(Use.RECOGNISING, key, model, heading, run.result().utterances());
        return new LastResult<>(run, stage.name(), key);
    }

    /** Whether a variant has the result of a use in the cache. */
    public static boolean isKept(Project project, Use use) {
        return Files.exists(project.cache().folder().resolve(nameOf(use, project)));
    }

    public static Optional<LastResult<AlignmentRun>> alignmentOf(Variant variant, Progress progress) {
        return read(Use.ALIGNING, variant, AlignedUtterance.class, progress).map(stored -> {
            ReadyModel model =
                    stored.model.reading(Keys.ALIGN_DICTIONARY, Corpus.wordingOf(stored.corpus.utterances()), progress);
            AlignmentOptions options = AlignmentOptions.of(stored.model.settings());
            CorpusAlignment none = new CorpusAlignment(model.trained(), options, stored.corpus, List.of());
            AlignmentRun run = new AlignmentRun(stored.model, none.with(stored.utterances), stored.heading.warnings);
            return new LastResult<>(run, stored.heading.stage, stored.key);
        });
    }

    public static Optional<LastResult<RecognitionRun>> recognitionOf(Variant variant, Progress progress) {
        return read(Use.RECOGNISING, variant, RecognisedUtterance.class, progress)
                .map(stored -> {
                    ReadyModel model = stored.model.reading(Keys.TEST_DICTIONARY, List.of(), progress);
                    Tuning tuning = requireNonNull(stored.heading.tuning);
                    CorpusRecognition result = CorpusRecognition.scored(
                            RecognitionRun.taskOf(model, new ArrayList<>()), tuning, stored.corpus, stored.utterances);
                    ReadyModel warned = model.with(model.trained(), stored.heading.warnings);
                    return new LastResult<>(new RecognitionRun(warned, result), stored.heading.stage, stored.key);
                });
    }

    /** An alignment with the corrections that the project has now. */
    public static LastResult<AlignmentRun> corrected(
            LastResult<AlignmentRun> last, Variant now, Workers workers, Progress progress) {
        AlignmentRun before = last.result;
        Corpus speech = Setup.of(now).with(present -> before.model().settings()).speechToAlign(workers, progress);
        // A text may have been corrected since the variant was read.
        AlignmentRun after =
                before.withCorrectionsOf(new CorrectedTexts(now.project().folder()).applyTo(speech), workers, progress);
        progress.checkCancelled();
        return after.alignment().utterances().equals(before.alignment().utterances())
                ? last
                : kept(new LastResult<>(after, last.stage, last.key));
    }

    /** Whether running again, with a stage of the variant as it is now, could give another result. */
    public boolean isStale(Variant now, StageSummary shown, Workers workers, Progress progress) {
        Setup setup = Setup.of(now);
        try {
            boolean aligns = result instanceof AlignmentRun;
            Corpus speech =
                    aligns ? setup.speechToAlign(workers, progress) : setup.speechToRecognise(workers, progress);
            List<Utterance> all = speech.utterances();
            return !key.equals(
                    aligns ? ResultKeys.ofAlignment(setup, shown, all) : ResultKeys.ofRecognition(setup, shown, all));
        } catch (InputException speechIsGone) {
            return true;
        }
    }

    private static LastResult<AlignmentRun> kept(LastResult<AlignmentRun> last) {
        AlignmentRun run = last.result;
        Heading heading = new Heading(last.stage, run.warnings(), null);
        write(Use.ALIGNING, last.key, run.model(), heading, run.alignment().utterances());
        return last;
    }

    private static void write(Use use, String key, ReadyModel model, Heading heading, List<?> utterances) {
        Project project = model.setup().project().orElseThrow();
        List<String> lines = ResultLines.of(Stream.concat(Stream.of(heading), utterances.stream()));
        project.cache().put(nameOf(use, project), key, ResultLines.PACKED, lines);
    }

    /** Nothing if the model or the speech is gone. */
    private static <U> Optional<Stored<U>> read(Use use, Variant variant, Class<U> type, Progress progress) {
        Project project = variant.project();
        Cache.Entry<List<String>> entry =
                project.cache().last(nameOf(use, project), ResultLines.PACKED).orElse(null);
        List<Heading> first =
                entry == null ? List.of() : ResultLines.parse(entry.value().subList(0, 1), Heading.class, List.of());
        if (entry == null || first.isEmpty()) {
            return Optional.empty();
        }
        Heading heading = first.get(0);
        try {
            ReadyModel model = ReadyModel.of(
                    variant.stageFor(use, variant.built(heading.stage).map(StageSummary::name)));
            Corpus corpus = use == Use.ALIGNING
                    ? model.setup().speechToAlign(Workers.allCores(), progress)
                    : model.setup().speechToRecognise(Workers.allCores(), progress);
            List<U> utterances =
                    ResultLines.parse(entry.value().subList(1, entry.value().size()), type, corpus.utterances());
            return utterances.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Stored<>(entry.key(), heading, model, corpus, utterances));
        } catch (InputException gone) {
            return Optional.empty();
        }
    }

    private static String nameOf(Use use, Project project) {
        return "last/" + Messages.idOf(use) + "-"
                + new Fingerprint().add(project.variantName()).finish();
    }
}
