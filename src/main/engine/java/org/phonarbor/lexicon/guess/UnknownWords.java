package org.phonarbor.lexicon.guess;

import java.util.ArrayList;
import java.util.Arrays;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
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
    private static final int ENOUGH_WORDS = 500;

    private static final double MOST_PHONE_ERRORS = 0.3;
    private static final int FOLDS = 5;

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
            List<Pronunciation> readings = EnglishNumerals.readingsOf(key).stream()
                    .flatMap(reading -> unknown.spoken(reading).stream())
                    .distinct()
                    .toList();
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
                List<Guesser.Guess> found = unknown.inParts(key, guesser);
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
        Collection<Word> all = lexicon.original().size() > QUICKLY_LEARNT ? lexicon.original() : lexicon.words();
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
                .forEach(word -> phones.addAll(word.pronunciations().get(0).phones()));
        return english && reading.unknown().isEmpty() ? Optional.of(new Pronunciation(phones)) : Optional.empty();
    }

    /** The parts of a compound that the dictionary has are not guessed. */
    private List<Guesser.Guess> inParts(String word, Guesser guesser) {
        String[] parts = word.split("[\\p{Pd}_/]+", -1);
        List<Guesser.Guess> whole = List.of(new Guesser.Guess(Pronunciation.of(), 1));
        for (String part : Arrays.stream(parts).filter(each -> !each.isEmpty()).toList()) {
            List<Guesser.Guess> ways = lexicon.find(part)
                    .filter(known -> !known.isEvent())
                    .map(known ->
                            List.of(new Guesser.Guess(known.pronunciations().get(0), 1)))
                    .orElseGet(() -> guesser.guess(part));
            List<Guesser.Guess> longer = new ArrayList<>();
            for (Guesser.Guess start : whole) {
                for (Guesser.Guess way : ways) {
                    List<String> phones = new ArrayList<>(start.pronunciation().phones());
                    phones.addAll(way.pronunciation().phones());
                    longer.add(new Guesser.Guess(new Pronunciation(phones), start.probability() * way.probability()));
                }
            }
            longer.sort(Comparator.comparingDouble(guess -> -guess.probability()));
            whole = longer.subList(0, Math.min(Guesser.MAX_OFFERED, longer.size()));
        }
        return whole;
    }
}
