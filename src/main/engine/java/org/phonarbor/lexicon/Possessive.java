package org.phonarbor.lexicon;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Makes one word of a stem and the English ending 's, which a dictionary may list as the name of a letter. */
final class Possessive {
    private static final Set<String> SIBILANTS = Set.of("S", "Z", "SH", "ZH", "CH", "JH");
    private static final Set<String> VOICELESS = Set.of("P", "T", "K", "F", "TH");

    private Possessive() {}

    /** Some words and then a clitic. Any other clitic stays a word of its own. */
    static List<Token> attached(Token clitic, List<Token> words, Set<String> labels) {
        List<Token> all = new ArrayList<>(words);
        if (!Lexicon.fold(clitic.typed()).equals("'s")) {
            all.add(clitic);
            return all;
        }
        Token stem = all.remove(all.size() - 1);
        List<Pronunciation> variants = new ArrayList<>();
        for (Pronunciation start : stem.word().pronunciations()) {
            for (Pronunciation ending : endingsAfter(start, clitic.word(), labels)) {
                variants.add(Pronunciation.joined(List.of(start, ending)));
            }
        }
        all.add(new Token(
                stem.typed() + clitic.typed(),
                new Word(stem.word().spelling() + clitic.word().spelling(), variants)));
        return all;
    }

    private static List<Pronunciation> endingsAfter(Pronunciation stem, Word listed, Set<String> labels) {
        String vowel = labels.contains("IH0") ? "IH0" : "IH";
        if (!labels.containsAll(List.of("S", "Z", vowel))) {
            return listed.pronunciations();
        }
        String last = stem.labels().get(stem.labels().size() - 1);
        return List.of(
                SIBILANTS.contains(last)
                        ? Pronunciation.of(vowel, "Z")
                        : Pronunciation.of(VOICELESS.contains(last) ? "S" : "Z"));
    }
}
