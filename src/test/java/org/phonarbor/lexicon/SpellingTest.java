package org.phonarbor.lexicon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpellingTest {
    @Test
    void lettersKeepTheirAccentsAndGroupsStayTogether() {
        Lexicon lexicon = Spelling.letters(Spelling.normalised("NG, ch ng'"))
                .complete(
                        new Lexicon(List.of(new Word("na", List.of(Pronunciation.of("n", "aa"))))),
                        List.of("Ng’ombe, na chà\u0304i; NA 50 % tʰa"));

        assertThat(lexicon.wordsOf("ng'ombe na CHÀ\u0304I 50 % tʰa"))
                .map(word -> word.pronunciations().toString())
                .containsExactly("[ng' o m b e]", "[n aa]", "[ch à\u0304 i]", "[]", "[]", "[t ʰ a]");
    }

    @Test
    void aWholeWordIsNeverTakenForAPauseOrATriphone() {
        assertThat(Spelling.WHOLE_WORDS
                        .complete(new Lexicon(List.of()), List.of("Sil twenty-one c++ Zero zero."))
                        .phones())
                .containsExactly("c__", "sil_", "twenty_one", "zero");
    }
}
