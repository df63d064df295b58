package org.phonarbor.lexicon;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.io.TextFile;

/**
 * A first guess at the sounds of a language's letters, from how most spellings use them. An accent on a vowel is taken
 * for tone, and a doubled letter for length.
 */
public final class LetterGuess {
    private static final Pattern LETTER = Pattern.compile("\\p{L}\\p{M}*");

    /** Consonants that are one sound wherever a spelling has them together. */
    private static final Set<String> AFFRICATES = Set.of("ts", "dz", "tsh", "dzh", "pf", "bv", "kp", "gb", "ph", "bh");

    /** A nasal belongs to the consonant after it in a language whose words begin so. */
    private static final Pattern PRENASALISED = Pattern.compile("^(?:m(?:bv|[bpvf])|n(?:dz|ts|[dtszgkj]))");

    private static final int FEWEST_WORDS = 3;
    private static final String ACUTE = "\u0301";
    private static final String GRAVE = "\u0300";

    private final List<String> words;
    private final boolean yIsAGlide;

    private LetterGuess(List<String> words) {
        this.words = words;
        long beforeVowels = countOf(Pattern.compile("y[aeiouɛɔεω]"));
        yIsAGlide = 2 * beforeVowels > countOf(Pattern.compile("y"));
    }

    /** A rule for each letter, doubled letter and digraph that some words have. */
    public static List<RuleFile.Row> of(Collection<String> words, Orthography orthography) {
        LetterGuess guess = new LetterGuess(words.stream()
                .map(word -> Spelling.lettersOf(word, orthography))
                .distinct()
                .toList());
        SortedMap<String, String> sounds = new TreeMap<>();
        for (String word : guess.words) {
            List<String> letters =
                    LETTER.matcher(word).results().map(MatchResult::group).toList();
            for (int i = 0; i < letters.size(); i++) {
                sounds.computeIfAbsent(
                        letters.get(i), letter -> TextFile.composed(guess.soundOf(letter) + toneOf(letter)));
                if (i > 0) {
                    guess.doubled(letters.get(i - 1), letters.get(i))
                            .ifPresent(row -> sounds.put(row.from(), requireNonNull(row.to())));
                }
            }
        }
        guess.addDigraphs(sounds);
        List<RuleFile.Row> rows = new ArrayList<>();
        sounds.forEach((letters, phone) -> rows.add(new RuleFile.Row(letters, phone)));
        Set<RuleFile.Row> used = new HashSet<>();
        Spelling.letters("")
                .by(SpellingRules.of(RuleFile.empty().with(rows)))
                .rulesIn(words, orthography)
                .values()
                .forEach(used::addAll);
        return rows.stream().filter(used::contains).toList();
    }

    private void addDigraphs(Map<String, String> sounds) {
        for (String group : Stream.concat(Notation.LETTERS.groups().stream(), AFFRICATES.stream())
                .toList()) {
            if (countOf(Pattern.compile(Pattern.quote(group))) >= FEWEST_WORDS) {
                sounds.put(group, soundOf(group).replaceFirst("^([pb])h", "$1ʰ"));
            }
        }
        words.stream()
                .flatMap(word -> PRENASALISED.matcher(word).results())
                .collect(Collectors.groupingBy(MatchResult::group, Collectors.counting()))
                .forEach((group, count) -> {
                    if (count >= FEWEST_WORDS) {
                        sounds.put(
                                group,
                                (group.matches("n[gk]") ? "ŋ" : group.substring(0, 1)) + soundOf(group.substring(1)));
                    }
                });
    }

    /** Two tones on a long vowel make a contour, if one of them is high and the other low or unmarked. */
    private Optional<RuleFile.Row> doubled(String first, String second) {
        if (!PhoneVariants.withoutTone(first).equals(PhoneVariants.withoutTone(second))) {
            return Optional.empty();
        }
        String tones = toneOf(first) + "|" + toneOf(second);
        Optional<String> tone = toneOf(first).equals(toneOf(second))
                ? Optional.of(toneOf(first))
                : tones.matches(ACUTE + "\\|" + GRAVE + "?")
                        ? Optional.of("\u0302")
                        : Optional.of("\u030c").filter(rising -> tones.matches(GRAVE + "?\\|" + ACUTE));
        return tone.map(accent -> new RuleFile.Row(first + second, TextFile.composed(soundOf(first) + accent) + "ː"));
    }

    private String soundOf(String letters) {
        String bare = PhoneVariants.withoutTone(letters);
        return switch (bare) {
            case "y" -> yIsAGlide ? "j" : "y";
            case "j" -> yIsAGlide ? "dʒ" : "j";
            // A capital is kept only where it is a sound of its own.
            default ->
                bare.equals(bare.toLowerCase(Locale.ROOT))
                        ? Notation.LETTERS.read(bare).orElse(bare)
                        : bare;
        };
    }

    private static String toneOf(String letter) {
        String whole = Normalizer.normalize(letter, Normalizer.Form.NFD);
        String bare = Normalizer.normalize(PhoneVariants.withoutTone(letter), Normalizer.Form.NFD);
        return whole.codePoints()
                .filter(mark -> bare.indexOf(mark) < 0)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }

    private long countOf(Pattern letters) {
        return words.stream()
                .filter(word -> letters.matcher(PhoneVariants.withoutTone(word)).find())
                .count();
    }
}
