package org.phonarbor.lexicon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LexiconTest {
    private static final Lexicon LEXICON =
            new Lexicon(Stream.of("HELLO", "don't", "café", "ka", "ka:", "'em", "twenty", "one", "us", "US", "カナ")
                    .map(word -> new Word(word, List.of(Pronunciation.of("x"))))
                    .toList());

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Hello, hello!|HELLO HELLO",
                "DON’T|don't",
                "“cafe\u0301”|café",
                "ka: ka. (ka:)|ka: ka ka:",
                "‘em, 'em|'em 'em",
                "twenty-one — one|twenty one one",
                "us US|us US",
                "ｶﾅ。|カナ"
            })
    void matchesWordsAsPeopleWriteThem(String text, String words) {
        Lexicon.Reading reading = LEXICON.read(text);
        assertThat(reading.unknown()).isEmpty();
        assertThat(reading.words()).extracting(Word::spelling).containsExactly(words.split(" "));
    }

    @Test
    void signsThatAreSpokenAreUnknownWordsAndNotPunctuation() {
        assertThat(LEXICON.read("one & one% twenty-two, one.").unknown()).containsExactly("&", "one%", "twenty-two");
    }

    @Test
    void contextsCrossTheShortPauseButStopAtSilence() {
        assertThat(Triphone.acrossWords(List.of("sil", "a", "sp", "b", "sil", "c", "sil"), PauseStyle.SIL))
                .extracting(Triphone::name)
                .containsExactly("sil", "sil-a+b", "sp", "a-b+sil", "sil", "sil-c+sil", "sil");
    }

    @Test
    void questionsMatchAsHtkPatternsDo() {
        Question question = new Question("q", List.of("a-*", "*+b", "k?-*", "*-m+n*"));
        assertThat(Stream.of("a-x+y", "x-y+b", "ky-a+i", "i-m+ng").map(Triphone::parse))
                .allMatch(question::matches);
        assertThat(Stream.of("aa-x+y", "b-a+bb", "k-a+i", "a", "i-n+n").map(Triphone::parse))
                .noneMatch(question::matches);
    }

    @Test
    void tellsAlphabetsApart() {
        assertThat(PhoneAlphabet.of(List.of("AH0", "iy", "K", "NG"))).contains(PhoneAlphabet.ARPABET);
        assertThat(PhoneAlphabet.of(List.of("tʃ", "aː", "ẽ", "pʰ", "k"))).contains(PhoneAlphabet.IPA);
        assertThat(PhoneAlphabet.of(List.of("a", "i", "u", "ky", "sh", "N", "q", "y")))
                .isEmpty();
    }

    @Test
    void phoneticClassesFollowTheIpaChart() {
        List<Question> questions = PhoneAlphabet.IPA.questionsFor(
                List.of("m", "ŋ", "n̥", "p", "pʰ", "d", "t͡ʃ", "s", "aɪ", "i", "ɑː", "u", "õ"));
        assertThat(membersOf(questions, "L_Nasal")).containsOnly("m", "ŋ", "n̥");
        assertThat(membersOf(questions, "L_Unvoiced")).containsOnly("n̥", "p", "pʰ", "t͡ʃ", "s");
        assertThat(membersOf(questions, "R_Stop")).containsOnly("p", "pʰ", "d", "t͡ʃ");
        assertThat(membersOf(questions, "L_Fricative")).containsOnly("t͡ʃ", "s");
        assertThat(membersOf(questions, "L_HighVowel")).containsOnly("aɪ", "i", "u");
        assertThat(membersOf(questions, "R_LowVowel")).containsOnly("aɪ", "ɑː");
        assertThat(membersOf(questions, "L_sil")).containsOnly("sil");
        assertThat(questions).extracting(Question::name).doesNotHaveDuplicates();
    }

    @Test
    void everyArpabetPhoneIsAVowelOrAConsonant() {
        List<Question> questions = PhoneAlphabet.ARPABET.questionsFor(PhoneTables.ARPABET.keySet());
        assertThat(membersOf(questions, "L_Vowel"))
                .hasSize(19)
                .contains("AY", "ER")
                .doesNotContainAnyElementsOf(membersOf(questions, "L_Consonant"));
        assertThat(membersOf(questions, "L_Consonant")).hasSize(PhoneTables.ARPABET.size() - 19);
    }

    private static Set<String> membersOf(List<Question> questions, String name) {
        return questions.stream()
                .filter(question -> question.name().equals(name))
                .findFirst()
                .orElseThrow()
                .phones(name.startsWith("L") ? Question.Side.LEFT : Question.Side.RIGHT);
    }
}
