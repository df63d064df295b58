package org.phonarbor.hmm;

import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;

/** Leads any triphone, seen in training or not, to a tied state. */
public sealed interface DecisionTree {
    int stateFor(Triphone triphone);

    /** A tied state, as an index into the model. After merging, one state may sit at several leaves. */
    record Leaf(int state) implements DecisionTree {
        @Override
        public int stateFor(Triphone triphone) {
            return state;
        }
    }

    /** A question and its two answers. */
    record Branch(Question question, DecisionTree yes, DecisionTree no) implements DecisionTree {
        @Override
        public int stateFor(Triphone triphone) {
            return (question.matches(triphone) ? yes : no).stateFor(triphone);
        }
    }
}
