package org.phonarbor.use;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.align.CorpusAlignment;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedTexts;
import org.phonarbor.recognise.CorpusRecognition;
import org.phonarbor.recognise.RecognisedUtterance;
import org.phonarbor.recognise.RecognitionTask;
import org.phonarbor.recognise.Tuning;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.SpeakerOptions;

/**
 * A variant's last alignment or recognition. It is kept in the cache, so that a project reopens with it.
 *
 * @param stage the name of the stage that made it
 * @param conditions a fingerprint of all that decided it
 */
public record LastResult<T>(T result, String stage, String conditions) {
    /** What a result is of. */
    private enum Kind {
        ALIGN,
        RECOGNITION;

        Path fileIn(Project project) {
            return project.cache()
                    .resolve("last")
                    .resolve(Messages.idOf(this) + "-"
                            + new Fingerprint().add(project.variantName()).finish());
        }

        Corpus speechOf(Setup setup, Progress progress) {
            return this == ALIGN
                    ? setup.speechToAlign(Workers.allCores(), progress)
                    : setup.speechToRecognise(Workers.allCores(), progress);
        }

        /** An alignment takes corrected texts in, so they do not count for it. */
        String conditionsOf(Variant variant, StageSummary stage, Corpus speech) {
            Settings settings = variant.project().settings();
            Fingerprint print = new Fingerprint().add(Folders.nameOf(stage.folder()));
            Keys.all().stream()
                    .filter(setting -> setting.section().equals(Messages.idOf(this)) && setting != Keys.FOR_EXCEL)
                    .forEach(setting -> print.add(settings.text(setting)));
            if ((this == ALIGN ? SpeakerOptions.forAlignment(settings) : SpeakerOptions.forRecognition(settings))
                    .isPerSpeaker()) {
                Dependency.ADAPTATION.settings().stream()
                        .filter(setting -> !Dependency.isOfOneTrial(setting))
                        .forEach(setting -> print.add(settings.text(setting)));
            }
            variant.inputs().lexicon().words().forEach(word -> print.add(word.spelling() + word.pronunciations()));
            speech.utterances()
                    .forEach(each -> print.add(each.id())
                            .add(each.identity())
                            .add(each.end())
                            .add(this == ALIGN ? "" : each.transcript().text()));
            return print.finish();
        }
    }

    /** The first line of a file. Each further line is an utterance's result. */
    record Heading(
            String stage,
            String conditions,
            List<String> warnings,
            @Nullable Tuning tuning) {}

    private record Stored<U>(Heading heading, ReadyModel model, Corpus corpus, List<U> utterances) {}

    /** Aligns with a project's stage, and keeps the result. */
    public static LastResult<CorpusAlignment> align(ReadyModel model, Workers workers, Progress progress) {
        CorpusAlignment result = CorpusAlignment.run(model, workers, progress);
        return kept(of(Kind.ALIGN, result, model, result.corpus()));
    }

    public static LastResult<CorpusRecognition> recognise(
            ReadyModel model, Workers workers, Progress progress, Consumer<String> announce) {
        CorpusRecognition result = CorpusRecognition.run(model, workers, progress, announce);
        LastResult<CorpusRecognition> last = of(Kind.RECOGNITION, result, model, result.corpus());
        write(
                Kind.RECOGNITION,
                model,
                new Heading(last.stage, last.conditions, List.of(), result.tuning()),
                result.utterances());
        return last;
    }

    /** Whether a variant has an alignment, or a recognition, in the cache. */
    public static boolean isKept(Project project, boolean alignment) {
        return Files.exists((alignment ? Kind.ALIGN : Kind.RECOGNITION).fileIn(project));
    }

