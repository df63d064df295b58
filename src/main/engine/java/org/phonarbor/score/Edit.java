package org.phonarbor.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One step of the minimum edit distance alignment of a reference with a hypothesis.
 *
 * @param reference the transcript's token; empty for an insertion
 * @param hypothesis the recognised token; empty for a deletion
 * @param referenceIndex the number of reference tokens before this step
 * @param hypothesisIndex the number of hypothesis tokens before it
 */
public record Edit(String reference, String hypothesis, int referenceIndex, int hypothesisIndex) {
    /** sclite's costs: a substitution is cheaper than a deletion and an insertion, but dearer than either. */
    private static final int SUBSTITUTION_COST = 4;

    private static final int GAP_COST = 3;
    private static final byte PAIRED = 0;
    private static final byte INSERTED = 1;
    private static final byte DELETED = 2;

    /** What became of a token. */
    public enum Kind {
        CORRECT,
        SUBSTITUTION,
        DELETION,
        INSERTION
    }

    public Kind kind() {
        if (reference.isEmpty() || hypothesis.isEmpty()) {
            return reference.isEmpty() ? Kind.INSERTION : Kind.DELETION;
        }
        return reference.equals(hypothesis) ? Kind.CORRECT : Kind.SUBSTITUTION;
    }

    /**
     * Aligns a hypothesis with its reference by dynamic programming, with the costs of NIST's sclite:
     *
     * <pre>D(i, j) = min(D(i-1, j-1) + (0 if the tokens match, else 4), D(i, j-1) + 3, D(i-1, j) + 3)</pre>
     *
     * Ties are broken as in sclite, so that the counts agree with it.
     */
    public static List<Edit> between(List<String> reference, List<String> hypothesis) {
        byte[][] moves = cheapestMoves(reference, hypothesis);
        List<Edit> edits = new ArrayList<>();
        int i = reference.size();
        int j = hypothesis.size();
        while (i > 0 || j > 0) {
            byte move = moves[i][j];
            i -= move == INSERTED ? 0 : 1;
            j -= move == DELETED ? 0 : 1;
            edits.add(
                    new Edit(move == INSERTED ? "" : reference.get(i), move == DELETED ? "" : hypothesis.get(j), i, j));
        }
        Collections.reverse(edits);
        return edits;
    }

    private static byte[][] cheapestMoves(List<String> reference, List<String> hypothesis) {
        byte[][] moves = new byte[reference.size() + 1][hypothesis.size() + 1];
        Arrays.fill(moves[0], INSERTED);
        int[] costs = IntStream.rangeClosed(0, hypothesis.size())
                .map(j -> j * GAP_COST)
                .toArray();
        for (int i = 1; i <= reference.size(); i++) {
            int diagonal = costs[0];
            costs[0] += GAP_COST;
            moves[i][0] = DELETED;
            for (int j = 1; j <= hypothesis.size(); j++) {
                int paired = diagonal + (reference.get(i - 1).equals(hypothesis.get(j - 1)) ? 0 : SUBSTITUTION_COST);
                int inserted = costs[j - 1] + GAP_COST;
                diagonal = costs[j];
                costs[j] = Math.min(paired, Math.min(inserted, diagonal + GAP_COST));
                moves[i][j] = costs[j] == paired ? PAIRED : costs[j] == inserted ? INSERTED : DELETED;
            }
        }
        return moves;
    }
}
