package org.phonarbor.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.lexicon.Word;

/** A text as one row of HMM states: each word's first pronunciation, and after it a pause that may be passed over. */
final class WordChain {
    /** The state of a pause, which scores as the model's best silence. */
    static final int PAUSE = -1;

    /** The state of an event or an unknown word, which matches any sound. */
    static final int ANY = -2;

    private static final double PAUSE_LOOP = 0.95;
    private static final double ANY_LOOP = 0.9;
    private static final double LEAST_LOOP = 0.1;

    /** The state of each node. Node 0 is the pause before the first word. */
    final int[] states;

    /** The word of each node; a pause counts with the next one. */
    final int[] words;

    /** The first node of each word, and at last the number of nodes. */
    final int[] firsts;

    /**
     * The weights of staying in each node and of leaving it. They are the roots of the probabilities, as densities
     * count for little.
     */
    final double[] stays;

    final double[] steps;

    private final List<Word> text;

    WordChain(AcousticModel model, List<Word> text) {
        this.text = text;
        DoubleStream.Builder loops = DoubleStream.builder().add(PAUSE_LOOP);
        String edge = model.hmms().pauseStyle().closing();
        List<List<String>> phones = text.stream().map(WordChain::spokenPhonesOf).toList();
        IntStream.Builder all = IntStream.builder().add(PAUSE);
        firsts = new int[text.size() + 1];
        firsts[0] = 1;
        for (int w = 0; w < text.size(); w++) {
            List<String> before = w == 0 ? List.of() : phones.get(w - 1);
            List<String> after = w + 1 == text.size() ? List.of() : phones.get(w + 1);
            List<String> labels = new ArrayList<>(phones.get(w));
            labels.add(0, before.isEmpty() ? edge : before.get(before.size() - 1));
            labels.add(after.isEmpty() ? edge : after.get(0));
            firsts[w + 1] = firsts[w] + 1;
            if (phones.get(w).isEmpty()) {
                all.add(ANY);
                loops.add(ANY_LOOP);
                firsts[w + 1]++;
            }
            for (Triphone phone : model.hmms().triphonesOf(labels).subList(1, labels.size() - 1)) {
                Hmm hmm = model.hmms().get(phone);
                for (int position = 0; position < hmm.length(); position++) {
                    all.add(hmm.state(position));
                    loops.add(model.transitionsOf(hmm).probability(position + 1, position + 1));
                    firsts[w + 1]++;
                }
            }
            all.add(PAUSE);
            loops.add(PAUSE_LOOP);
        }
        stays = loops.build().map(loop -> Math.sqrt(Math.max(LEAST_LOOP, loop))).toArray();
        steps = Arrays.stream(stays).map(stay -> Math.sqrt(1 - stay * stay)).toArray();
        states = all.build().toArray();
        words = new int[states.length];
        IntStream.range(0, text.size()).forEach(w -> Arrays.fill(words, firsts[w] - 1, firsts[w + 1], w));
        words[words.length - 1] = text.size();
    }

    private static List<String> spokenPhonesOf(Word word) {
        if (!word.isKnown() || word.isEvent()) {
            return List.of();
        }
        List<String> phones = new ArrayList<>(word.pronunciations().get(0).phones());
        phones.removeIf(phone -> Phones.isDropped(phone) || Phones.isPause(phone) || phone.equals(Phones.CATCH_ALL));
        return phones;
    }

    /** Whether a word's node is the first of three states that make a phone. */
    boolean startsPhone(int node) {
        return (node - firsts[words[node]]) % 3 == 0 && states[node + 1] != PAUSE && states[node + 2] != PAUSE;
    }

    boolean isEvent(int word) {
        return text.get(word).isEvent();
    }

    boolean matchesAnything(int word) {
        return states[firsts[word]] == ANY;
    }

    int size() {
        return firsts.length - 1;
    }

    /** The number of states of the words from {@code from} to just before {@code to}. */
    int statesOf(int from, int to) {
        return firsts[to] - firsts[from] - (to - from);
    }
}
