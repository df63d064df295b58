package org.phonarbor.lexicon;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The phonetic features of a phone as its neighbours meet it. A diphthong or an affricate begins as one sound and ends
 * as another: the phone before it meets the {@code onset}, and the phone after it the {@code offset}.
 */
record Articulation(Set<String> onset, Set<String> offset) {
    private static final String TIES_AND_TONES =
            "\u0361\u035c.˥˦˧˨˩0123456789\u0300\u0301\u0302\u0304\u030b\u030c\u030f";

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

    private static boolean isMark(char symbol) {
        int type = Character.getType(symbol);
        return type == Character.NON_SPACING_MARK
                || type == Character.MODIFIER_LETTER
                || type == Character.MODIFIER_SYMBOL;
    }
}