    public static Optional<LastResult<CorpusAlignment>> alignmentOf(Variant variant, Progress progress) {
        return read(Kind.ALIGN, variant, AlignedUtterance.class, progress)
                .map(stored -> new LastResult<>(
                        new CorpusAlignment(
                                stored.model,
                                stored.corpus.withUtterances(stored.utterances.stream()
                                        .map(AlignedUtterance::utterance)
                                        .toList()),
                                stored.utterances,
                                stored.heading.warnings),
                        stored.heading.stage,
                        stored.heading.conditions));
    }

    public static Optional<LastResult<CorpusRecognition>> recognitionOf(Variant variant, Progress progress) {
        return read(Kind.RECOGNITION, variant, RecognisedUtterance.class, progress)
                .map(stored -> {
                    RecognitionTask task = RecognitionTask.of(stored.model);
                    return new LastResult<>(
                            CorpusRecognition.scored(
                                    task, requireNonNull(stored.heading.tuning), stored.corpus, stored.utterances),
                            stored.heading.stage,
                            stored.heading.conditions);
                });
    }

    /** An alignment with the corrections that the project has now. */
    public static LastResult<CorpusAlignment> corrected(
            LastResult<CorpusAlignment> last, Variant now, Progress progress) {
        CorpusAlignment before = last.result;
        Corpus speech = Kind.ALIGN.speechOf(new Setup(before.model().settings(), now), progress);
        // A text may have been corrected since the variant was read.
        CorpusAlignment after =
                before.withCorrectionsOf(new CorrectedTexts(now.project().folder()).applyTo(speech), progress);
        progress.checkCancelled();
        return after.utterances().equals(before.utterances())
                ? last
                : kept(new LastResult<>(after, last.stage, last.conditions));
    }

    /** Whether running again, with a stage of the variant as it is now, could give another result. */
    public boolean isStale(Variant now, StageSummary shown, Progress progress) {
        Kind kind = result instanceof CorpusAlignment ? Kind.ALIGN : Kind.RECOGNITION;
        try {
            return !conditions.equals(kind.conditionsOf(now, shown, kind.speechOf(Setup.of(now), progress)));
        } catch (InputException speechIsGone) {
            return true;
        }
    }

    private static <T> LastResult<T> of(Kind kind, T result, ReadyModel model, Corpus speech) {
        StageSummary stage = requireNonNull(model.stage());
        return new LastResult<>(
                result,
                stage.name(),
                kind.conditionsOf(requireNonNull(model.setup().variant()), stage, speech));
    }

    private static LastResult<CorpusAlignment> kept(LastResult<CorpusAlignment> last) {
        write(
                Kind.ALIGN,
                last.result.model(),
                new Heading(last.stage, last.conditions, last.result.warnings(), null),
                last.result.utterances());
        return last;
    }

    private static void write(Kind kind, ReadyModel model, Heading heading, List<?> utterances) {
        ResultLines.write(
                kind.fileIn(model.setup().project().orElseThrow()),
                Stream.concat(Stream.of(heading), utterances.stream()).toList());
    }

    /** Nothing if the model or the speech is gone. */
    private static <U> Optional<Stored<U>> read(Kind kind, Variant variant, Class<U> type, Progress progress) {
        List<String> lines = ResultLines.read(kind.fileIn(variant.project()));
        try {
            return ResultLines.parse(lines.stream().limit(1).toList(), Heading.class, List.of()).stream()
                    .findFirst()
                    .map(heading -> {
                        boolean stillThere = variant.stages().stream()
                                .anyMatch(status -> status.summary() != null
                                        && status.stage().name().equals(heading.stage));
                        ReadyModel model = ReadyModel.of(variant, stillThere ? heading.stage : null);
                        Corpus corpus = kind.speechOf(model.setup(), progress);
                        return new Stored<>(
                                heading,
                                model,
                                corpus,
                                ResultLines.parse(lines.subList(1, lines.size()), type, corpus.utterances()));
                    })
                    .filter(stored -> !stored.utterances.isEmpty());
        } catch (InputException gone) {
            return Optional.empty();
        }
    }
}
