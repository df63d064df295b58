package org.phonarbor.lexicon;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How alike the phones of a set are, by their phonetic features. A set in no known alphabet is read as IPA, which most
 * romanisations are near enough to for a hint. A phone that cannot be read is like no other.
 */
public final class PhoneLikeness {
    /** The power of the share of common features. It leaves weight only to close neighbours. */
    private static final int SHARPNESS = 6;

    private static final List<String> MANNERS = List.of("vowel", "stop", "fricative", "nasal");
    private final Map<String, Articulation> known = new HashMap<>();

    public PhoneLikeness(Collection<String> phones) {
        List<String> spoken =
                phones.stream().filter(phone -> !Phones.isPause(phone)).toList();
        PhoneAlphabet alphabet = PhoneAlphabet.of(spoken).orElse(PhoneAlphabet.IPA);
        spoken.forEach(phone -> alphabet.articulationOf(phone).ifPresent(found -> known.put(phone, found)));
    }

    /** From 0, for nothing in common, to 1, for the same features. */
    public double between(String one, String other) {
        Articulation a = known.get(one);
        Articulation b = known.get(other);
        if (a == null || b == null) {
            return 0;
        }
        long common = a.onset().stream().filter(b.onset()::contains).count()
                + a.offset().stream().filter(b.offset()::contains).count();
        int all = a.onset().size()
                + a.offset().size()
                + b.onset().size()
                + b.offset().size();
        return Math.pow(2.0 * common / all, SHARPNESS);
    }

    /** A broad class, such as {@code vowel} or {@code voiced-stop}, whose boundaries look alike in a spectrogram. */
    public String mannerOf(String phone) {
        Articulation found = known.get(phone);
        if (found == null) {
            return Phones.isPause(phone) ? "pause" : "unknown";
        }
        String manner =
                MANNERS.stream().filter(found.onset()::contains).findFirst().orElse("approximant");
        return manner.equals("stop") && found.onset().contains("voiced") ? "voiced-stop" : manner;
    }
}
