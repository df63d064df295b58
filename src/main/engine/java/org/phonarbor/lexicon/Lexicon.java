package org.phonarbor.lexicon;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A pronunciation dictionary, and the one way to match a transcript's words against it. */
public final class Lexicon {
    private final Headwords headwords;
    private final @Nullable WordReader reader;
    private final Orthography orthography;
    private final TextMatcher matcher;

    /**
     * Words of the texts that {@link #reader} supplied. They are in the vocabulary, but are not used to match tokens.
     */
    private final Map<String, Word> readWords = new TreeMap<>();

    /** Whether the texts have events, whose phone is then one of the dictionary's. */
    private boolean withEvents;

    /** The dictionary's own entries, before any was added or fitted to a model. */
    private Collection<Word> original = List.of();

    /** The doubt of each word whose pronunciations are guessed, by its spelling. */
    private Map<String, Double> doubts = Map.of();

    /** Null while each label is a phone of its own. */
    private @Nullable PhoneFit fit;

    private final Map<Word, Word> fitted = new ConcurrentHashMap<>();
    private OptionalRules rules = OptionalRules.NONE;

    /** A transcript as dictionary words, and those of its words that the dictionary lacks. */
    public record Reading(List<Word> words, List<String> unknown) {}

    public Lexicon(Collection<Word> words) {
        this(new Headwords(words, false), null, Orthography.PLAIN);
        original = headwords.all().values();
    }

    private Lexicon(Headwords headwords, @Nullable WordReader reader, Orthography orthography) {
        this.headwords = headwords;
        this.reader = reader;
        this.orthography = orthography;
        matcher = new TextMatcher(headwords, orthography, reader);
    }

    private Lexicon derived(Headwords words, @Nullable WordReader wordReader, Orthography writing) {
        Lexicon changed = new Lexicon(words, wordReader, writing);
        changed.original = original;
        changed.doubts = doubts;
        changed.fit = fit;
        changed.rules = rules;
        return changed;
    }

    /** Whether {@link #writeTo} can store it. One that reads words by rule cannot be stored. */
    public boolean isStorable() {
        return reader == null && readWords.isEmpty();
    }

    /**
     * Stores it in a form that is ready for use at once, however many words it has. It comes back in its own labels.
     */
    public void writeTo(DataOutput out) throws IOException {
        headwords.writeTo(out);
        boolean asListed = original.size() == headwords.all().size()
                && List.copyOf(original).equals(List.copyOf(headwords.all().values()));
        out.writeBoolean(asListed);
        if (!asListed) {
            Map<String, Word> listed = new LinkedHashMap<>();
            original.forEach(word -> listed.put(word.spelling(), word));
            Headwords.writeWords(listed, out);
        }
        PackedMap.write(doubts, Object::toString, out);
        out.writeBoolean(withEvents);
    }

    /** @param orthography that of the dictionary that was stored */
    public static Lexicon readFrom(DataInput in, Orthography orthography) throws IOException {
        Lexicon lexicon = new Lexicon(new Headwords(in), null, orthography);
        lexicon.original = (in.readBoolean() ? lexicon.headwords.all() : Headwords.readWords(in)).values();
        lexicon.doubts = new PackedMap<>(in, (word, doubt) -> Double.valueOf(doubt));
        lexicon.withEvents = in.readBoolean();
        return lexicon;
    }

    public Collection<Word> words() {
        return fit == null
                ? written()
                : written().stream().map(fit::applyTo).filter(Word::isKnown).toList();
    }

    /** The entries with their labels for phones, also those that a model cannot say. */
    public Collection<Word> written() {
        return readWords.isEmpty()
                ? headwords.all().values()
                : Stream.concat(headwords.all().values().stream(), readWords.values().stream())
                        .toList();
    }

    /** The spellings of {@link #words}, without the guessed ones. */
    public List<String> listedSpellings() {
        return Stream.concat(headwords.all().keySet().stream(), readWords.keySet().stream())
                .filter(spelling -> doubts.isEmpty() || !doubts.containsKey(spelling))
                .toList();
    }

    /** This dictionary for texts that are written in a certain way. */
    public Lexicon in(Orthography other) {
        boolean sameKeys = other.keepCase() == orthography.keepCase();
        Headwords words = sameKeys ? headwords : new Headwords(headwords.all().values(), other.keepCase());
        Lexicon changed = derived(words, reader, other);
        changed.readWords.putAll(readWords);
        return changed;
    }

