package org.phonarbor.lexicon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.io.TextFile;
import org.phonarbor.testing.ReferenceData;

class JapaneseTest {
    private final Japanese reader = new Japanese(Japanese.PHONES);

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "きょうと, ky o: t o",
                "キョート, ky o: t o",
                "ｷｮｰﾄ, ky o: t o",
                "kyōto, ky o: t o",
                "Kyo:to, ky o: t o",
                "京都, ky o: t o",
                "がっこう, g a q k o:",
                "gakkou, g a q k o:",
                "matcha, m a q ch a",
                "shimbun, sh i N b u N",
                "sinbun, sh i N b u N",
                "kin'en, k i N e N",
                "kinen, k i n e N",
                "ヴァイオリン, b a i o r i N",
                "つづく, ts u z u k u",
                "いすゞ, i s u z u",
                "今日は、いい天気だ。, ky o: w a i i t e N k i d a",
                "学校へ行った, g a q k o: e i q t a",
                "ky, ky",
                "o:, o:"
            })
    void everyScriptGivesThePhonesOfItsKana(String text, String phones) {
        assertThat(reader.read(text, word -> Optional.empty()).stream()
                        .map(word -> word.pronunciations().get(0).toString())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(phones);
    }

    @Test
    void doubtfulSpellingsKeepBothReadings() {
        assertThat(reader.read("おもう", word -> Optional.empty()).get(0).pronunciations())
                .map(Pronunciation::toString)
                .containsExactly("o m o:", "o m o u");
    }

    @Test
    void aCorrectedReadingWinsAndAnUnreadableWordHasNone() {
        Word corrected = new Word("今日", List.of(Pronunciation.of(Japanese.phonesOf("こんにち"))));
        assertThat(reader.read("今日は", word -> Optional.of(corrected).filter(each -> word.equals("今日"))))
                .first()
                .isEqualTo(corrected);
        assertThat(corrected.pronunciations().get(0)).hasToString("k o N n i ch i");
        assertThat(reader.read("xyzzy", word -> Optional.empty()).get(0).pronunciations())
                .isEmpty();
    }

    @Test
    void hasThePapersPhonesAndQuestions() {
        assertThat(Japanese.PHONES).hasSize(43 - 3);
        assertThat(Japanese.questions()).hasSize(29);
    }

    @Test
    void rulesReproduceTheToolkitsLogicalTri() {
        ContextRules rules = ContextRules.japanese();
        List<List<String>> lines = TextFile.lines(ReferenceData.path("reference/julius/logicalTri")).stream()
                .map(TextFile::fields)
                .filter(line -> !line.isEmpty())
                .toList();
        Set<String> logical =
                rules
                        .logical(Stream.concat(Japanese.PHONES.stream(), Stream.of("sp", "silB", "silE"))
                                .toList())
                        .stream()
                        .map(Triphone::name)
                        .collect(Collectors.toSet());
        long same = lines.stream()
                .filter(line -> logical.contains(line.get(0))
                        && rules.physical(Triphone.parse(line.get(0))).name().equals(line.get(line.size() - 1)))
                .count();
        assertThat((double) same / lines.size()).isGreaterThanOrEqualTo(0.995);
    }

    @Test
    void rulesOfAnotherLanguageMapContextsAndNameAWrongLine() {
        ContextRules rules =
                ContextRules.parse("class Nasal = m n # both\nleft Nasal > n in a\ndrop e after t before -\n", null);
        assertThat(Stream.of("m-a+m", "m-i+m")
                        .map(name -> rules.physical(Triphone.parse(name)).name()))
                .containsExactly("n-a+m", "m-i+m");
        assertThat(rules.mayDrop("t", "e", "")).isTrue();
        assertThat(rules.mayDrop("t", "e", "n")).isFalse();
        assertThatThrownBy(() -> ContextRules.parse("\nleft m n\n", Path.of("rules.txt")))
                .hasMessageContaining("rules.txt:2");
    }
}
