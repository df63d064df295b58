package org.phonarbor.lexicon.guess;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.phonarbor.lexicon.Initials;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Spelling;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;

/** Completes a dictionary with guesses for the words of some texts. */
public final class UnknownWords {
    /** A larger dictionary learns nothing from a few added words, and would take long to learn again for each. */
    private static final int QUICKLY_LEARNT = 5000;

    private static final int FEWEST_WORDS = 20;

    /** From this many words on, even English is guessed well enough. */
    public static final int ENOUGH_WORDS = 500;

    private static final double MOST_PHONE_ERRORS = 0.3;
    private static final int FOLDS = 5;
    private static final int MOST_OFFERED = 3;

    private static final String BETWEEN_PARTS = "[\\p{Pd}_/]+";
    private static final String BESIDE_DIGITS = "(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})";

    /** A few capitals, or a few Latin letters with no vowel. */
    private static final Pattern MAY_BE_INITIALS = Pattern.compile("\\p{Lu}{1,6}|[b-df-hj-np-tv-xz]{2,5}");

    private static final int USUAL_INITIALS = 3;

    private final Lexicon lexicon;

    private UnknownWords(Lexicon lexicon) {
        this.lexicon = lexicon;
    }

    /** @param learning gives the guesser for some entries, and is asked only if a word needs it */
    public static Lexicon guessedIn(
            Lexicon lexicon, Collection<String> texts, Function<List<Word>, Guesser> learning, Progress progress) {
        UnknownWords unknown = new UnknownWords(lexicon);
        SortedMap<String, String> typed = new TreeMap<>();
        texts.forEach(
                text -> lexicon.read(text).unknown().forEach(word -> typed.putIfAbsent(lexicon.keyOf(word), word)));
        Map<Word, Double> guesses = new LinkedHashMap<>();
        typed.forEach((key, word) -> {
            List<Pronunciation> readings = unknown.numbersOf(key);
            if (!readings.isEmpty()) {
                guesses.put(new Word(word, readings), 1 - 1.0 / readings.size());
            }
        });
        typed.keySet()
                .removeIf(key -> key.chars().anyMatch(Character::isDigit)
                        ? !EnglishNumerals.readingsOf(key).isEmpty() || Spelling.isNumeral(key)
                        : key.codePoints().noneMatch(Character::isLetter));
        List<Word> examples = typed.isEmpty() ? List.of() : examplesIn(lexicon);
        if (canTeach(examples, progress)) {
            Guesser guesser = learning.apply(examples);
            typed.forEach((key, word) -> {
                progress.checkCancelled();
                List<Guesser.Guess> found = unknown.inParts(word, guesser);
                if (!found.isEmpty()) {
                    Stream<Pronunciation> variants = found.stream().map(Guesser.Guess::pronunciation);
                    guesses.put(
                            new Word(word, variants.toList()), 1 - found.get(0).probability());
                }
            });
        }
        return lexicon.withGuesses(guesses);
    }

    /** The entries to learn from, spelled as they are looked up. */
    public static List<Word> examplesIn(Lexicon lexicon) {
        Collection<Word> all = lexicon.original().size() > QUICKLY_LEARNT ? lexicon.original() : lexicon.written();
        return all.stream()
                .filter(word -> lexicon.doubtOf(word).isEmpty())
                .map(word -> new Word(lexicon.keyOf(word.spelling()), word.pronunciations()))
                .toList();
    }

    /** A small dictionary must show that it predicts its own words. A regular spelling needs few. */
    private static boolean canTeach(List<Word> words, Progress progress) {
        if (words.size() < FEWEST_WORDS || words.size() >= ENOUGH_WORDS) {
            return words.size() >= ENOUGH_WORDS;
        }
        Map<String, Character> signs = new HashMap<>();
        Function<Pronunciation, String> asText = variant -> variant.phones().stream()
                .map(phone -> signs.computeIfAbsent(phone, first -> (char) signs.size())
                        .toString())
                .collect(Collectors.joining());
        double errors = 0;
        double phones = 0;
        for (int fold = 0; fold < FOLDS; fold++) {
            int left = fold;
            IntStream others = IntStream.range(0, words.size()).filter(i -> i % FOLDS != left);
            Guesser guesser = Guesser.learn(others.mapToObj(words::get).toList(), progress);
            for (int i = fold; i < words.size(); i += FOLDS) {
                String right = asText.apply(words.get(i).pronunciations().get(0));
                List<Guesser.Guess> found = guesser.guess(words.get(i).spelling());
                if (!found.isEmpty()) {
                    errors += LevenshteinDistance.getDefaultInstance()
                            .apply(right, asText.apply(found.get(0).pronunciation()));
                    phones += right.length();
                }
            }
        }
        return errors < MOST_PHONE_ERRORS * phones;
    }

