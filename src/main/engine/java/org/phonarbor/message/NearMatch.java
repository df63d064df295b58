package org.phonarbor.message;

import java.util.ArrayList;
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
        return new Candidates(candidates).near(typed, limit);
    }

    /** A sentence that offers the near matches and ends in a space, or nothing when there is none. */
    public static String hint(String typed, Collection<String> candidates) {
        return new Candidates(candidates).hint(typed);
    }

    /** Texts that are made ready once, for many searches. */
    public static final class Candidates {
        private final List<String> texts;
        private final long[] letters;

        public Candidates(Collection<String> texts) {
            this.texts = List.copyOf(texts);
            letters = this.texts.stream()
                    .mapToLong(text -> lettersOf(text.toLowerCase(Locale.ROOT)))
                    .toArray();
        }

        public String hint(String typed) {
            List<String> near = near(typed, 3);
            return near.isEmpty() ? "" : Messages.get("common.didYouMean", String.join(", ", near)) + " ";
        }

        private List<String> near(String typed, int limit) {
            String wanted = typed.toLowerCase(Locale.ROOT);
            int most = Math.max(1, Math.min(3, (wanted.length() + 1) / 3));
            DamerauLevenshteinDistance edits = new DamerauLevenshteinDistance(most);
            long own = lettersOf(wanted);
            record Match(String text, int distance) {}
            List<Match> matches = new ArrayList<>();
            for (int i = 0; i < letters.length; i++) {
                // An edit brings one new letter at most, and this test is far quicker than the distance.
                if (Math.max(Long.bitCount(own & ~letters[i]), Long.bitCount(letters[i] & ~own)) <= most
                        && Math.abs(texts.get(i).length() - wanted.length()) <= most) {
                    matches.add(new Match(
                            texts.get(i), edits.apply(wanted, texts.get(i).toLowerCase(Locale.ROOT))));
                }
            }
            return matches.stream()
                    .filter(match -> match.distance() >= 0)
                    .sorted(Comparator.comparingInt(Match::distance).thenComparing(Match::text))
                    .limit(limit)
                    .map(Match::text)
                    .toList();
        }
    }

    private static long lettersOf(String text) {
        long letters = 0;
        for (int i = 0; i < text.length(); i++) {
            letters |= 1L << (text.charAt(i) % Long.SIZE);
        }
        return letters;
    }

    /** The choice that is written as {@code typed}, or the problem {@code key}, with the near ones and all. */
    public static <T> T choose(List<T> choices, String typed, String key) {
        List<String> names = choices.stream().map(T::toString).toList();
        for (T choice : choices) {
            if (choice.toString().equalsIgnoreCase(typed)) {
                return choice;
            }
        }
        throw Problem.of(key, typed, String.join(", ", names), hint(typed, names))
                .toException();
    }
}
