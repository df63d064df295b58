package org.phonarbor.format.arpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.lexicon.Bigram;
import org.phonarbor.message.InputException;
import org.phonarbor.testing.Bigrams;
import org.phonarbor.testing.TestFiles;

class ArpaFileTest {
    private static final String SMALL = """
            \\data\\
            ngram 1=4
            ngram 2=1

            \\1-grams:
            -99 <s> -0.5
            -1 </s>
            -0.5 ja -0.25
            -2 nein

            \\2-grams:
            -0.1 ja nein
            \\end\\
            """;

    @TempDir
    Path folder;

    @Test
    void aListedBigramCountsAndAnyOtherBacksOff() {
        Bigram model = read(SMALL);

        assertThat(Bigrams.logProbability(model, "ja", "nein")).isCloseTo(-0.1 * Math.log(10), within(1e-12));
        assertThat(Bigrams.logProbability(model, "ja", "ja")).isCloseTo(-0.75 * Math.log(10), within(1e-12));
        assertThat(Bigrams.logProbability(model, "nein", "</s>")).isCloseTo(-Math.log(10), within(1e-12));
    }

    @Test
    void spacingLineEndsAndAPrefaceChangeNothing() {
        assertThat(read("\uFEFFThe mark \\data\\ starts it.\n"
                        + SMALL.replace(" ", " \t").replace("\n", "  \r\n")))
                .isEqualTo(read(SMALL));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-2 nein|-2,5 nein|lm.arpa:9: This line is not a log probability",
                "-2 nein|0.01 nein|lm.arpa:9: This line is not a log probability",
                "-0.1 ja nein|-0.1 ja|lm.arpa:12: This line is not a log probability, 2 words",
                "ngram 2=1|ngram 2=7|announces 7 2-grams, but the file has 1",
                "\\end\\|''|ends before its end mark",
                "\\data\\|''|not an ARPA language model"
            })
    void aFaultIsNamedWithItsLine(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(SMALL.replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anEstimateFollowsWittenBellAndSumsToOneAfterWritingAndReading() {
        List<String> vocabulary = List.of("a", "b", "unseen");
        Bigram model = read(ArpaFile.toText(Bigram.estimate(
                List.of(List.of("a", "b", "a"), List.of("a", "b"), List.of("b", "stray", "a")), vocabulary)));

        // P(b) is (3 + 1) / 14; after "a" came b twice and the end twice.
        assertThat(Math.exp(Bigrams.logProbability(model, "a", "b")))
                .isCloseTo((2 + 2 * 4.0 / 14) / (4 + 2), within(1e-5));
        assertThat(List.of("<s>", "a", "b", "unseen"))
                .allSatisfy(history -> assertThat(Stream.of("a", "b", "unseen", "</s>")
                                .mapToDouble(word -> Math.exp(Bigrams.logProbability(model, history, word)))
                                .sum())
                        .isCloseTo(1, within(1e-5)));
    }

    private Bigram read(String text) {
        return ArpaFile.read(TestFiles.text(folder.resolve("lm.arpa"), text), null)
                .model();
    }
}
