package org.phonarbor.corpus.read.dictionary;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Phones;

/** Splits a pronunciation that is written as one string, such as {@code /ˈkæt/}, into its phones. */
final class UnspacedPhones {
    private static final String BASE = "[\\p{L}&&[^\\p{Lm}]]";
    private static final String MODIFIERS = "[\\p{M}\\p{Lm}˞:&&[^ˈˌ\\u0361\\u035c]]*+";

    /** A letter with its marks and its length, and with any letter that is tied to it. */
    private static final Pattern SEGMENT =
            Pattern.compile(BASE + MODIFIERS + "(?:[\\u0361\\u035c\\u200d]" + BASE + MODIFIERS + ")*+");

    private static final Pattern PHONETIC = Pattern.compile("[\\u0250-\\u02ffæðŋθ]");
    private static final Pattern ENCLOSED = Pattern.compile("/([^/]++)/|\\[([^\\]]++)]");

    /** Affricates and diphthongs have two letters, so only a longer string must be several phones. */
    private static final int MOST_LETTERS_IN_A_PHONE = 2;

    private final Set<String> spaced = new HashSet<>();
    private final boolean usual;

    /** Learns from all the pronunciations of a dictionary which phones it has, and whether it ever writes spaces. */
    UnspacedPhones(List<List<String>> pronunciations) {
        pronunciations.stream()
                .filter(phones -> phones.size() > 1 && (phones.get(0).length() == 1 || !opens(phones.get(0))))
                .forEach(spaced::addAll);
        usual = spaced.isEmpty()
                && pronunciations.stream().anyMatch(phones -> phones.size() == 1 && isSeveral(phones.get(0)));
    }

    /** Whether a text stands between slashes, or is phonetic and stands between square brackets. */
    static boolean isEnclosed(String text) {
        return text.startsWith("/")
                ? ENCLOSED.matcher(text).lookingAt()
                : text.startsWith("[")
                        && ENCLOSED.matcher(text).matches()
                        && PHONETIC.matcher(text).find();
    }

    static boolean isSeveral(String field) {
        return field.length() > MOST_LETTERS_IN_A_PHONE
                && PHONETIC.matcher(field).find()
                && !field.contains("\u0361")
                && !field.contains("\u200d")
                && SEGMENT.matcher(field).results().count() > MOST_LETTERS_IN_A_PHONE;
    }

    /**
     * The pronunciations in some fields: the fields themselves, unless they are unspaced. A line may list several
     * between slashes.
     */
    List<List<String>> variantsOf(List<String> fields) {
        if (fields.isEmpty()) {
            return List.of(fields);
        }
        if (opens(fields.get(0)) && isEnclosed(String.join(" ", fields))) {
            List<List<String>> variants = new ArrayList<>();
            for (Matcher found = ENCLOSED.matcher(String.join(" ", fields)); found.find(); ) {
                for (String variant :
                        requireNonNullElse(found.group(1), found.group(2)).split("[,;]\\s*+(?=\\S)|\\s~\\s", -1)) {
                    List<String> inner = TextFile.fields(variant);
                    boolean isSpaced = inner.size() > 1 && inner.stream().noneMatch(UnspacedPhones::isSeveral);
                    variants.add(isSpaced ? inner : split(String.join("", inner)));
                }
            }
            return variants;
        }
        boolean unspaced = fields.size() == 1
                && !Phones.isPause(fields.get(0))
                && !fields.get(0).equals(Phones.CATCH_ALL)
                && (usual || (isSeveral(fields.get(0)) && !spaced.contains(fields.get(0))));
        return List.of(unspaced ? split(fields.get(0)) : fields);
    }

    /**
     * Stress and syllable marks are dropped. Two letters stay together where the spaced lines have them as one phone.
     */
    private List<String> split(String text) {
        List<String> phones = new ArrayList<>();
        SEGMENT.matcher(text).results().map(MatchResult::group).forEach(segment -> {
            String last = phones.isEmpty() ? "" : phones.get(phones.size() - 1);
            if (!last.isEmpty() && spaced.contains(last + segment)) {
                phones.set(phones.size() - 1, last + segment);
            } else {
                phones.add(segment);
            }
        });
        return phones;
    }

    private static boolean opens(String field) {
        return field.startsWith("/") || field.startsWith("[");
    }
}
