package org.phonarbor.lexicon;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The phonetic features of a phone as its neighbours meet it. A diphthong or an affricate begins as one sound and ends
 * as another: the phone before it meets the {@code onset}, and the phone after it the {@code offset}.
 */
record Articulation(Set<String> onset, Set<String> offset) {
    private static final String TIES_AND_TONES =
            "\u0361\u035c.˥˦˧˨˩0123456789\u0300\u0301\u0302\u0304\u030b\u030c\u030f";

    private static final List<String> PLACES = List.of(
            "bilabial",
            "labiodental",
            "dental",
            "alveolar",
            "postalveolar",
            "retroflex",
            "palatal",
            "velar",
            "uvular",
            "pharyngeal",
            "glottal");

    /** What it costs if only one of two sounds has a feature. Manner shows most in a spectrum. */
    private static final Map<String, Double> WEIGHTS = new TreeMap<>(Map.ofEntries(
            Map.entry("vowel", 9.0),
            Map.entry("stop", 3.0),
            Map.entry("nasal", 3.0),
            Map.entry("fricative", 3.0),
            Map.entry("approximant", 2.0),
            Map.entry("sibilant", 2.0),
            Map.entry("voiced", 1.5),
            Map.entry("lateral", 1.0),
            Map.entry("rhotic", 2.0),
            Map.entry("glide", 1.0),
            Map.entry("high", 1.0),
            Map.entry("low", 1.5),
            Map.entry("front", 1.0),
            Map.entry("back", 1.0),
            Map.entry("rounded", 0.9),
            Map.entry("lax", 0.4)));

    private static final double PER_PLACE = 0.25;

    /**
     * What any other feature costs, such as length or stress. It only decides between sounds that are otherwise alike.
     */
    private static final double PER_DETAIL = 0.01;

    /** Reads an IPA phone: letters, each with any marks. Empty if a letter is not IPA. */
    static Optional<Articulation> ofIpa(String phone) {
        Set<String> marks = new HashSet<>();
        List<Set<String>> segments = segmentsOf(phone, marks);
        return segments.isEmpty() ? Optional.empty() : Optional.of(combine(segments, marks));
    }

    /** The features of each letter, without those of its marks. None if a letter is not IPA. */
    static List<Set<String>> segmentsOf(String phone) {
        return segmentsOf(phone, new HashSet<>());
    }

    private static List<Set<String>> segmentsOf(String phone, Set<String> marks) {
        List<Set<String>> segments = new ArrayList<>();
        // The cedilla is part of a letter, unlike every other combining mark.
        String decomposed = Normalizer.normalize(phone, Normalizer.Form.NFD).replace("c\u0327", "ç");
        for (int i = 0; i < decomposed.length(); i++) {
            char symbol = decomposed.charAt(i);
            List<String> features = PhoneTables.IPA.get(String.valueOf(symbol));
            if (features == null) {
                if (TIES_AND_TONES.indexOf(symbol) < 0 && !isMark(symbol)) {
                    return List.of();
                }
            } else if (features.contains("vowel") || features.contains("consonant")) {
                segments.add(new HashSet<>(features));
            } else {
                marks.addAll(features);
            }
        }
        return segments;
    }

    private static Articulation combine(List<Set<String>> segments, Set<String> marks) {
        Set<String> onset = segments.get(0);
        Set<String> offset = segments.get(segments.size() - 1);
        if (segments.size() > 1 && onset.contains("vowel")) {
            marks.add(onset.equals(offset) ? "long" : "diphthong");
        } else if (onset.contains("stop") && offset.contains("fricative")) {
            // An affricate's closure is made where it is released.
            onset = new HashSet<>(offset);
            onset.removeAll(Set.of("fricative", "sibilant"));
            onset.add("stop");
            marks.add("affricate");
        }
        for (Set<String> edge : List.of(onset, offset)) {
            edge.addAll(marks);
            if (marks.contains("unvoiced") || marks.contains("voiced")) {
                edge.remove(marks.contains("unvoiced") ? "voiced" : "unvoiced");
            }
        }
        return new Articulation(onset, offset);
    }

    /** The test for a class such as {@code vowel} or {@code voiced-stop}; empty if there is no such class. */
    static Optional<Predicate<Articulation>> classNamed(String name) {
        String wanted = name.replaceAll("[-－_]|s$", "");
        return PhoneTables.CLASSES.entrySet().stream()
                .filter(each -> each.getKey().equalsIgnoreCase(wanted))
                .findFirst()
                .map(found -> sound -> meets(sound.onset, found.getValue()));
    }

    static boolean meets(Set<String> features, List<String> demands) {
        return demands.stream()
                .allMatch(choice -> Arrays.stream(choice.split("\\|", -1)).anyMatch(features::contains));
    }

    /** How unlike two phones are, at their starts and at their ends. */
    double distanceTo(Articulation other) {
        long details =
                onset.stream().filter(feature -> !other.onset.contains(feature)).count()
                        + other.onset.stream()
                                .filter(feature -> !onset.contains(feature))
                                .count();
        return distance(onset, other.onset) + distance(offset, other.offset) + PER_DETAIL * details;
    }

    static double distance(Set<String> one, Set<String> other) {
        double distance = PER_PLACE * Math.abs(placeOf(one) - placeOf(other));
        for (Map.Entry<String, Double> feature : WEIGHTS.entrySet()) {
            distance += one.contains(feature.getKey()) == other.contains(feature.getKey()) ? 0 : feature.getValue();
        }
        return distance;
    }

    private static int placeOf(Set<String> features) {
        return PLACES.indexOf(
                PLACES.stream().filter(features::contains).findFirst().orElse("palatal"));
    }

    private static boolean isMark(char symbol) {
        int type = Character.getType(symbol);
        return type == Character.NON_SPACING_MARK
                || type == Character.MODIFIER_LETTER
                || type == Character.MODIFIER_SYMBOL;
    }
}
