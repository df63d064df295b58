package org.phonarbor.score;

import java.util.List;
import java.util.function.ToIntFunction;

/** The outcome of aligning a hypothesis with its reference, in words or in phones. */
public record ErrorCounts(int correct, int substitutions, int deletions, int insertions) {
    public static final ErrorCounts NONE = new ErrorCounts(0, 0, 0, 0);

    public static ErrorCounts of(List<Edit> edits) {
        ToIntFunction<Edit.Kind> count =
                kind -> (int) edits.stream().filter(edit -> edit.kind() == kind).count();
        return new ErrorCounts(
                count.applyAsInt(Edit.Kind.CORRECT),
                count.applyAsInt(Edit.Kind.SUBSTITUTION),
                count.applyAsInt(Edit.Kind.DELETION),
                count.applyAsInt(Edit.Kind.INSERTION));
    }

    public ErrorCounts plus(ErrorCounts other) {
        return new ErrorCounts(
                correct + other.correct,
                substitutions + other.substitutions,
                deletions + other.deletions,
                insertions + other.insertions);
    }

    /** The length of the reference. */
    public int tokens() {
        return correct + substitutions + deletions;
    }

    public int errors() {
        return substitutions + deletions + insertions;
    }

    /** The error rate, 100 (S + D + I) / N for N reference tokens; insertions can take it past 100. */
    public double percent() {
        return 100.0 * errors() / tokens();
    }
}
