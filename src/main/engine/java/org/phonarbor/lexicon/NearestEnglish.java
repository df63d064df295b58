package org.phonarbor.lexicon;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.phonarbor.io.TextFile;

/** Finds the English phones, in ARPAbet, that are made most like a sound. */
final class NearestEnglish {
    private static final List<String> SIMPLE =
            List.of("AA AE AH AO EH ER IH IY UH UW B D DH F G HH K L M N NG P R S SH T TH V W Y Z ZH".split(" "));

    /** The English phones that are two sounds in a row. */
    private static final Map<String, String> JOINED = Map.of(
            "AA I[HY]",
            "AY",
            "AA U[HW]",
            "AW",
            "EH I[HY]",
            "EY",
            "AO U[HW]",
            "OW",
            "AO I[HY]",
            "OY",
            "T SH",
            "CH",
            "D ZH",
            "JH");

    private static final Map<String, Set<String>> FEATURES = new LinkedHashMap<>();

    static {
        for (String phone : SIMPLE) {
            FEATURES.put(
                    phone,
                    PhoneAlphabet.ARPABET.articulationOf(phone).orElseThrow().onset());
        }
    }

    private NearestEnglish() {}

    /** One phone for each part of a sound in IPA; none if it is not IPA. */
    static List<String> to(String ipa) {
        List<String> phones = new ArrayList<>();
        for (Set<String> segment : Articulation.segmentsOf(ipa)) {
            String nearest = Collections.min(
                    SIMPLE,
                    Comparator.comparingDouble(
                            phone -> Articulation.distance(segment, requireNonNull(FEATURES.get(phone)))));
            if (segment.contains("affricate")) {
                phones.add(segment.contains("voiced") ? "D" : "T");
            }
            if (phones.isEmpty() || !phones.get(phones.size() - 1).equals(nearest)) {
                phones.add(nearest);
            }
        }
        String all = String.join(" ", phones);
        for (Map.Entry<String, String> pair : new TreeMap<>(JOINED).entrySet()) {
            all = all.replaceAll("\\b" + pair.getKey() + "\\b", pair.getValue());
        }
        return TextFile.fields(all);
    }
}
