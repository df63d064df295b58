package org.phonarbor.recognise;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.apply.EachSpeaker;
import org.phonarbor.apply.Known;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Recogniser;
import org.phonarbor.format.nist.TrnFile;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.score.Edit;
import org.phonarbor.score.ErrorCounts;
import org.phonarbor.score.ErrorRate;
import org.phonarbor.score.Scorecard;
import org.phonarbor.settings.SpeakerOptions;
import org.phonarbor.speech.SpeechRun;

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

    public static CorpusRecognition of(
            RecognitionTask task, Tuning tuning, Corpus corpus, Known known, Workers workers, Progress progress) {
        progress.describe(
                Messages.get("recognise.recognising", corpus.utterances().size()));
        Recogniser unadapted = task.recogniser(tuning.weights());
        Function<TrainedModel, Supplier<SpeechRun.Worker<RecognisedUtterance>>> work = model -> {
            Recogniser recogniser = unadapted.with(model.hmms());
            return () -> new UtteranceRecogniser(task.with(model), recogniser, progress);
        };
        SpeakerOptions speakers = task.options().speakers();
        double firstPassShare = speakers.isPerSpeaker() ? 1.0 / 3 : 0;
        Supplier<Function<Utterance, List<Word>>> firstPass = () -> hypothesesOf(SpeechRun.map(
                corpus.utterances(),
                task.model().pipeline(),
                work.apply(task.model()),
                workers,
                progress.part(0, firstPassShare)));
        List<RecognisedUtterance> recognised = new EachSpeaker(task.model(), speakers, known, workers)
                .map(corpus.utterances(), firstPass, work, progress.part(firstPassShare, 1));
        return scored(task, tuning, corpus, recognised);
    }

    private static Function<Utterance, List<Word>> hypothesesOf(List<RecognisedUtterance> firstPass) {
        Map<String, List<Word>> hypotheses = new HashMap<>();
        firstPass.forEach(each -> hypotheses.putIfAbsent(each.utterance().id(), each.hypothesis()));
        return utterance -> hypotheses.getOrDefault(utterance.id(), List.of());
    }

    public static CorpusRecognition scored(
            RecognitionTask task, Tuning tuning, Corpus corpus, List<RecognisedUtterance> recognised) {
        boolean hasPhones = task.isOfPhones() || !task.options().wholeWords();
        return new CorpusRecognition(
                task,
                tuning,
                corpus,
                recognised,
                scorecardOf(task.isOfPhones() ? List.of() : recognised, false),
                scorecardOf(hasPhones ? recognised : List.of(), true));
    }

    /** The scores of some of its utterances with another model, under the same weights and references. */
    public Scorecard scoreAgain(TrainedModel other, List<Utterance> some, Workers workers, Progress progress) {
        IdentityHashMap<Utterance, Reference> references = new IdentityHashMap<>();
        utterances.forEach(each -> references.put(each.utterance(), each.reference()));
        Recogniser recogniser = task.with(other).recogniser(tuning.weights());
        Supplier<SpeechRun.Worker<RecognisedUtterance>> newWorker = () -> {
            Recogniser.Search search = task.searchWith(recogniser, progress);
            return (utterance, features) -> {
                Reference reference = requireNonNull(references.get(utterance));
                try {
                    List<Word> best = search.recognise(features.get())
                            .map(Recogniser.Hypothesis::words)
                            .orElse(List.of());
                    return new RecognisedUtterance(utterance, reference, best, null);
                } catch (InputException unusable) {
                    return new RecognisedUtterance(utterance, reference, List.of(), unusable.first());
                }
            };
        };
        return scorecardOf(SpeechRun.map(some, other.pipeline(), newWorker, workers, progress), task.isOfPhones());
    }

    /** The scores in the grammar's own units. */
    public Scorecard main() {
        return task.isOfPhones() ? phones : words;
    }

    /** The hypotheses, in NIST's trn form. */
    public String hypothesesText() {
        return trn(utterances, each -> each.hypothesisTokens(task.isOfPhones()));
    }

    /** The references as they were scored, in NIST's trn form. */
    public String referencesText() {
        Function<RecognisedUtterance, List<String>> tokens = each -> each.referenceTokens(task.isOfPhones());
        return trn(
                utterances.stream()
                        .filter(each -> !tokens.apply(each).isEmpty())
                        .toList(),
                tokens);
    }

    /** What the user should know, and why each file or utterance that has no result has none. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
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
