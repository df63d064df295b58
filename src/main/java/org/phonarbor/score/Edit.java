package org.phonarbor.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One step of turning what was said into what was heard.
 *
 * @param said the reference token; empty for an insertion
 * @param heard the recognised token; empty for a deletion
 * @param saidIndex the number of reference tokens before this step
 * @param heardIndex the number of recognised tokens before it
 */
public record Edit(String said, String heard, int saidIndex, int heardIndex) {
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
        if (said.isEmpty() || heard.isEmpty()) {
            return said.isEmpty() ? Kind.INSERTION : Kind.DELETION;
        }
        return said.equals(heard) ? Kind.CORRECT : Kind.SUBSTITUTION;
    }

    /** The cheapest steps, by dynamic programming. Ties fall as in sclite, so that the counts are the same. */
    public static List<Edit> between(List<String> said, List<String> heard) {
        byte[][] moves = cheapestMoves(said, heard);
        List<Edit> edits = new ArrayList<>();
        int i = said.size();
        int j = heard.size();
        while (i > 0 || j > 0) {
            byte move = moves[i][j];
            i -= move == INSERTED ? 0 : 1;
            j -= move == DELETED ? 0 : 1;
            edits.add(new Edit(move == INSERTED ? "" : said.get(i), move == DELETED ? "" : heard.get(j), i, j));
        }
        Collections.reverse(edits);
        return edits;
    }

    private static byte[][] cheapestMoves(List<String> said, List<String> heard) {
        byte[][] moves = new byte[said.size() + 1][heard.size() + 1];
        Arrays.fill(moves[0], INSERTED);
        int[] costs =
                IntStream.rangeClosed(0, heard.size()).map(j -> j * GAP_COST).toArray();
        for (int i = 1; i <= said.size(); i++) {
            int diagonal = costs[0];
            costs[0] += GAP_COST;
            moves[i][0] = DELETED;
            for (int j = 1; j <= heard.size(); j++) {
                int paired = diagonal + (said.get(i - 1).equals(heard.get(j - 1)) ? 0 : SUBSTITUTION_COST);
                int inserted = costs[j - 1] + GAP_COST;
                diagonal = costs[j];
                costs[j] = Math.min(paired, Math.min(inserted, diagonal + GAP_COST));
                moves[i][j] = costs[j] == paired ? PAIRED : costs[j] == inserted ? INSERTED : DELETED;
            }
        }
        return moves;
    }
}
