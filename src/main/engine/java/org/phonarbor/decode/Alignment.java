package org.phonarbor.decode;

import java.util.List;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;

/**
 * Where each word, phone and state of an utterance lies, in frames. A span ends just before its {@code end}.
 *
 * @param widened whether the first beam left no path
 * @param labels the training labels of everything that was passed: the phones, the dropped vowels, and the pauses even
 *     if skipped
 * @param score the log likelihood of the path
 */
public record Alignment(
        List<WordSpan> words, List<PhoneSpan> phones, boolean widened, List<String> labels, double score) {

    /**
     * A word as it was spoken, without the pause after it.
     *
     * @param index counts the words of all branches; -1 for a pause
     * @param variant the index of its pronunciation
     */
    public record WordSpan(String word, int start, int end, int index, int variant) {}

    /**
     * A phone or a pause.
     *
     * @param triphone the phone between its real neighbours, whether or not the model tells contexts apart
     * @param word the index of its word; -1 for a pause between words
     * @param label as the dictionary writes it
     * @param variant the index of its word's pronunciation
     */
    public record PhoneSpan(Triphone triphone, int word, List<StateSpan> states, String label, int variant) {
        public int start() {
            return states.get(0).start();
        }

        public int end() {
            return states.get(states.size() - 1).end();
        }

        public boolean isPause() {
            return Phones.isPause(triphone.centre());
        }

        /** Whether it stands for a whole word that has no pronunciation. */
        public boolean isUnknown() {
            return triphone.centre().equals(Phones.CATCH_ALL);
        }

        /** The log likelihood of its frames and transitions. */
        public double score() {
            return states.stream().mapToDouble(StateSpan::score).sum();
        }
    }

    /**
     * The frames spent in one state.
     *
     * @param state its index in the model
     * @param position its place in the HMM, counted from 0
     * @param score the log likelihood of its frames, and of the transitions that follow them
     */
    public record StateSpan(int state, int position, int start, int end, double score) {}
}
