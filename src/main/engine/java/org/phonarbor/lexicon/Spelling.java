package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phonarbor.io.TextFile;

/** Pronunciations made from how words are written, for a language or a task that has no dictionary. */
public final class Spelling {
    /** Each word is one unit of its own. */
    public static final Spelling WHOLE_WORDS = new Spelling(List.of(), true, SpellingRules.NONE);

    /** A letter or a digit, with its accents. */
    private static final String LETTER = "[\\p{L}\\p{N}]\\p{M}*";

    private static final Pattern NUMERAL = Pattern.compile("[^\\p{L}]*\\p{Nd}[^\\p{L}]*");

    private final List<String> groups;
    private final boolean whole;

    private final SpellingRules rules;

    private Spelling(List<String> groups, boolean whole, SpellingRules rules) {
        this.rules = rules;
        this.groups = groups;
        this.whole = whole;
    }

    /** Each letter is a phone, and so is each of some groups of letters, which are separated by spaces. */
    public static Spelling letters(String digraphs) {
        return new Spelling(TextFile.fields(digraphs), false, SpellingRules.NONE);
    }

    /** Letters that a rule applies to get its phones, and the others stay themselves. */
    public Spelling by(SpellingRules table) {
        return whole ? this : new Spelling(groups, false, table);
    }

    /** A list of digraphs in its canonical form: in lower case, and separated by spaces. */
    public static String normalised(String digraphs) {
        return TextFile.spaced(composed(digraphs).toLowerCase(Locale.ROOT).replace(',', ' '));
    }

    /** Whether a token has digits and no letter. How it is read cannot be told from how it is written. */
    public static boolean isNumeral(String token) {
        return token.length() < 100 && NUMERAL.matcher(token).matches();
    }

    /** The dictionary with every word of some texts that it lacks, unless that word has no letter. */
    public Lexicon complete(Lexicon lexicon, Collection<String> texts) {
        Orthography orthography = lexicon.orthography();
        Pattern unit = unitOf(orthography);
        boolean turkish = !whole
                && !orthography.keepCase()
                && (texts.stream().anyMatch(Orthography::isTurkish)
                        || lexicon.written().stream().anyMatch(word -> Orthography.isTurkish(word.spelling())));
        SpellingRules table = orthography.keepCase() ? rules : rules.inLowerCase();
        SortedMap<String, Word> added = new TreeMap<>();
        for (String text : texts) {
            for (String typed : lexicon.read(text).unknown()) {
                String word = turkish ? typed.toLowerCase(Orthography.TURKISH) : typed;
                if (whole || !isNumeral(word) || word.chars().allMatch(c -> orthography.isLetter((char) c))) {
                    added.computeIfAbsent(
                            orthography.keepCase() ? word : Lexicon.fold(word),
                            key -> spell(word, unit, table, orthography));
                }
            }
        }
        return lexicon.with(added.values().stream().filter(Word::isKnown).toList());
    }

    private Pattern unitOf(Orthography orthography) {
        List<String> units = new ArrayList<>(groups);
        orthography.letters().chars().forEach(sign -> units.add(Character.toString(sign)));
        units.sort(Comparator.comparingInt(unit -> -unit.length()));
        units.replaceAll(unit -> Pattern.quote(unit) + "(?!\\p{M})");
        units.add(LETTER);
        return Pattern.compile(whole ? "(?s).+" : "(?iu)" + String.join("|", units));
    }

    /**
     * For each of some words, the rule that reads each stretch of it. A letter with none gets one that leaves it as it
     * is.
     */
    public Map<String, List<RuleFile.Row>> rulesIn(Collection<String> words, Orthography orthography) {
        SpellingRules table = orthography.keepCase() ? rules : rules.inLowerCase();
        Pattern unit = unitOf(orthography);
        Map<String, List<RuleFile.Row>> all = new LinkedHashMap<>();
        words.forEach(word -> all.put(
                word,
                partsOf(word, unit, table, orthography).stream()
                        .map(SpellingRules.Rule::row)
                        .toList()));
        return all;
    }

    private static Word spell(String word, Pattern unit, SpellingRules table, Orthography orthography) {
        List<String> units = partsOf(word, unit, table, orthography).stream()
                .flatMap(part -> part.phones().stream())
                .toList();
        return new Word(word, units.isEmpty() ? List.of() : List.of(new Pronunciation(units)));
    }

    private static List<SpellingRules.Rule> partsOf(
            String word, Pattern unit, SpellingRules table, Orthography orthography) {
        String letters = lettersOf(word, orthography);
        List<SpellingRules.Rule> parts = new ArrayList<>();
        Matcher plain = unit.matcher(letters);
        for (int at = 0; at < letters.length(); ) {
            Optional<SpellingRules.Rule> rule = table.at(letters, at);
            if (rule.isEmpty() && plain.region(at, letters.length()).lookingAt()) {
                String phone = asPhone(plain.group());
                rule = Optional.of(new SpellingRules.Rule(
                        plain.group(), List.of(phone), List.of(), List.of(), new RuleFile.Row(plain.group(), phone)));
            }
            rule.ifPresent(parts::add);
            at += rule.map(found -> found.letters().length()).orElse(1);
        }
        return parts;
    }

    static String lettersOf(String word, Orthography orthography) {
        return orthography.keepCase() ? composed(word) : composed(word).toLowerCase(Locale.ROOT);
    }

    /** {@link Lexicon#fold} would go too far: it turns ʰ into h, which is another sound. */
    private static String composed(String text) {
        return TextFile.composed(text).replace('’', '\'');
    }

    /** The name of a phone must not look like a triphone, a pattern or a pause. */
    private static String asPhone(String unit) {
        String name = unit.replaceAll("[-+*?]", "_");
        return Phones.isPause(name) || name.equals(Phones.CATCH_ALL) ? name + "_" : name;
    }
}
