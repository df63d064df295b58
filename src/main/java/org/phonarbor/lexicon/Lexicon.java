package org.phonarbor.lexicon;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.TextFile;

/** A pronunciation dictionary, and the one way to match a transcript's words against it. */
public final class Lexicon {
    private static final Pattern EDGE_PUNCTUATION = Pattern.compile("^\\p{P}++|(?<!\\p{P})\\p{P}++$");

    /** Limits the punctuation marks that are stripped from each end of a word, since every combination is tried. */
    private static final int MAX_MARKS = 8;

    private static final Pattern INNER_PUNCTUATION = Pattern.compile("[\\p{P}&&[^']]+");

    /** Punctuation that stands for a word: dropping it would lose something that was said. */
    private static final Pattern SPOKEN_SIGN = Pattern.compile("[%&#@§]");

    private final Map<String, Word> exact = new LinkedHashMap<>();
    private final Map<String, Word> folded = new HashMap<>();

    /**
     * Words of the texts that {@link #reader} supplied. They are in the vocabulary, but are not used to match tokens.
     */
    private final Map<String, Word> readWords = new TreeMap<>();

    /** A cache of each token's words, since a corpus repeats its words many times. */
    private final Map<String, List<Word>> matched = new ConcurrentHashMap<>();

    private final @Nullable WordReader reader;

    /** A transcript as dictionary words, and those of its words that the dictionary lacks. */
    public record Reading(List<Word> words, List<String> unknown) {}

    public Lexicon(Collection<Word> words) {
        this(words, null);
    }

    private Lexicon(Collection<Word> words, @Nullable WordReader reader) {
        this.reader = reader;
        for (Word word : words) {
            exact.put(word.spelling(), word);
            folded.putIfAbsent(fold(word.spelling()), word);
        }
    }

    public Collection<Word> words() {
        return readWords.isEmpty()
                ? Collections.unmodifiableCollection(exact.values())
                : Stream.concat(exact.values().stream(), readWords.values().stream())
                        .toList();
    }

    /** This dictionary with a reader for the words that it lacks, and with those of some texts in its vocabulary. */
    public Lexicon readingWith(WordReader wordReader, Collection<String> texts) {
        Lexicon reading = new Lexicon(exact.values(), wordReader);
        readWords.values().stream()
                .filter(word -> wordReader
                                .phones()
                                .containsAll(word.pronunciations().get(0).phones())
                        || wordReader.phones().isEmpty())
                .forEach(word -> reading.readWords.put(word.spelling(), word));
        texts.stream()
                .flatMap(text -> reading.wordsOf(text).stream())
                .filter(word -> word.isKnown() && !exact.containsKey(word.spelling()))
                .forEach(word -> reading.readWords.merge(word.spelling(), word, Lexicon::merged));
        return reading;
    }

    /** This dictionary with each pronunciation changed, or dropped. A word that is left without one is dropped too. */
    public Lexicon mapped(Function<Pronunciation, Optional<Pronunciation>> change) {
        return new Lexicon(words().stream()
                .map(word -> new Word(
                        word.spelling(),
                        word.pronunciations().stream()
                                .flatMap(variant -> change.apply(variant).stream())
                                .distinct()
                                .toList()))
                .filter(Word::isKnown)
                .toList());
    }

    private static Word merged(Word old, Word more) {
        return old.pronunciations().containsAll(more.pronunciations())
                ? old
                : new Word(
                        old.spelling(),
                        Stream.concat(old.pronunciations().stream(), more.pronunciations().stream())
                                .distinct()
                                .toList());
    }

    /** Every phone that a pronunciation uses, apart from the pauses. */
    public SortedSet<String> phones() {
        SortedSet<String> phones = new TreeSet<>(reader == null ? Set.of() : reader.phones());
        words().forEach(word -> word.pronunciations().forEach(variant -> phones.addAll(variant.phones())));
        phones.removeIf(Phones::isPause);
        return phones;
    }

    /**
     * Looks up a transcript's words. Each token is first matched as it stands, since a colon or an apostrophe may be a
     * letter of the language. Only then are letter case, character width and punctuation ignored.
     */
    public Reading read(String text) {
        List<Word> words = wordsOf(text);
        return new Reading(
                words.stream().filter(Word::isKnown).toList(),
                words.stream()
                        .filter(word -> !word.isKnown())
                        .map(Word::spelling)
                        .toList());
    }

