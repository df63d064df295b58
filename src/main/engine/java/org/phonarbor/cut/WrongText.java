package org.phonarbor.cut;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;

/** A text that is wrong everywhere and yet has the right words: the true one, read backwards. */
final class WrongText {
    private static final int FEWEST_TRIALS = 4;
    private static final int MOST_TRIALS = 12;
    private static final int WORDS = 60;

    /** The phrases that are tried, each with the chains that it is forced through. */
    private final Map<Phrases.Phrase, List<WordChain>> trials = new LinkedHashMap<>();

    WrongText(AcousticModel model, List<Word> words, Phrases speech) {
        List<Word> known =
                words.stream().filter(word -> word.isKnown() && !word.isEvent()).toList();
        Map<Integer, WordChain> chains = new HashMap<>();
        int count = Math.min(MOST_TRIALS, Math.max(FEWEST_TRIALS, speech.all().size() / 2));
        for (int n = 0; n < count; n++) {
            int last = n * (known.size() / 5 + 1) % known.size();
            List<Word> backwards = IntStream.range(0, WORDS)
                    .mapToObj(w -> known.get(Math.floorMod(last - w, known.size())))
                    .toList();
            WordChain chain = chains.computeIfAbsent(last, first -> new WordChain(model, backwards));
            trials.computeIfAbsent(speech.all().get(n * speech.all().size() / count), first -> new ArrayList<>())
                    .add(chain);
        }
    }

    /** What it loses on a frame of speech, against the best state, in the first {@code most} phrases. */
    double loss(FrameGains gains, int most, Progress progress) {
        double gained = 0;
        double frames = 0;
        for (Map.Entry<Phrases.Phrase, List<WordChain>> trial :
                trials.entrySet().stream().limit(most).toList()) {
            Phrases.Phrase phrase = trial.getKey();
            Map<WordChain, double[]> scores = new IdentityHashMap<>();
            trial.getValue().forEach(chain -> scores.put(chain, startOf(chain)));
            IntConsumer step = t -> scores.forEach((chain, row) -> advance(chain.states, row, gains));
            gains.visit(phrase.first(), phrase.end(), step, progress);
            for (WordChain chain : trial.getValue()) {
                gained += Arrays.stream(requireNonNull(scores.get(chain))).max().orElseThrow();
                frames += gains.spoken().get(phrase.first(), phrase.end()).cardinality();
            }
        }
        return gains.allowance() * Math.max(0.1, 1 - gained / Math.max(1, frames));
    }

    private static double[] startOf(WordChain chain) {
        double[] scores = new double[chain.states.length];
        Arrays.fill(scores, 1, scores.length, Double.NEGATIVE_INFINITY);
        return scores;
    }

    /** One frame of the Viterbi recursion, with no beam and no path. A pause may be passed over. */
    private static void advance(int[] states, double[] scores, FrameGains gains) {
        double arriving = Double.NEGATIVE_INFINITY;
        for (int node = 0; node < states.length; node++) {
            double own = scores[node];
            double best = own > arriving ? own : arriving;
            scores[node] = best + gains.of(states[node]);
            arriving = states[node] == WordChain.PAUSE ? best : own;
        }
    }
}
