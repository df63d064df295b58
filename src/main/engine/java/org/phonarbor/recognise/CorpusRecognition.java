package org.phonarbor.recognise;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.apply.AnalysisCheck;
import org.phonarbor.apply.Correlations;
import org.phonarbor.apply.EachSpeaker;
import org.phonarbor.apply.SpeechRun;
import org.phonarbor.apply.Vocabulary;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Recogniser;
import org.phonarbor.format.nist.TrnFile;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.score.Edit;
import org.phonarbor.score.ErrorCounts;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.score.Scorecard;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.SpeakerOptions;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.use.ErrorRates;
import org.phonarbor.use.ReadyModel;

/**
 * A corpus recognised, and scored where it has texts.
 *
 * @param words empty for a phone loop
 * @param phones empty for whole-word models
 */
public record CorpusRecognition(
        RecognitionTask task,
        Tuning tuning,
        Corpus corpus,
        List<RecognisedUtterance> utterances,
        Scorecard words,
        Scorecard phones) {
    /** Recognises the speech that the model's settings name. A project remembers the error rate. */
    public static CorpusRecognition run(ReadyModel model, Workers workers, Progress progress) {
        return run(model, workers, progress, size -> {});
    }

    /** Tells {@code announce} how large the search is, before it starts. */
    public static CorpusRecognition run(
            ReadyModel model, Workers workers, Progress progress, Consumer<String> announce) {
        return of(
                model,
                model.setup().speechToRecognise(workers, progress.part(0, 0.05)),
                workers,
                progress.part(0.05, 1),
                announce);
    }

    /** With no stage, every model goes by the same untuned weights, and no result is remembered for the stage. */
    public static CorpusRecognition unadapted(ReadyModel model, Corpus corpus, Workers workers, Progress progress) {
        return of(model.withModel(model.model()).inOnePass(), corpus, workers, progress);
    }

    public static CorpusRecognition of(ReadyModel given, Corpus corpus, Workers workers, Progress progress) {
        return of(given, corpus, workers, progress, size -> {});
    }

    private static CorpusRecognition of(
            ReadyModel given, Corpus corpus, Workers workers, Progress progress, Consumer<String> announce) {
        RecognitionTask plain = RecognitionTask.of(given);
        ReadyModel model = new Correlations(AnalysisCheck.applied(given, corpus, plain.lexicon(), progress), workers)
                .applied(Keys.TEST_CORRELATION, progress.part(0, 0));
        RecognitionTask task = new RecognitionTask(model, plain.grammar(), plain.lexicon(), plain.warnings());
        announce.accept(task.describeSize());
        double tuningShare = model.setup().heldOut().isEmpty() ? 0 : 0.7;
        Tuning tuning = Tuning.of(task, workers, progress.part(0, tuningShare));

        Lexicon references = TrainingOptions.spelling(model.settings()).isPresent()
                ? Vocabulary.of(model, Keys.TEST_DICTIONARY, corpus.texts()).lexicon()
                : task.lexicon();
        progress.describe(
                Messages.get("recognise.recognising", corpus.utterances().size()));
        Recogniser unadapted = task.recogniser(tuning.weights());
        Function<ReadyModel, Supplier<SpeechRun.Worker<RecognisedUtterance>>> work = ready -> {
            RecognitionTask own = new RecognitionTask(ready, task.grammar(), task.lexicon(), task.warnings());
            Recogniser recogniser = unadapted.with(ready.model());
            return () -> new UtteranceRecogniser(own, recogniser, references, progress);
        };
        SpeakerOptions speakers = SpeakerOptions.forRecognition(model.settings());
        double firstPassEnd = speakers.isPerSpeaker() ? (2 * tuningShare + 1) / 3 : tuningShare;
        List<RecognisedUtterance> recognised = new EachSpeaker(model, speakers, workers)
                .map(
                        corpus.utterances(),
                        () -> EachSpeaker.hypothesesOf(SpeechRun.map(
                                corpus.utterances(),
                                model.pipeline(),
                                work.apply(model),
                                workers,
                                progress.part(tuningShare, firstPassEnd))),
                        work,
                        progress.part(firstPassEnd, 1));
        CorpusRecognition result = scored(task, tuning, corpus, recognised);
        if (!result.main().isEmpty()) {
            new ErrorRates(model.setup(), corpus)
                    .remember(model.stage(), result.main().rate());
        }
        return result;
    }

    public static CorpusRecognition scored(
            RecognitionTask task, Tuning tuning, Corpus corpus, List<RecognisedUtterance> recognised) {
        boolean hasPhones =
                task.isOfPhones() || !TrainingOptions.hasWholeWords(task.model().settings());
        return new CorpusRecognition(
                task,
                tuning,
                corpus,
                recognised,
                scorecardOf(task.isOfPhones() ? List.of() : recognised, false),
                scorecardOf(hasPhones ? recognised : List.of(), true));
    }

    /** Workers that recognise this result's utterances with another model, under the same weights and references. */
    public Supplier<SpeechRun.Worker<RecognisedUtterance>> recognisersWith(ReadyModel other, Progress progress) {
        IdentityHashMap<Utterance, Reference> references = new IdentityHashMap<>();
        utterances.forEach(each -> references.put(each.utterance(), each.reference()));
        Recogniser recogniser = new Recogniser(other.model(), task.grammar(), tuning.weights());
        return () -> {
            Recogniser.Search search = task.searchWith(recogniser, progress);
            return (utterance, features) -> {
                Reference reference = requireNonNull(references.get(utterance));
                try {
                    return new RecognisedUtterance(
                            utterance,
                            reference,
                            search.recognise(features.get())
                                    .map(Recogniser.Hypothesis::words)
                                    .orElse(List.of()),
                            null);
                } catch (InputException unusable) {
                    return new RecognisedUtterance(utterance, reference, List.of(), unusable.first());
                }
            };
        };
    }

    public Scorecard scoreAgain(List<RecognisedUtterance> recognised) {
        return scorecardOf(recognised, task.isOfPhones());
    }

    /** The scores in the grammar's own units. */
    public Scorecard main() {
        return task.isOfPhones() ? phones : words;
    }

    /** The hypotheses, in NIST's trn form. */
    public String heardText() {
        return trn(utterances, each -> each.heard(task.isOfPhones()));
    }

    /** The references as they were scored, in NIST's trn form. */
    public String saidText() {
        return trn(
                utterances.stream()
                        .filter(each -> !each.said(task.isOfPhones()).isEmpty())
                        .toList(),
                each -> each.said(task.isOfPhones()));
    }

    /** Writes a text, but never over something that was read. */
    public void write(Path file, String text) {
        Stream<Path> inputs = Stream.concat(
                corpus.utterances().stream()
                        .flatMap(each -> Stream.of(
                                each.recording().file(), each.transcript().file())),
                Stream.of(Keys.DICTIONARY, Keys.TEST_DICTIONARY, Keys.LANGUAGE_MODEL)
                        .flatMap(setting -> task.model().setup().pathOf(setting).stream()));
        if (Files.exists(file) && inputs.map(Folders::real).anyMatch(Folders.real(file)::equals)) {
            throw Problem.of("recognise.intoInput").in(file).toException();
        }
        AtomicFile.writeText(file, text);
    }

    /** What the user should know, and why each file or utterance that has no result has none. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(task.model().warningsOn(corpus));
        warnings.addAll(task.warnings());
        Set<String> sayable =
                task.grammar().vocabulary().stream().map(Word::spelling).collect(Collectors.toSet());
        List<String> outside = words.lines().stream()
                .flatMap(line -> line.edits().stream().map(Edit::reference))
                .filter(word -> !word.isEmpty() && !sayable.contains(word))
                .toList();
        if (!outside.isEmpty()) {
            warnings.add(Messages.get("recognise.outside", outside.size(), outside.get(0)));
        }
        long transcribed = utterances.stream()
                .filter(each -> !each.reference().words().isEmpty())
                .count();
        if ((task.isOfPhones() || !phones.isEmpty()) && phones.lines().size() < transcribed) {
            warnings.add(Messages.get(
                    "recognise.noPhoneReference", transcribed - phones.lines().size()));
        }
        Stream.concat(
                        corpus.faults().stream(),
                        utterances.stream().map(RecognisedUtterance::failure).filter(Objects::nonNull))
                .forEach(problem -> warnings.add(problem.toString()));
        return warnings;
    }

    /** The error rates, one line for words and one for phones. */
    public List<String> describeRates() {
        return Stream.of(false, true)
                .filter(inPhones -> !(inPhones ? phones : words).isEmpty())
                .map(this::describeRate)
                .toList();
    }

    public String describeRate(boolean inPhones) {
        ErrorRate rate = (inPhones ? phones : words).rate();
        ErrorCounts counts = rate.counts();
        return Messages.get(
                        inPhones ? "recognise.phoneRate" : "recognise.wordRate",
                        rate.percent(),
                        rate.low(),
                        rate.high())
                + " "
                + Messages.get(
                        "recognise.counts",
                        counts.substitutions(),
                        counts.deletions(),
                        counts.insertions(),
                        counts.tokens());
    }

    private static Scorecard scorecardOf(List<RecognisedUtterance> utterances, boolean inPhones) {
        return new Scorecard(utterances.stream()
                .flatMap(each -> each.compared(inPhones).stream())
                .toList());
    }

    private static String trn(
            List<RecognisedUtterance> utterances, Function<RecognisedUtterance, List<String>> tokens) {
        Map<String, List<String>> byId = new LinkedHashMap<>();
        utterances.forEach(each -> byId.put(each.utterance().id(), tokens.apply(each)));
        return TrnFile.toText(byId);
    }
}
