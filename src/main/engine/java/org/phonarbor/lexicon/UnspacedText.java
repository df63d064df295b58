package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Splits text in a script that writes no spaces, such as Chinese or Thai, into a dictionary's words. */
final class UnspacedText {
    static final String SCRIPTS =
            "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}\\p{IsTibetan}";

    private static final Pattern LETTER = Pattern.compile("[" + SCRIPTS + "]");

    /** What cannot be split: a word of another script, or a letter with its marks. */
    private static final Pattern UNIT =
            Pattern.compile("[\\p{L}\\p{N}\\p{M}'’&&[^" + SCRIPTS + "ー]]++|.\\p{M}*+", Pattern.DOTALL);

    private static final int MAX_WORD_LENGTH = 40;

    /** An unknown letter costs more than any number of words, so that as much as possible is found. */
    private static final long UNKNOWN_COST = 1L << 32;

    private UnspacedText() {}

    static boolean isIn(String token) {
        return !Orthography.isAscii(token) && LETTER.matcher(token).find();
    }

    /**
     * The split with the fewest unknown letters, and then the fewest words. Unknown letters in a row stay one piece.
     */
    static List<String> split(String text, Headwords headwords) {
        int[] ends = IntStream.concat(
                        IntStream.of(0), UNIT.matcher(text).results().mapToInt(MatchResult::end))
                .toArray();
        int units = ends.length - 1;
        int reach = Math.min(MAX_WORD_LENGTH, headwords.longest());
        long[] costs = new long[units + 1];
        int[] next = new int[units + 1];
        BitSet known = new BitSet();
        for (int from = units - 1; from >= 0; from--) {
            costs[from] = costs[from + 1] + UNKNOWN_COST;
            next[from] = from + 1;
            for (int to = from + 1; to <= units && ends[to] - ends[from] <= reach; to++) {
                if (costs[to] + 1 <= costs[from]
                        && headwords.find(text.substring(ends[from], ends[to])).isPresent()) {
                    costs[from] = costs[to] + 1;
                    next[from] = to;
                    known.set(from);
                }
            }
        }
        List<String> pieces = new ArrayList<>();
        for (int from = 0, to; from < units; from = to) {
            to = next[from];
            while (!known.get(from) && to < units && !known.get(to)) {
                to++;
            }
            pieces.add(text.substring(ends[from], ends[to]));
        }
        return pieces;
    }
}
