package org.phonarbor.lexicon;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Labels that differ only in stress, tone or length. They share a model until there is speech enough to part them. */
public final class PhoneVariants {
    /**
     * With fewer tokens of each, parting two variants places boundaries worse. English stress changes a vowel least.
     */
    private static final int ENOUGH_TOKENS = 20;

    private static final int ENOUGH_OF_A_STRESS = 300;

    private static final Pattern PROSODIC_SIGN = Pattern.compile("[ˈˌːˑ:˥˦˧˨˩¹²³⁴⁵]");

    /** On a consonant, the same accents make another letter, as in č and ś. */
    private static final Pattern TONE_ACCENTS = Pattern.compile(
            "(?<=[aeiouyɑɐɒæɛɜəɘɤɨɪɯɔøœʉʊʌʏεω]\\p{M}{0,2})[\\u0300\\u0301\\u0302\\u0304\\u030b\\u030c\\u030f]");

    private static final Pattern TONE_DIGITS = Pattern.compile("(?<=[\\p{L}\\p{M}])_?\\d{1,3}$");
    private static final Pattern DOUBLED = Pattern.compile("^(\\p{Ll}\\p{M}*)\\1$");

    private PhoneVariants() {}

    /** A label without its stress, tone and length. */
    static String baseOf(String label, Notation notation) {
        String base = PhoneAlphabet.withoutStress(label);
        if (notation == Notation.ARPABET) {
            return base;
        }
        base = withoutTone(PROSODIC_SIGN.matcher(base).replaceAll(""));
        base = notation == Notation.XSAMPA ? base : TONE_DIGITS.matcher(base).replaceFirst("");
        return base.isEmpty() ? label : DOUBLED.matcher(base).replaceFirst("$1");
    }

    /** Letters without the accents that may mark a vowel's tone or stress. */
    static String withoutTone(String letters) {
        String decomposed = Normalizer.normalize(letters, Normalizer.Form.NFD);
        return Normalizer.normalize(TONE_ACCENTS.matcher(decomposed).replaceAll(""), Normalizer.Form.NFC);
    }

    /** The phones to train for a dictionary's labels, given some texts. */
    public static Set<String> phonesFor(Lexicon lexicon, Collection<String> texts) {
        Set<String> labels = lexicon.labels();
        Notation notation = Notation.of(labels);
        Map<String, List<String>> groups =
                labels.stream().collect(Collectors.groupingBy(label -> baseOf(label, notation)));
        Map<String, Integer> counts = groups.size() == labels.size() ? Map.of() : countsIn(lexicon, texts);
        int enough = notation == Notation.ARPABET ? ENOUGH_OF_A_STRESS : ENOUGH_TOKENS;
        Set<String> phones = new HashSet<>();
        groups.forEach((base, variants) -> {
            List<String> common = variants.stream()
                    .filter(label -> counts.getOrDefault(label, 0) >= enough)
                    .toList();
            boolean isAlone = variants.size() == 1 && notation != Notation.ARPABET;
            phones.addAll(isAlone ? variants : common.size() > 1 ? common : List.of(base));
        });
        return phones;
    }

    /** The phones to train if only ARPAbet's stress is shared. */
    public static Set<String> withoutStress(Set<String> labels) {
        return Notation.of(labels) == Notation.ARPABET
                ? labels.stream().map(PhoneAlphabet::withoutStress).collect(Collectors.toSet())
                : labels;
    }

    private static Map<String, Integer> countsIn(Lexicon lexicon, Collection<String> texts) {
        Map<String, Integer> counts = new HashMap<>();
        for (String text : texts) {
            for (Word word : lexicon.read(text).words()) {
                word.pronunciations().get(0).labels().forEach(label -> counts.merge(label, 1, Integer::sum));
            }
        }
        return counts;
    }
}
