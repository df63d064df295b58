package org.phonarbor.recognise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.align.UtteranceAligner;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.decode.Grammar;
import org.phonarbor.decode.Recogniser;
import org.phonarbor.feature.Features;
import org.phonarbor.io.Decimals;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.RecognitionOptions;
import org.phonarbor.speech.SpeechRun;

/**
 * The penalty and the language weight that a task is run with.
 *
 * @param tokens the held-out words or phones that they were tuned on; 0 if they were not
 */
public record Tuning(Grammar.Weights weights, int tokens) {
    /** With fewer, chance would decide, and the defaults are safer. */
    private static final int MIN_TOKENS = 100;

    /** Every trial decodes this much speech at most. */
    private static final double MAX_SECONDS = 300;

    private static final double PENALTY_STEP = 10;
    private static final double WEIGHT_STEP = 3;
    private static final int DEFAULT_TRIALS = 8;

    /** Chosen on the held-out speakers of AN4. */
    static Grammar.Weights defaultsOf(Grammar grammar) {
        if (grammar.kind() == Grammar.Kind.PHONES) {
            return grammar.language() == null ? new Grammar.Weights(-20, 1) : new Grammar.Weights(-5, 9);
        }
        return grammar.language() == null ? new Grammar.Weights(-40, 1) : new Grammar.Weights(-15, 12);
    }

    /** The scores of discrete and semi-continuous states lie about half as far apart. */
    private static Grammar.Weights forCodebooks(Grammar.Weights usual) {
        return new Grammar.Weights(usual.penalty() / 2, Math.max(1, usual.languageWeight() / 2));
    }

    /**
     * Takes what the options give, and tunes the rest if there is enough speech.
     *
     * @param heldOut speech with texts that the model was not trained on
     */
    public static Tuning of(RecognitionTask task, List<Utterance> heldOut, Workers workers, Progress progress) {
        RecognitionOptions options = task.options();
        Grammar.Weights usual = task.model().hmms().hasUniversalCodebooks()
                ? forCodebooks(defaultsOf(task.grammar()))
                : defaultsOf(task.grammar());
        Grammar.Weights start = new Grammar.Weights(
                options.penalty().orElse(usual.penalty()),
                options.languageWeight().orElse(usual.languageWeight()));
        List<Grammar.Weights> steps = new ArrayList<>();
        if (options.penalty().isEmpty() && task.grammar().kind() != Grammar.Kind.WORD) {
            steps.add(new Grammar.Weights(PENALTY_STEP, 0));
        }
        if (options.languageWeight().isEmpty() && task.grammar().language() != null) {
            steps.add(new Grammar.Weights(0, WEIGHT_STEP));
        }
        List<Utterance> speech = steps.isEmpty() ? List.of() : speechFor(task, heldOut);
        return speech.isEmpty()
                ? new Tuning(start, 0)
                : search(new Trials(task, speech, workers, progress), start, steps);
    }

    /** Walks downhill from the start, by one or two steps at a time, until no neighbour makes fewer errors. */
    private static Tuning search(Trials trials, Grammar.Weights start, List<Grammar.Weights> steps) {
        if (trials.tokens() < MIN_TOKENS) {
            return new Tuning(start, 0);
        }
        Grammar.Weights best = start;
        for (Grammar.Weights from = null; !best.equals(from); ) {
            from = best;
            for (Grammar.Weights step : steps) {
                Grammar.Weights centre = best;
                best = IntStream.of(0, -1, 1, -2, 2)
                        .mapToObj(n -> new Grammar.Weights(
                                centre.penalty() + n * step.penalty(),
                                centre.languageWeight() + n * step.languageWeight()))
                        .filter(weights -> weights.equals(centre) || weights.languageWeight() > 0)
                        .min(Comparator.comparingInt(trials::errors))
                        .orElseThrow();
            }
        }
        return new Tuning(best, trials.tokens());
    }

