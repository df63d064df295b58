package org.phonarbor.use;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.phonarbor.apply.EachSpeaker;
import org.phonarbor.apply.SpeakerAdapter;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Substitutions;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Steps;
import org.phonarbor.progress.Workers;
import org.phonarbor.score.PhoneAccuracy;
import org.phonarbor.score.Scorecard;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.SpeakerOptions;
import org.phonarbor.speech.SpeechRun;

/** The label-free evaluation of a model's phones, on speech with transcripts. */
public record PhoneEvaluation(String model, PhoneAccuracy accuracy, List<String> warnings) {
    /** Its memory grows with the phones times the frames of an utterance. */
    private static final double MAX_SECONDS = 60;

    /** An utterance's answers, or why it has none. */
    private record Outcome(List<Substitutions.Answer> answers, String excuse) {}

    /** On the speech that the model's settings name for recognition. */
    public static PhoneEvaluation run(ReadyModel model, Workers workers, Progress progress) {
        Corpus test = model.setup().speechToRecognise(workers, progress.part(0, 0.05));
        return of(model, model.hmms(), test, test, workers, progress.part(0.05, 1));
    }

    /**
     * Evaluates under the frame correlation that {@code recognition.correlation} names.
     *
     * @param labeller chooses the pronunciations and pauses, so that several models can be given the same items
     * @param ownSpeech where a speaker's statistics come from, by speaker; no utterance counts while it is scored
     */
    public static PhoneEvaluation of(
            ReadyModel given,
            AcousticModel labeller,
            Corpus test,
            Corpus ownSpeech,
            Workers workers,
            Progress progress) {
        boolean ofTest = given.trained().dictionary().words().isEmpty()
                || given.settings().has(Keys.TEST_DICTIONARY);
        List<String> texts =
                Stream.concat(test.texts().stream(), ownSpeech.texts().stream()).toList();
        ReadyModel model = new Correlations(given, workers)
                .applied(Keys.TEST_CORRELATION, progress.part(0, 0.2))
                .reading(ofTest ? Keys.TEST_DICTIONARY : Keys.ALIGN_DICTIONARY, texts, progress);
        Function<Utterance, List<Word>> supervision =
                each -> model.trained().dictionary().wordsOf(each.transcript().text());
        SpeakerAdapter adapter = new SpeakerAdapter(
                model.trained(), SpeakerOptions.forRecognition(model.inOnePass().settings()), workers);
        Map<String, List<Utterance>> sources = EachSpeaker.bySpeaker(ownSpeech.utterances());
        Map<String, List<Utterance>> tested = EachSpeaker.bySpeaker(test.utterances());
        Steps steps = new Steps(progress.part(0.2, 1), tested.size());
        List<Outcome> outcomes = new ArrayList<>();
        tested.forEach((speaker, own) -> {
            Progress part = steps.next(Messages.get("correlation.evaluating", speaker));
            Supplier<Constraint> gathered = () -> adapter.correlationOf(
                    model.hmms(),
                    adapter.prepare(sources.getOrDefault(speaker, List.of()), supervision, part.part(0, 0.1)),
                    part.part(0.1, 0.2));
            AcousticModel scoring =
                    SpeakerOptions.forRecognition(model.settings()).constrained()
                            ? model.hmms()
                                    .withConstraint(new ProjectKnowledge(model)
                                            .correlationOf(speaker, own)
                                            .orElseGet(gathered))
                            : model.hmms();
            Supplier<SpeechRun.Worker<Outcome>> work = () -> workerFor(scoring, labeller, supervision, part);
            outcomes.addAll(SpeechRun.map(own, model.trained().pipeline(), work, workers, part.part(0.2, 1)));
        });
        PhoneAccuracy accuracy = PhoneAccuracy.of(outcomes.stream()
                .flatMap(outcome -> outcome.answers.stream())
                .map(answer -> new Scorecard.Cell(answer.reference(), answer.hypothesis()))
                .toList());
        List<String> excuses = outcomes.stream()
                .map(Outcome::excuse)
                .filter(excuse -> !excuse.isEmpty())
                .toList();
        if (accuracy.phones().isEmpty()) {
            throw Problem.of("correlation.nothingToEvaluate", excuses.isEmpty() ? "" : excuses.get(0))
                    .in(test.folder())
                    .toException();
        }
        List<String> warnings = new ArrayList<>(model.warningsOn(test));

        test.faults().forEach(fault -> warnings.add(fault.toString()));
        warnings.addAll(excuses);
        return new PhoneEvaluation(model.name(), accuracy, List.copyOf(warnings));
    }

    private static SpeechRun.Worker<Outcome> workerFor(
            AcousticModel scoring,
            AcousticModel labeller,
            Function<Utterance, List<Word>> supervision,
            Progress progress) {
        Aligner aligner = Aligner.lenient(labeller, progress);
        Substitutions substitutions = new Substitutions(scoring, progress);
        return (utterance, features) -> {
            List<Word> words = supervision.apply(utterance);
            if (words.isEmpty() || !words.stream().allMatch(Word::isKnown) || utterance.seconds() > MAX_SECONDS) {
                String cause = utterance.seconds() > MAX_SECONDS ? "correlation.tooLong" : "correlation.noPhones";
                return new Outcome(List.of(), Messages.get(cause, utterance.id()));
            }
            try {
                Features speech = features.get();
                List<Substitutions.Answer> answers = aligner.align(words, speech)
                        .map(alignment -> substitutions.evaluate(alignment.labels(), speech))
                        .orElse(List.of());
                return new Outcome(
                        answers, answers.isEmpty() ? Messages.get("correlation.noPath", utterance.id()) : "");
            } catch (InputException unusable) {
                return new Outcome(
                        List.of(), SpeechRun.placed(unusable.first(), utterance).toString());
            }
        };
    }
}
