package org.phonarbor.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Word;

/** A text as one row of HMM states: each word's first pronunciation, and after it a pause that may be passed over. */
final class WordChain {
    /** The state of a pause, which scores as the model's best silence. */
    static final int PAUSE = -1;

    /** The state of an event or an unknown word, which matches any sound. */
    static final int ANY = -2;

    /** The state of each node. Node 0 is the pause before the first word. */
    final int[] states;

    /** The word of each node; a pause counts with the next one. */
    final int[] words;

    /** The first node of each word, and at last the number of nodes. */
    final int[] firsts;

    WordChain(AcousticModel model, List<Word> text) {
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
            int[] own = phones.get(w).isEmpty()
                    ? new int[] {ANY}
                    : model.hmms().triphonesOf(labels).subList(1, labels.size() - 1).stream()
                            .map(model.hmms()::get)
                            .flatMapToInt(Hmm::states)
                            .toArray();
            Arrays.stream(own).forEach(all);
            all.add(PAUSE);
            firsts[w + 1] = firsts[w] + own.length + 1;
        }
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

    int size() {
        return firsts.length - 1;
    }

    /** The number of states of the words from {@code from} to just before {@code to}. */
    int statesOf(int from, int to) {
        return firsts[to] - firsts[from] - (to - from);
    }
}