    /** This dictionary with {@link Phones#CATCH_ALL} among its phones, if some texts have an event. */
    public Lexicon withEventsOf(Collection<String> texts) {
        Lexicon changed = in(orthography);
        changed.withEvents = texts.stream()
                .filter(text -> !marksIn(text).isEmpty())
                .flatMap(text -> wordsOf(text).stream())
                .anyMatch(Word::isEvent);
        return changed;
    }

    /** This dictionary with {@link Phones#CATCH_ALL} among its phones, if some texts have a word that it lacks. */
    public Lexicon withUnclearOf(Collection<String> texts) {
        Lexicon changed = in(orthography);
        changed.withEvents = withEvents
                || texts.stream().anyMatch(text -> !read(text).unknown().isEmpty());
        return changed;
    }

    /** This dictionary with guessed words, each with its doubt. */
    public Lexicon withGuesses(Map<Word, Double> guesses) {
        if (guesses.isEmpty()) {
            return this;
        }
        Lexicon more = with(guesses.keySet());
        more.doubts = new HashMap<>(doubts);
        guesses.forEach((word, doubt) -> more.doubts.put(word.spelling(), doubt));
        return more;
    }

    /** For a guessed word, the probability that its first pronunciation is wrong; empty for any other. */
    public Optional<Double> doubtOf(Word word) {
        return Optional.ofNullable(doubts.get(word.spelling()));
    }

    /** The entries as the dictionary's file has them. */
    public Collection<Word> original() {
        return original;
    }

    /** The form in which a word is looked up, under this dictionary's rule for capitals. */
    public String keyOf(String token) {
        return headwords.keyOf(token);
    }

    /** This dictionary with a reader for the words that it lacks, and with those of some texts in its vocabulary. */
    public Lexicon readingWith(WordReader wordReader, Collection<String> texts) {
        Lexicon reading = derived(headwords, wordReader, orthography);
        Set<String> phones = wordReader.phones();
        readWords.values().stream()
                .filter(word -> phones.isEmpty()
                        || phones.containsAll(word.pronunciations().get(0).phones()))
                .forEach(word -> reading.readWords.put(word.spelling(), word));
        texts.stream()
                .flatMap(text -> reading.matcher.tokensOf(text).stream().map(Token::word))
                .filter(word ->
                        word.isKnown() && !word.isEvent() && !headwords.all().containsKey(word.spelling()))
                .forEach(word -> reading.readWords.merge(word.spelling(), word, Lexicon::merged));
        return reading;
    }

    /** This dictionary in a model's phones, or with null in its own. The labels stay as they are. */
    public Lexicon fittedBy(@Nullable PhoneFit model) {
        Lexicon changed = in(orthography);
        changed.withEvents = withEvents;
        changed.fit = model;
        return changed;
    }

    /** This dictionary with the variants that some rules give the words of a text. */
    public Lexicon under(OptionalRules optional) {
        Lexicon changed = in(orthography);
        changed.withEvents = withEvents;
        changed.rules = optional;
        return changed;
    }

    public OptionalRules rules() {
        return rules;
    }

    /** The model's phone for a label; the label itself if there is none. */
    public String phoneOf(String label) {
        return fit == null ? label : fit.phoneOf(label).orElse(label);
    }

    private Word fitted(Word word) {
        return fit == null || word.isEvent() ? word : fitted.computeIfAbsent(word, fit::applyTo);
    }

    /**
     * This dictionary with the words of another that it lacks. Words are guessed from this one, if it can teach that.
     */
    public Lexicon over(Lexicon other, int enoughToGuessFrom) {
        Set<String> keys = new HashSet<>();
        written().forEach(word -> keys.add(other.keyOf(word.spelling())));
        Lexicon both = other.with(written(), keys);
        both.original =
                original.size() < Math.min(enoughToGuessFrom, other.original.size()) ? other.original : original;
        return both;
    }

    private static Word merged(Word old, Word more) {
        Map<List<String>, Pronunciation> all = new LinkedHashMap<>();
        Stream.concat(old.pronunciations().stream(), more.pronunciations().stream())
                .forEach(variant -> all.putIfAbsent(variant.labels(), variant.asWritten()));
        return new Word(old.spelling(), List.copyOf(all.values()));
    }

