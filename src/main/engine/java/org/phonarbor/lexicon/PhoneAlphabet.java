package org.phonarbor.lexicon;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The alphabets whose phonetic classes Phonarbor knows. */
public enum PhoneAlphabet {
    ARPABET,
    IPA;

    /**
     * The share of a phone set that must belong to an alphabet. Dictionaries add a few phones of their own, such as for
     * noise.
     */
    private static final double MIN_KNOWN_SHARE = 0.85;

    private static final Pattern STRESSED_VOWEL = Pattern.compile("(?i)([AEIOU][A-Z]R?)([012])");

    /**
     * Tells the alphabet of a phone set. A set of plain letters is not taken for IPA: in a romanisation, y, j and q
     * mean other sounds.
     */
    public static Optional<PhoneAlphabet> of(Collection<String> phones) {
        boolean arpabetVowel =
                phones.stream().anyMatch(phone -> phone.matches("(?i)(AH|AO|EH|IH|IY|UW|AY|EY|OW)[012]?"));
        if (arpabetVowel && ARPABET.knowsMostOf(phones)) {
            return Optional.of(ARPABET);
        }
        boolean ipaLetter =
                phones.stream().flatMapToInt(String::chars).anyMatch(c -> (c >= 0x250 && c <= 0x2ff) || c == 'ŋ');
        return ipaLetter && IPA.knowsMostOf(phones) ? Optional.of(IPA) : Optional.empty();
    }

    /** An ARPAbet vowel without its stress digit; any other phone as it is. */
    public static String withoutStress(String phone) {
        Matcher vowel = STRESSED_VOWEL.matcher(phone);
        return vowel.matches() ? vowel.group(1) : phone;
    }

    /** Questions on both sides for every phonetic class that has a member, then for every single phone. */
    public List<Question> questionsFor(Collection<String> phones) {
        Map<String, Articulation> known = new LinkedHashMap<>();
        phones.forEach(phone -> articulationOf(phone).ifPresent(found -> known.put(phone, found)));
        QuestionList questions = new QuestionList();
        PhoneTables.CLASSES.forEach((name, demands) -> {
            for (Question.Side side : Question.Side.values()) {
                Function<Articulation, Set<String>> edge =
                        side == Question.Side.LEFT ? Articulation::offset : Articulation::onset;
                List<String> members = new ArrayList<>(known.keySet());
                members.removeIf(phone -> !Articulation.meets(edge.apply(requireNonNull(known.get(phone))), demands));
                if (members.size() > 1) {
                    questions.add(side, name, members);
                }
            }
        });
        if (this == ARPABET) {
            addVowelsAcrossStress(phones, questions);
        }
        questions.addSingles(phones);
        return questions.toList();
    }

    private static void addVowelsAcrossStress(Collection<String> phones, QuestionList questions) {
        phones.stream()
                .collect(Collectors.groupingBy(PhoneAlphabet::withoutStress, TreeMap::new, Collectors.toList()))
                .forEach((vowel, forms) -> {
                    if (forms.size() > 1) {
                        questions.add(Question.Side.LEFT, vowel, forms);
                        questions.add(Question.Side.RIGHT, vowel, forms);
                    }
                });
    }

    private boolean knowsMostOf(Collection<String> phones) {
        Predicate<String> known = phone -> articulationOf(phone).isPresent() || phone.equals(Phones.CATCH_ALL);
        return phones.stream().filter(known).count() >= MIN_KNOWN_SHARE * phones.size();
    }

    Optional<Articulation> articulationOf(String phone) {
        if (this == IPA) {
            return Articulation.ofIpa(phone);
        }
        String plain = withoutStress(phone);
        String stress = plain.equals(phone) || phone.endsWith("0") ? "" : "ˈ";
        return Optional.ofNullable(PhoneTables.ARPABET.get(plain.toUpperCase(Locale.ROOT)))
                .flatMap(ipa -> Articulation.ofIpa(stress + ipa.get(0)));
    }
}
