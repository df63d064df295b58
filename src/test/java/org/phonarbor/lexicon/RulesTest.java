package org.phonarbor.lexicon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

class RulesTest {
    private static final Lexicon ENGLISH =
            lexiconOf("west W EH1 S T", "end EH1 N D", "side S AY1 D", "going G OW1 IH0 NG", "a AH0", "see S IY1");

    private static Lexicon lexiconOf(String... entries) {
        return new Lexicon(Stream.of(entries)
                .map(TextFile::fields)
                .map(fields -> new Word(fields.get(0), List.of(new Pronunciation(fields.subList(1, fields.size())))))
                .toList());
    }

    private static List<String> variantsOf(String text, String... rules) {
        Lexicon lexicon =
                ENGLISH.under(OptionalRules.of(RuleFile.parse(List.of(rules), Path.of("rules.txt")), ENGLISH));
        return lexicon.wordsOf(text).stream()
                .map(word -> word.pronunciations().toString())
                .toList();
    }

    @Test
    void aContextMayReachIntoTheNextWord() {
        assertThat(variantsOf("west side west end west", "T -> 0 / consonant _ # C"))
                .containsExactly("[W EH1 S T, W EH1 S]", "[S AY1 D]", "[W EH1 S T]", "[EH1 N D]", "[W EH1 S T]");
    }

    @Test
    void aVowelWithoutItsStressStandsForAllAndRulesCombine() {
        assertThat(variantsOf("going", "NG → N / IH _ #", "G\t0\t#\t"))
                .containsExactly("[G OW1 IH0 NG, OW1 IH0 NG, G OW1 IH0 N, OW1 IH0 N]");
    }

    @Test
    void aRuleMayInsertButNeverLeavesAWordWithNothing() {
        assertThat(variantsOf("see a", "0 -> Y / IY _ # vowel", "vowel -> 0 / # _ #"))
                .containsExactly("[S IY1, S IY1 Y]", "[AH0]");
    }

    @Test
    void everyBadRuleIsNamedWithItsLine() {
        assertThatThrownBy(() -> variantsOf("west", "T -> 0 / consonnant _ #", "T -> 0", "# a comment", "nothing"))
                .isInstanceOfSatisfying(
                        InputException.class,
                        bad -> assertThat(bad.problems()).map(Problem::line).containsExactly(1, 4))
                .hasMessageContaining("consonnant");
    }

    @Test
    void aFileKeepsItsCommentsAndClassesWhenARuleIsChanged() {
        RuleFile file = RuleFile.parse(List.of("# mine", "V = a e", "s -> z / V _ V", "c,k"), Path.of("rules.txt"));
        RuleFile.Row rule = RuleFile.rowOf("c → tʃ");
        assertThat(file.replacing(rule::competesWith, rule).lines())
                .containsExactly("# mine", "V = a e", "s -> z / V _ V", "c -> tʃ");
    }

    @Test
    void theFirstGuessTakesAccentsForToneAndDoubledLettersForLength() {
        List<String> words = List.of("mbáa", "mbaá", "mbέέ", "nyama", "nyota", "nyumba", "yatta", "kampi", "Chuu");
        Map<String, String> guess = LetterGuess.of(words, Orthography.PLAIN).stream()
                .collect(Collectors.toMap(RuleFile.Row::from, RuleFile.Row::to));
        assertThat(guess)
                .contains(
                        entry("áa", "âː"),
                        entry("aá", "ǎː"),
                        entry("έέ", "ɛ́ː"),
                        entry("uu", "uː"),
                        entry("tt", "tː"),
                        entry("mb", "mb"),
                        entry("ny", "ɲ"),
                        entry("y", "j"))
                .doesNotContainKeys("mp", "ch", "b", "á");
    }

    @Test
    void variantsShareAPhoneUntilTwoAreCommonAndKeepTheirLabels() {
        Lexicon tonal = lexiconOf("ma m a", "má m á", "maa m aː", "mi m i", "mí m í");
        Set<String> phones = PhoneVariants.phonesFor(tonal, Collections.nCopies(20, "ma má mi"));
        assertThat(phones).containsOnly("m", "a", "á", "i");
        Pronunciation fitted = tonal.fittedBy(new PhoneFit(phones, tonal.labels(), false))
                .wordsOf("mí")
                .get(0)
                .pronunciations()
                .get(0);
        assertThat(List.of(fitted.phones(), fitted.labels())).containsExactly(List.of("m", "i"), List.of("m", "í"));
    }

    @ParameterizedTest
    @CsvSource({"ʃ, SH", "aʊ, AW", "ə, AH", "tʰ, T", "uː, UW", "ɲ, NG"})
    void aPhoneThatAModelLacksBorrowsTheNearest(String label, String phone) {
        Set<String> english = Set.of("SH", "S", "T", "D", "K", "AW", "AA", "AH", "UW", "IY", "NG", "M");
        assertThat(new PhoneFit(english, Set.of("ʃ", "aʊ", "ə", "tʰ", "uː", "ɲ"), true).phoneOf(label))
                .contains(phone);
    }
}