    /** Every phone that a pronunciation uses, apart from the pauses. */
    public SortedSet<String> phones() {
        SortedSet<String> phones = new TreeSet<>();
        for (String label : labels()) {
            (fit == null ? Optional.of(label) : fit.phoneOf(label)).ifPresent(phones::add);
        }
        if (withEvents) {
            phones.add(Phones.CATCH_ALL);
        }
        return phones;
    }

    /** The same as the dictionary writes them. */
    public SortedSet<String> labels() {
        SortedSet<String> labels = new TreeSet<>(reader == null ? Set.of() : reader.phones());
        labels.addAll(headwords.labels());
        readWords.values().forEach(word -> word.pronunciations().forEach(variant -> labels.addAll(variant.labels())));
        labels.removeIf(Phones::isPause);
        return labels;
    }

    /**
     * Looks up a transcript's words. Each token is first matched as it stands, since a colon or an apostrophe may be a
     * letter of the language. Only then are letter case, character width and punctuation ignored.
     */
    public Reading read(String text) {
        List<Word> words = wordsOf(text);
        Stream<Word> unknown = words.stream().filter(word -> !word.isKnown());
        return new Reading(
                words.stream().filter(Word::isKnown).toList(),
                unknown.map(Word::spelling).toList());
    }

    /**
     * A transcript's words in order, matched as by {@link #read}. One that the dictionary lacks has no pronunciation.
     */
    public List<Word> wordsOf(String text) {
        return tokensOf(text).stream().map(Token::word).toList();
    }

    /** The same words, each with its form in the text. */
    public List<Token> tokensOf(String text) {
        return rules.applyTo(fitted(matcher.tokensOf(text)), List.of(), List.of());
    }

    /** A transcript with every way in which its passages can be read. The first ways give {@link #tokensOf}. */
    public Script scriptOf(String text) {
        return new Script(new Ambiguities(this, matcher).passagesOf(text));
    }

    List<Token> fitted(List<Token> tokens) {
        return fit == null
                ? tokens
                : tokens.stream()
                        .map(token -> new Token(token.typed(), fitted(token.word())))
                        .toList();
    }

    /** What looks like a mark in a text. One that {@link #find} knows is read as that entry instead. */
    public List<Marks.Found> marksIn(String text) {
        return matcher.marksIn(text);
    }

    /**
     * This dictionary with more words. A word that it has keeps its pronunciations, and gets the new ones after them,
     * or in place of its guesses.
     */
    public Lexicon with(Collection<Word> added) {
        return with(added, Set.of());
    }

    /** @param replaced the keys of the words that lose their own pronunciations to the added ones */
    public Lexicon with(Collection<Word> added, Set<String> replaced) {
        if (added.isEmpty()) {
            return this;
        }
        Map<String, Word> all = new LinkedHashMap<>(headwords.all());
        Map<String, Double> guessed = new HashMap<>(doubts);
        Set<String> toClear = new HashSet<>(replaced);
        for (Word word : added) {
            String spelling =
                    headwords.find(word.spelling()).map(Word::spelling).orElse(word.spelling());
            boolean wasGuessed = guessed.remove(spelling) != null;
            if (toClear.remove(keyOf(word.spelling())) || wasGuessed) {
                all.put(spelling, new Word(spelling, List.of()));
            }
            all.put(spelling, merged(all.getOrDefault(spelling, new Word(spelling, List.of())), word));
        }
        Lexicon more = derived(new Headwords(all.values(), orthography.keepCase()), reader, orthography);
        more.doubts = guessed;
        readWords.forEach((spelling, word) -> {
            if (more.headwords.find(spelling).isEmpty()) {
                more.readWords.put(spelling, word);
            }
        });
        return more;
    }

    /** The entry for one word, as it stands or in another letter case or width. */
    public Optional<Word> find(String token) {
        return headwords
                .find(token)
                .or(() -> Optional.ofNullable(readWords.get(token)))
                .map(this::fitted)
                .filter(Word::isKnown);
    }

    Orthography orthography() {
        return orthography;
    }

    /** The form in which words are compared: in lower case, with character widths and apostrophes normalised. */
    public static String fold(String token) {
        return Headwords.plain(token).replace('İ', 'i').toLowerCase(Locale.ROOT);
    }
}
