package org.phonarbor.corpus.read.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.format.htk.HtkDictionary;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.testing.TestFiles;

class DictionaryFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                ";;; CMUdict\nREAD(2)  R EH D # past\nREAD  R IY D\n",
                "</s> [] sil\nREAD [read] 0.6 R IY D sp\nREAD R IY D sil\nREAD R EH D sp\n",
                "READ\t0.99\t0.1\t1.0\t1\tR IY D\nREAD\t0.99\tR EH D\n",
                "\uFEFF\r\nREAD\t[READ]\tR IY D\r\n\r\nREAD\u00a0R EH D\r\n"
            })
    void readsEachToolsForm(String content) {
        DictionaryFile dictionary = DictionaryFile.read(TestFiles.text(folder.resolve("d"), content));
        assertThat(dictionary.findings()).isEmpty();
        assertThat(dictionary.lexicon().words())
                .containsExactly(
                        new Word("READ", List.of(Pronunciation.of("R", "IY", "D"), Pronunciation.of("R", "EH", "D"))));
    }

    @Test
    void keepsStressAndPutsTheLikeliestVariantFirst() {
        Lexicon lexicon = DictionaryFile.read(TestFiles.text(folder.resolve("d"), "a\t0.2\tEY1\na\t0.8\tAH0\n"))
                .lexicon();
        assertThat(lexicon.find("a").orElseThrow().pronunciations())
                .extracting(Pronunciation::toString, Pronunciation::probability)
                .containsExactly(tuple("AH0", 1.0), tuple("EY1", 0.25));
    }

    @Test
    void keepsDigitsThatAreTonesOrPhones() {
        assertThat(DictionaryFile.read(TestFiles.text(folder.resolve("d"), "mai m ai2\neux 2 z\n"))
                        .lexicon()
                        .phones())
                .containsOnly("m", "ai2", "2", "z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "w\t0.99\t0.1\t1.0\t1.0\t1 t a|1 t a",
                "w 0.99 0.1 1.0 1.0 1 t a|1 t a",
                "'a\tw er m\nw\tdh\tih\ts'|dh ih s",
                "'a\tw er m\tnoun\nw\tah\tdet'|ah",
                "w\t/ðə, ði/|ð ə;ð i",
                "w\t/t\u200dʃa\u200dʊ/|t\u200dʃ a\u200dʊ"
            })
    void findsThePhonesInEveryForm(String content, String variants) {
        Lexicon lexicon = DictionaryFile.read(TestFiles.text(folder.resolve("d"), content))
                .lexicon();
        assertThat(lexicon.find("w").orElseThrow().pronunciations())
                .map(Pronunciation::toString)
                .containsExactly(variants.split(";", -1));
    }

    @Test
    void reportsBadLinesAndKeepsTheRest() {
        DictionaryFile dictionary =
                DictionaryFile.read(TestFiles.text(folder.resolve("d"), "one w a n\ntwo\nthree t-h r i\n"));
        assertThat(dictionary.lexicon().words()).extracting(Word::spelling).containsExactly("one");
        assertThat(dictionary.findings())
                .extracting(finding -> finding.problem().line())
                .containsExactly(2, 3);
    }

    @Test
    void anExportedDictionaryReadsBack() {
        Lexicon lexicon = new Lexicon(
                List.of(new Word("'em", List.of(Pronunciation.of("ə", "m"), Pronunciation.of("2", "r\\")))));
        assertThat(DictionaryFile.read(
                                TestFiles.text(folder.resolve("d"), HtkDictionary.toText(lexicon, Set.of("sil", "sp"))))
                        .lexicon()
                        .words())
                .containsExactlyElementsOf(lexicon.words());
    }
}
