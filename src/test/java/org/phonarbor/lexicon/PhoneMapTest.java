package org.phonarbor.lexicon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;

class PhoneMapTest {
    @Test
    void everyEnglishPhoneStartsFromItselfWithAnyStress() {
        List<String> phones = TextFile.fields(
                "AA AE AH AO AW AY B CH D DH EH ER EY F G HH IH IY JH K L M N NG OW OY P R S SH T TH UH UW V W Y Z ZH AA1 ey0");

        assertThat(PhoneMap.of(phones, "").entries())
                .allSatisfy(entry -> assertThat(entry.english())
                        .containsExactly(
                                PhoneAlphabet.withoutStress(entry.phone()).toUpperCase(Locale.ROOT)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
                    IPA;     a ʃ t͡ʃʰ ŋ aːi ʈ ɓ;              ʃ → SH, t͡ʃʰ → CH, ŋ → NG, aːi → AY, ɓ → B
                    PINYIN;  b zh x q v4 iao3 ng ǖ a1;      x → SH, q → CH, zh → JH, v4 → IY, iao3 → Y AW, ǖ → IY
                    XSAMPA;  p t k a S tS N @ { aI t_h;     S → SH, tS → CH, N → NG, @ → AH, { → AE, t_h → T
                    LETTERS; a á ε ng sh y š ш N c;         á → AA, ε → EH, ng → NG, y → Y, š → SH, ш → SH, N → N, c → ?
                    """)
    void aSetIsReadInItsOwnNotation(Notation notation, String phones, String expected) {
        PhoneMap map = PhoneMap.of(TextFile.fields(phones), "");

        assertThat(map.notation()).isEqualTo(notation);
        assertThat(map.describe().split(", ", -1)).contains(expected.split(", ", -1));
    }

    @Test
    void theUsersSoundsComeFirstHoweverTheyAreTyped() {
        String changes = PhoneMap.normalised("c = /ts/, j=JH; a=?");

        assertThat(changes).isEqualTo("c=ts j=JH a=?");
        assertThat(PhoneMap.of(List.of("a", "c", "j", "sil"), changes).describe())
                .isEqualTo("a → ?, c → T S, j → JH");
        assertThatThrownBy(() -> PhoneMap.normalised("c=QQ"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("c=QQ");
    }

    @Test
    void labelsThatAreNoSoundsAreNotMapped() {
        assertThat(PhoneMap.of(List.of("#1", "#2", "#3", "a"), "").coversMost()).isFalse();
    }
}
