package org.phonarbor.message;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds what the user probably meant to type. */
public final class NearMatch {
    private NearMatch() {}

    /** Up to {@code limit} candidates within a few edits of {@code typed}, the closest first. */
    public static List<String> among(String typed, Collection<String> candidates, int limit) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        DamerauLevenshteinDistance edits =
                new DamerauLevenshteinDistance(Math.max(1, Math.min(3, (wanted.length() + 1) / 3)));
        long letters = lettersOf(wanted);
        record Match(String text, int distance) {}
        return candidates.parallelStream()
                .filter(text -> Math.abs(text.length() - wanted.length()) <= edits.getThreshold())
                .filter(text -> {
                    // An edit brings one new letter at most, and this test is far quicker than the distance.
                    long other = lettersOf(text.toLowerCase(Locale.ROOT));
                    return Math.max(Long.bitCount(letters & ~other), Long.bitCount(other & ~letters))
                            <= edits.getThreshold();
                })
                .map(text -> new Match(text, edits.apply(wanted, text.toLowerCase(Locale.ROOT))))
                .filter(match -> match.distance() >= 0)
                .sorted(Comparator.comparingInt(Match::distance).thenComparing(Match::text))
                .limit(limit)
                .map(Match::text)
                .toList();
    }

    /** A sentence that offers the near matches and ends in a space, or nothing when there is none. */
    public static String hint(String typed, Collection<String> candidates) {
        List<String> near = among(typed, candidates, 3);
        return near.isEmpty() ? "" : Messages.get("common.didYouMean", String.join(", ", near)) + " ";
    }

    private static long lettersOf(String text) {
        long letters = 0;
        for (int i = 0; i < text.length(); i++) {
            letters |= 1L << (text.charAt(i) % Long.SIZE);
        }
        return letters;
    }
}