    /** Held-out utterances that the grammar can say, spread over all of them. */
    private static List<Utterance> speechFor(RecognitionTask task, List<Utterance> heldOut) {
        Set<String> sayable =
                task.grammar().vocabulary().stream().map(Word::spelling).collect(Collectors.toSet());
        Predicate<Word> canBeSaid =
                word -> word.isKnown() && (task.isOfPhones() || word.isEvent() || sayable.contains(word.spelling()));
        List<Utterance> all = heldOut.stream()
                .filter(each -> task.wordsOf(each).stream().allMatch(canBeSaid))
                .toList();
        int every = (int) Math.ceil(all.stream().mapToDouble(Utterance::seconds).sum() / MAX_SECONDS);
        return IntStream.range(0, all.size())
                .filter(i -> i % every == 0)
                .mapToObj(all::get)
                .toList();
    }

    public String describe(Grammar grammar) {
        boolean penalised = grammar.kind() != Grammar.Kind.WORD;
        String values = Stream.of(
                        penalised ? Messages.get("recognise.penalty", Decimals.plain(weights.penalty())) : "",
                        grammar.language() == null
                                ? ""
                                : Messages.get("recognise.weight", Decimals.plain(weights.languageWeight())))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        String task = Messages.get(
                Messages.keyOf("recognise.grammar", grammar.kind()),
                grammar.vocabulary().size());
        return values.isEmpty()
                ? task + "."
                : Messages.get(tokens > 0 ? "recognise.tuned" : "recognise.untuned", task, values);
    }

    /** Decodes the same features with one pair of weights after another. */
    private static final class Trials {
        private final RecognitionTask task;
        private final Workers workers;
        private final Progress progress;
        private final List<Item> items;
        private final Recogniser recogniser;
        private final Map<Grammar.Weights, Integer> errors = new HashMap<>();

        private record Item(Utterance utterance, Features features, Reference reference) {}

        Trials(RecognitionTask task, List<Utterance> speech, Workers workers, Progress progress) {
            this.task = task;
            this.workers = workers;
            this.progress = progress;
            progress.describe(Messages.get("recognise.tuning"));
            recogniser = task.recogniser(defaultsOf(task.grammar()));
            items = SpeechRun.map(speech, task.model().pipeline(), this::newReader, workers, progress.part(0, 0));
        }

        private SpeechRun.Worker<Item> newReader() {
            UtteranceAligner aligner = task.aligner(progress);
            return (utterance, source) -> {
                Features features = source.get();
                List<Word> words = task.wordsOf(utterance);
                return new Item(
                        utterance,
                        features,
                        Reference.of(utterance, words, aligner.segment(utterance, words, features)));
            };
        }

        int tokens() {
            return items.stream()
                    .mapToInt(item -> item.reference().tokens(task.isOfPhones()).size())
                    .sum();
        }

        int errors(Grammar.Weights weights) {
            double done = errors.size();
            return errors.computeIfAbsent(
                    weights,
                    untried -> count(
                            recogniser.with(untried),
                            progress.part(done / (done + DEFAULT_TRIALS), (done + 1) / (done + 1 + DEFAULT_TRIALS))));
        }

        private int count(Recogniser weighted, Progress part) {
            List<Integer> counts = new ArrayList<>();
            workers.<Integer>inOrder(
                    items.size(),
                    () -> {
                        Recogniser.Search search = task.searchWith(weighted, part);
                        return index -> errorsIn(items.get(index), search);
                    },
                    counts::add,
                    part);
            return counts.stream().mapToInt(Integer::intValue).sum();
        }

        private int errorsIn(Item item, Recogniser.Search search) {
            List<Word> heard = search.recognise(item.features())
                    .map(Recogniser.Hypothesis::words)
                    .orElse(List.of());
            return new RecognisedUtterance(item.utterance(), item.reference(), heard, null)
                    .compared(task.isOfPhones())
                    .map(line -> line.counts().errors())
                    .orElse(0);
        }
    }
}
