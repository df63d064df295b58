package org.phonarbor.lexicon;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.message.Messages;

/** The ways of writing phones that can be read as sounds. */
public enum Notation {
    IPA(Map.of()),
    ARPABET(PhoneTables.ARPABET),
    PINYIN(PhoneTables.load("pinyin.txt")),
    XSAMPA(PhoneTables.load("xsampa.txt")),
    LETTERS(PhoneTables.load("letters.txt"));

    private static final double MIN_READ_SHARE = 0.85;
    private static final int LONGEST_SYMBOL = 4;

    /** A romanisation may have a capital or two, such as Japanese N. X-SAMPA has more, beside small letters. */
    private static final int XSAMPA_SYMBOLS = 3;

    private static final Pattern XSAMPA_ONLY = Pattern.compile("[A-Z]\\W?|.*[@{}\\\\`].*|[1-9]:?");

    /** Accents that mark tone or stress. */
    private static final Pattern TONE = Pattern.compile("[\\u0300\\u0301\\u0302\\u0304\\u030c0-9]");

    @SuppressWarnings("ImmutableEnumChecker") // The tables cannot be changed.
    private final Map<String, List<String>> symbols;

    Notation(Map<String, List<String>> symbols) {
        this.symbols = symbols;
    }

    /** The notation that a whole phone set is in, since one label can be read in several. */
    public static Notation of(Collection<String> phones) {
        Optional<PhoneAlphabet> alphabet = PhoneAlphabet.of(phones);
        if (alphabet.isPresent()) {
            return alphabet.get() == PhoneAlphabet.IPA ? IPA : ARPABET;
        }
        boolean hasPinyinInitials = Stream.of("zh", "x", "q")
                .allMatch(initial -> phones.stream()
                        .anyMatch(phone -> phone.toLowerCase(Locale.ROOT).startsWith(initial)));
        if (hasPinyinInitials && PINYIN.readsMostOf(phones)) {
            return PINYIN;
        }
        long special = phones.stream().filter(XSAMPA_ONLY.asMatchPredicate()).count();
        long small = phones.stream().filter(phone -> phone.matches("[a-z]")).count();
        return special >= XSAMPA_SYMBOLS && small >= XSAMPA_SYMBOLS && XSAMPA.readsMostOf(phones) ? XSAMPA : LETTERS;
    }

    /** A phone in IPA; empty if it cannot be read. */
    public Optional<String> read(String phone) {
        String small = phone.toLowerCase(Locale.ROOT);
        String ipa = switch (this) {
            case IPA -> phone;
            case ARPABET ->
                symbols.getOrDefault(PhoneAlphabet.withoutStress(phone).toUpperCase(Locale.ROOT), List.of("?"))
                        .get(0);
            case XSAMPA -> translated(phone);
            case PINYIN -> translated(withoutTones(small));
            // An accent may be part of a letter, as in č, or mark a tone.
            case LETTERS -> translated(symbols.containsKey(small) ? small : withoutTones(small));
        };
        return Articulation.ofIpa(ipa).map(readable -> ipa);
    }

    /** A glide that ends a diphthong is read as its vowel, since alphabets write it in either way. */
    Optional<Articulation> articulationOf(String phone) {
        if (this == ARPABET) {
            return PhoneAlphabet.ARPABET.articulationOf(phone);
        }
        return read(phone)
                .map(ipa -> ipa.replaceFirst("(?<=[aeoɑɔə])j$", "ɪ").replaceFirst("(?<=[aeoɑɔə])w$", "ʊ"))
                .flatMap(Articulation::ofIpa);
    }

    /** Its symbols of several letters. */
    Set<String> groups() {
        return symbols.keySet().stream().filter(symbol -> symbol.length() > 1).collect(Collectors.toSet());
    }

    public String label() {
        return Messages.get(Messages.keyOf("stage.notation", this));
    }

    private boolean readsMostOf(Collection<String> phones) {
        return phones.stream().filter(phone -> read(phone).isPresent()).count() >= MIN_READ_SHARE * phones.size();
    }

    private static String withoutTones(String phone) {
        String bare =
                TONE.matcher(Normalizer.normalize(phone, Normalizer.Form.NFD)).replaceAll("");
        return Normalizer.normalize(bare, Normalizer.Form.NFC);
    }

    private String translated(String phone) {
        StringBuilder ipa = new StringBuilder();
        for (int from = 0, to; from < phone.length(); from = to) {
            to = Math.min(phone.length(), from + LONGEST_SYMBOL);
            while (to > from + 1 && !symbols.containsKey(phone.substring(from, to))) {
                to--;
            }
            String symbol = phone.substring(from, to);
            ipa.append(symbols.getOrDefault(symbol, List.of(symbol)).get(0).replace("◌", ""));
        }
        return ipa.toString();
    }
}
