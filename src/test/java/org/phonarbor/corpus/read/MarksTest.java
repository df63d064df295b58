package org.phonarbor.corpus.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.testing.TestFiles;

/** Transcribers' marks, and the ways in which languages are written. */
class MarksTest extends CorpusTestBase {
    @ParameterizedTest
    @ValueSource(strings = {"[noise]", "{laugh}", "<unk>", "(coughs)", "xxx", "(( ))", "fou-", "[door slams]"})
    void anEventKeepsItsLabelAndIsNeitherSpelledNorLookedUp(String mark) {
        assertThat(phonesOf("ab " + mark + ", ba")).isEqualTo("a b|spn|b a");
        dictionary("ab a b\nba b a\nnoise n\nlaugh l\nunk u\ncoughs k\nfou f\ndoor d\nslams s\n");
        assertThat(phonesOf("ab " + mark + ", ba")).isEqualTo("a b|spn|b a");
        assertThat(read()).containsExactly("corpus 0.00-4.00 ab|" + mark + "|ba");
        assertThat(findings()).contains("u.lab", "taken for noises", mark);
    }

    @Test
    void aGuessIsItsWordsAndATimeStampIsNone() {
        assertThat(phonesOf("[00:01:02] ab ((ba ab)) (.) 00:00:03.5 ba")).isEqualTo("a b|b a|a b|b a");
        assertThat(findings()).contains("((ba ab))", "[00:01:02]");
    }

    @Test
    void aNameBeforeATurnIsItsSpeaker() {
        sounds("a.wav", "b.wav", "c.wav");
        text("a.txt", "A: one two");
        text("b.txt", "Anna: three\nAnna: four");
        text("c.txt", "Anna: five\nBen: six");

        assertThat(read())
                .containsExactly("A 0.00-4.00 one|two", "Anna 0.00-4.00 three|four", "corpus 0.00-4.00 five|six");
        assertThat(inputs.corpus().require("c").transcript().turns())
                .map(Transcript.Turn::speaker)
                .containsExactly("Anna", "Ben");
        assertThat(findings()).contains("names of speakers", "Anna");
        assertThat(read("marks.names=false")).contains("corpus 0.00-4.00 A|one|two");
    }

    @Test
    void anExactEntryWinsOverAMarkAndSaysSo() {
        dictionary("xxx k s\n[noise] n\nKa: k a a\n");
        assertThat(phonesOf("Ka: xxx [noise] [cough]")).isEqualTo("k a a|k s|n|spn");
        assertThat(findings()).contains("the dictionary has them: xxx, [noise]");
    }

    @Test
    void marksCanBeEdited() {
        assertThat(phonesOf("#ha# (ab) /ba/", "marks.events=#*#", "marks.ignored=/*/"))
                .isEqualTo("spn|a b");
    }

    @Test
    void aNumeralIsNotSpelled() {
        assertThat(phonesOf("ab 14")).isEqualTo("a b|");
        assertThat(findings()).contains("u.lab", "The numeral “14” has no reading");
    }

    @Test
    void textWithoutSpacesIsSplitByTheDictionary() {
        dictionary("三 s\n十 x\n十四 x s\n四 z\nสาม a\nสิบสี่ b\n");
        assertThat(phonesOf("三十四。 สามสิบสี่")).isEqualTo("s|x s|a|b");
    }

    @Test
    void caseDirectionMarksAndCliticsDoNotHideAWord() {
        dictionary("iki i k i\nırak ɯ r\nirak i r\ndass d s\nسبعة s b\nl' l\nami a m\n's z\n");
        assertThat(phonesOf("İki Irak daß \u200fسبعة\u200e l’ami ami's")).isEqualTo("i k i|ɯ r|d s|s b|l|a m|a m z");
    }

    @Test
    void spellingSaysWhichWordsItMergesAndCanKeepThemApart() {
        assertThat(phonesOf("bAbA baba ka'a ka:a kaa")).isEqualTo("b a b a|b a b a|k a a|k a a|k a a");
        assertThat(findings()).contains("bAbA = baba", "ka'a = ka:a = kaa");

        assertThat(phonesOf("bAbA baba ka'a ka:a kaa", "dictionary.keepCase=true", "dictionary.letters=':"))
                .isEqualTo("b A b A|b a b a|k a ' a|k a : a|k a a");
        assertThat(findings()).isEmpty();
        assertThat(phonesOf("İki Irak")).isEqualTo("i k i|ı r a k");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "V = a e i\nch → tʃ\nc -> k\nc > s / _ e i\ns -> z / V _ V\nh -> ∅\nx -> k s\nn -> ŋ / _ #\n",
                "My rules\nLetters\tSound\tBefore\tAfter\nch\ttʃ\nc\tk\nc\ts\t\te, i\ns\tz\ta e i\ta e i\nh\t0\nx\tk s\nn\tŋ\t\t#\n"
            })
    void spellingFollowsATableOfRules(String rules) {
        Path table = TestFiles.text(root.resolve("rules.txt"), rules);
        assertThat(phonesOf("Chica cesa hasx nan", "dictionary.rules=" + table))
                .isEqualTo("tʃ i k a|s e z a|a s k s|n a ŋ");

        TestFiles.text(table, "a -> a\nnonsense\n");
        read("dictionary.rules=" + table);
        assertThat(findings()).contains("rules.txt:2: “nonsense” is no letter-to-sound rule");
    }

    @Test
    void aDictionarysNumbersAndFurtherColumnsAreNoPhones() {
        dictionary(
                "a\t1\t0.0\t0.0\t0.0\ta\nab\t1\ta b\nba\t0.9\t0.1\t1.0\t1.0\tb a\nha\th a\nha noi\th a n o j\npana\tp a n a\tfish\ncat\t/ˈkæt/\n");
        assertThat(phonesOf("a ab ba ha pana ha noi cat")).isEqualTo("a|a b|b a|h a|p a n a|h a n o j|k æ t");
        assertThat(findings()).contains("words.dict:6", "without “fish”", "words.dict:7", "k æ t");
    }

    @Test
    void xSampaKeepsItsSigns() {
        dictionary("ta t_- a_+\nki k_* 1\n");
        assertThat(phonesOf("ta ki")).isEqualTo("t_- a_+|k_* 1");
        assertThat(findings()).isEmpty();
    }
}
