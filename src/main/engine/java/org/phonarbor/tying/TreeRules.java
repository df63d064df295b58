package org.phonarbor.tying;

import java.util.List;
import org.phonarbor.lexicon.Question;

/**
 * How trees are grown and cut.
 *
 * @param minOccupancy a question must leave at least this many frames on each side
 * @param mergeLeaves whether leaves that differ by less than the threshold share a state
 */
public record TreeRules(List<Question> questions, Criterion criterion, double minOccupancy, boolean mergeLeaves) {
    public TreeRules {
        questions = List.copyOf(questions);
    }
}