    /** The phones of some words, if the dictionary has them all. Only an English one has the English numbers. */
    private Optional<Pronunciation> spoken(String words) {
        Lexicon.Reading reading = lexicon.read(words);
        boolean english = Stream.of("one", "two", "three").map(lexicon::find).allMatch(Optional::isPresent);
        List<String> phones = new ArrayList<>();
        reading.words()
                .forEach(word -> phones.addAll(word.pronunciations().get(0).labels()));
        return english && reading.unknown().isEmpty() ? Optional.of(new Pronunciation(phones)) : Optional.empty();
    }

    /**
     * The parts of a compound that the dictionary has are not guessed. Guesses that a model cannot tell apart are one.
     */
    private List<Guesser.Guess> inParts(String word, Guesser guesser) {
        List<Guesser.Guess> whole = List.of(new Guesser.Guess(Pronunciation.of(), 1));
        boolean hasNumbers = spoken("one").isPresent();
        for (String part : word.split(hasNumbers ? BETWEEN_PARTS + "|" + BESIDE_DIGITS : BETWEEN_PARTS, -1)) {
            List<Guesser.Guess> ways =
                    part.isEmpty() ? List.of(new Guesser.Guess(Pronunciation.of(), 1)) : waysOf(part, guesser);
            Map<List<String>, Guesser.Guess> longer = new LinkedHashMap<>();
            for (Guesser.Guess start : whole) {
                for (Guesser.Guess way : ways) {
                    Pronunciation both = Pronunciation.joined(List.of(start.pronunciation(), way.pronunciation()))
                            .asWritten();
                    longer.merge(
                            both.labels().stream().map(lexicon::phoneOf).toList(),
                            new Guesser.Guess(both, start.probability() * way.probability()),
                            (first, other) -> new Guesser.Guess(
                                    first.pronunciation(), first.probability() + other.probability()));
                }
            }
            whole = longer.values().stream()
                    .sorted(Comparator.comparingDouble(guess -> -guess.probability()))
                    .limit(MOST_OFFERED)
                    .toList();
        }
        return whole;
    }

    /** A few capitals may be initials or a word, and so both are offered. */
    private List<Guesser.Guess> waysOf(String part, Guesser guesser) {
        List<Pronunciation> numbers = numbersOf(part);
        if (!numbers.isEmpty()) {
            return numbers.stream()
                    .map(each -> new Guesser.Guess(each, 1.0 / numbers.size()))
                    .toList();
        }
        List<Guesser.Guess> asWord = lexicon.find(part)
                .filter(known -> !known.isEvent())
                .map(known -> List.of(new Guesser.Guess(known.pronunciations().get(0), 1)))
                .orElseGet(() -> guesser.guess(lexicon.keyOf(part)));
        Optional<Pronunciation> letters =
                MAY_BE_INITIALS.matcher(part).matches() ? Initials.of(part, lexicon) : Optional.empty();
        if (letters.isEmpty()) {
            return asWord;
        }
        List<Guesser.Guess> both =
                new ArrayList<>(List.of(new Guesser.Guess(letters.get(), part.length() > USUAL_INITIALS ? 0.3 : 0.6)));
        double rest = 1 - both.get(0).probability();
        asWord.stream()
                .limit(MOST_OFFERED - 1)
                .forEach(guess -> both.add(new Guesser.Guess(guess.pronunciation(), rest * guess.probability())));
        return both;
    }

    private List<Pronunciation> numbersOf(String token) {
        return EnglishNumerals.readingsOf(token).stream()
                .flatMap(reading -> spoken(reading).stream())
                .distinct()
                .toList();
    }
}
