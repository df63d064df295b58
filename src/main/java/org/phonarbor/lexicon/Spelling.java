package org.phonarbor.lexicon;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.io.TextFile;

/** Pronunciations made from how words are written, for a language or a task that has no dictionary. */
public final class Spelling {
    /** Each word is one unit of its own. */
    public static final Spelling WHOLE_WORDS = new Spelling(Pattern.compile("(?s).+"));

    /** A letter or a digit, with its accents. */
    private static final String LETTER = "[\\p{L}\\p{N}]\\p{M}*";

    private final Pattern unit;

    private Spelling(Pattern unit) {
        this.unit = unit;
    }

    /** Each letter is a phone, and so is each of some groups of letters, which are separated by spaces. */
    public static Spelling letters(String digraphs) {
        return new Spelling(Pattern.compile(Stream.concat(
                        TextFile.fields(digraphs).stream()
                                .sorted(Comparator.comparingInt(group -> -group.length()))
                                .map(group -> Pattern.quote(group) + "(?!\\p{M})"),
                        Stream.of(LETTER))
                .collect(Collectors.joining("|"))));
    }

    /** A list of digraphs in its canonical form: in lower case, and separated by spaces. */
    public static String normalised(String digraphs) {
        return String.join(" ", TextFile.fields(plain(digraphs).replace(',', ' ')));
    }

    /** The dictionary with every word of some texts that it lacks, unless that word has no letter. */
    public Lexicon complete(Lexicon lexicon, Collection<String> texts) {
        SortedMap<String, Word> added = new TreeMap<>();
        for (String text : texts) {
            for (String word : lexicon.read(text).unknown()) {
                added.computeIfAbsent(Lexicon.fold(word), folded -> spell(word));
            }
        }
        return lexicon.with(added.values().stream().filter(Word::isKnown).toList());
    }

    private Word spell(String word) {
        List<String> units = unit.matcher(plain(word))
                .results()
                .map(found -> asPhone(found.group()))
                .toList();
        return new Word(word, units.isEmpty() ? List.of() : List.of(new Pronunciation(units)));
    }

    /**
     * Composes a text and puts it in lower case. {@link Lexicon#fold} would go too far: it turns ʰ into h, which is
     * another sound.
     */
    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .replace('’', '\'')
                .toLowerCase(Locale.ROOT);
    }

    /** The name of a phone must not look like a triphone, a pattern or a pause. */
    private static String asPhone(String unit) {
        String name = unit.replaceAll("[-+*?]", "_");
        return Phones.isPause(name) || name.equals(Phones.CATCH_ALL) ? name + "_" : name;
    }
}
