package org.phonarbor.lexicon;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.io.TextFile;

/** Turns kana and romaji into the IPA toolkit's phones, by the table in {@code japanese-morae.txt}. */
final class Morae {
    static final String LONG = ":";

    private static final int MAX_SPELLING_LENGTH = 3;

    /** Each ambiguous mora doubles a word's pronunciations, so any beyond this many get only their likelier reading. */
    private static final int MAX_AMBIGUITIES = 4;

    private static final Map<String, List<String>> TABLE = table();

    /** A longer text is not read: no word is that long, and the work grows with the square of the length. */
    private static final int MAX_WORD_LENGTH = 1000;

    private Morae() {}

    /** The 40 phones that are not pauses. */
    static Set<String> phones() {
        Set<String> phones =
                TABLE.values().stream().flatMap(List::stream).collect(Collectors.toCollection(TreeSet::new));
        phones.remove(LONG);
        Stream.of("a", "i", "u", "e", "o").forEach(vowel -> phones.add(vowel + LONG));
        return phones;
    }

    /**
     * The ways to say a word in kana or romaji, the likeliest first; none if it has another sign.
     *
     * @param spoken whether it is written as it is spoken, as a morphological dictionary gives it
     */
    static List<Pronunciation> read(String written, boolean spoken) {
        List<String> morae = written.length() > MAX_WORD_LENGTH ? List.of() : split(normalised(written));
        List<List<String>> variants = morae.isEmpty() ? List.of() : List.of(List.of());
        for (int i = 0; i < morae.size(); i++) {
            List<List<String>> choices = choicesAt(morae, i, spoken);
            int limit = variants.size() < 1 << MAX_AMBIGUITIES ? choices.size() : 1;
            variants = variants.stream()
                    .flatMap(variant -> choices.stream().limit(limit).map(choice -> joined(variant, choice)))
                    .toList();
        }
        Stream<List<String>> heard = variants.stream().filter(variant -> !variant.isEmpty());
        return heard.distinct().map(Pronunciation::new).toList();
    }

    /**
     * The readings of one mora. Spelling does not show whether おう is one long vowel or two, nor whether は is the
     * particle.
     */
    private static List<List<String>> choicesAt(List<String> morae, int index, boolean spoken) {
        String mora = morae.get(index);
        List<String> plain = requireNonNull(TABLE.get(mora));
        List<String> before = index == 0 ? List.of("") : requireNonNull(TABLE.get(morae.get(index - 1)));
        String pair = mora.equals("を") ? "" : before.get(before.size() - 1) + String.join("", plain);
        if (Set.of("ou", "uu", "oo").contains(pair)) {
            return spoken ? List.of(plain, List.of(LONG)) : List.of(List.of(LONG), plain);
        }
        if (Set.of("ei", "ee", "aa").contains(pair)) {
            return List.of(plain, List.of(LONG));
        }
        List<String> particle =
                Map.of("は", List.of("w", "a"), "へ", List.of("e")).get(mora);
        if (particle == null || spoken || (index == 0 && morae.size() > 1)) {
            return List.of(plain);
        }
        return morae.size() == 1 ? List.of(particle, plain) : List.of(plain, particle);
    }

    /** A long-vowel mark lengthens a short vowel before it, and is silent after anything else. */
    private static List<String> joined(List<String> variant, List<String> more) {
        List<String> phones = new ArrayList<>(variant);
        for (String phone : more) {
            int last = phones.size() - 1;
            if (!phone.equals(LONG)) {
                phones.add(phone);
            } else if (last >= 0 && phones.get(last).matches("[aiueo]")) {
                phones.set(last, phones.get(last) + LONG);
            }
        }
        return phones;
    }

    /** Splits a text into morae by longest match; empty if the table lacks some character. */
    private static List<String> split(String text) {
        List<String> morae = new ArrayList<>();
        for (int at = 0; at < text.length(); ) {
            int length = Math.min(MAX_SPELLING_LENGTH, text.length() - at);
            while (length > 0 && !TABLE.containsKey(text.substring(at, at + length))) {
                length--;
            }
            if (length == 0) {
                return List.of();
            }
            morae.add(text.substring(at, at + length));
            at += length;
        }
        return morae;
    }

    /**
     * Turns katakana into hiragana and writes repeat marks out. In romaji, long vowels, double consonants and m before
     * b, m or p become ー, っ and ん.
     */
    private static String normalised(String written) {
        StringBuilder hiragana = new StringBuilder();
        for (char c : Lexicon.fold(written).toCharArray()) {
            boolean katakana = (c >= 'ァ' && c <= 'ヶ') || c == 'ヽ' || c == 'ヾ';
            hiragana.append(katakana ? (char) (c - ('ァ' - 'ぁ')) : c);
        }
        String marked = Normalizer.normalize(hiragana, Normalizer.Form.NFD)
                .replaceAll("[\u0302\u0304]", "ー")
                .replaceAll("(.)(\u3099?)ゝ", "$1$2$1")
                .replaceAll("([bdfghjkprstz])(?=\\1)|[tc](?=ch)", "っ")
                .replaceAll("m(?=[bmp])", "ん");
        return TextFile.composed(marked);
    }

    private static Map<String, List<String>> table() {
        Map<String, List<String>> table = new HashMap<>();
        TextFile.ofResource("phones/japanese-morae.txt")
                .lines()
                .filter(line -> line.contains("=") && !line.startsWith("#"))
                .flatMap(line -> Arrays.stream(line.split("\\|", -1)))
                .map(entry -> entry.split("=", -1))
                .forEach(sides ->
                        TextFile.fields(sides[0]).forEach(spelling -> table.put(spelling, TextFile.fields(sides[1]))));
        return table;
    }
}