    /**
     * A transcript's words in order, matched as by {@link #read}. One that the dictionary lacks has no pronunciation.
     */
    public List<Word> wordsOf(String text) {
        List<Word> words = new ArrayList<>();
        for (String token : TextFile.fields(Normalizer.normalize(text, Normalizer.Form.NFC))) {
            words.addAll(matched.computeIfAbsent(token, this::match));
        }
        return List.copyOf(words);
    }

    private List<Word> match(String token) {
        return listed(token)
                .or(() -> findWithinPunctuation(token))
                .map(List::of)
                .or(() -> findPieces(token))
                .orElseGet(() ->
                        reader == null ? List.of(new Word(bare(token), List.of())) : reader.read(token, this::listed));
    }

    /**
     * This dictionary with more words. A word that it has keeps its pronunciations, and gets the new ones after them.
     */
    public Lexicon with(Collection<Word> added) {
        if (added.isEmpty()) {
            return this;
        }
        Map<String, Word> all = new LinkedHashMap<>(exact);
        for (Word word : added) {
            all.merge(listed(word.spelling()).map(Word::spelling).orElse(word.spelling()), word, Lexicon::merged);
        }
        Lexicon more = new Lexicon(all.values(), reader);
        readWords.forEach((spelling, word) -> {
            if (more.listed(spelling).isEmpty()) {
                more.readWords.put(spelling, word);
            }
        });
        return more;
    }

    /** The entry for one word, as it stands or in another letter case or width. */
    public Optional<Word> find(String token) {
        return listed(token).or(() -> Optional.ofNullable(readWords.get(token)));
    }

    private Optional<Word> listed(String token) {
        return Optional.ofNullable(exact.get(token)).or(() -> Optional.ofNullable(folded.get(fold(token))));
    }

    /** Peels punctuation off the ends, as little as needed: {@code "ka:,"} is {@code ka:} before it is {@code ka}. */
    private Optional<Word> findWithinPunctuation(String token) {
        int leading = 0;
        while (leading < Math.min(token.length(), MAX_MARKS) && isSilentMark(token.charAt(leading))) {
            leading++;
        }
        int trailing = 0;
        while (trailing < Math.min(token.length() - leading, MAX_MARKS)
                && isSilentMark(token.charAt(token.length() - 1 - trailing))) {
            trailing++;
        }
        for (int peeled = 1; peeled <= leading + trailing; peeled++) {
            for (int front = Math.max(0, peeled - trailing); front <= Math.min(leading, peeled); front++) {
                Optional<Word> word = listed(token.substring(front, token.length() - (peeled - front)));
                if (word.isPresent()) {
                    return word;
                }
            }
        }
        return Optional.empty();
    }

    /** Reads {@code twenty-one} as two words, and bare punctuation as none. */
    private Optional<List<Word>> findPieces(String token) {
        if (SPOKEN_SIGN.matcher(token).find()) {
            return Optional.empty();
        }
        List<Word> pieces = new ArrayList<>();
        for (String piece : INNER_PUNCTUATION.split(fold(token), -1)) {
            if (!piece.chars().allMatch(c -> isSilentMark((char) c))) {
                Optional<Word> word = listed(piece).or(() -> findWithinPunctuation(piece));
                if (word.isEmpty()) {
                    return Optional.empty();
                }
                pieces.add(word.get());
            }
        }
        return Optional.of(pieces);
    }

    private static boolean isSilentMark(char c) {
        String mark = String.valueOf(c);
        return EDGE_PUNCTUATION.matcher(mark).matches()
                && !SPOKEN_SIGN.matcher(mark).matches();
    }

    private static String bare(String token) {
        return SPOKEN_SIGN.matcher(token).find()
                ? token
                : EDGE_PUNCTUATION.matcher(token).replaceAll("");
    }

    /** The form in which words are compared: in lower case, with character widths and apostrophes normalised. */
    public static String fold(String token) {
        return Normalizer.normalize(token, Normalizer.Form.NFKC)
                .replace('’', '\'')
                .replace('‘', '\'')
                .toLowerCase(Locale.ROOT);
    }
}
