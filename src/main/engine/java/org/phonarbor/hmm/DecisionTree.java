package org.phonarbor.hmm;

import java.util.stream.IntStream;
import org.phonarbor.lexicon.Question;
import org.phonarbor.lexicon.Triphone;

/** A phonetic decision tree, which leads any triphone, seen in training or not, to a tied state. */
public sealed interface DecisionTree {
    int stateFor(Triphone triphone);

    /** A tied state, as an index into the model. After merging, one state may sit at several leaves. */
    record Leaf(int state) implements DecisionTree {
        @Override
        public int stateFor(Triphone triphone) {
            return state;
        }
    }

    /** A question about the context, with the subtree for each answer. */
    record Branch(Question question, DecisionTree yes, DecisionTree no) implements DecisionTree {
        @Override
        public int stateFor(Triphone triphone) {
            return (question.matches(triphone) ? yes : no).stateFor(triphone);
        }
    }

    /** The states at its leaves. */
    default IntStream states() {
        return this instanceof Branch branch
                ? IntStream.concat(branch.yes().states(), branch.no().states())
                : IntStream.of(((Leaf) this).state());
    }
}
