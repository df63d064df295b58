package org.phonarbor.score;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;

class ReferenceMatcherTest {
    private static final List<Word> WORDS =
            List.of(word("kita", "k i t a"), word("da", "d a", "d AH1"), word("kita", "k i t a"));

    /** Each label is a tenth of a second, and a full stop is a tenth that is not labelled. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "k i t a d a k i t a     | k0 i1 t2 a3 d4 a5 k6 i7 t8 a9",
                ". K I T A D ah k i t a .| k1 i2 t3 a4 d5 AH16 k7 i8 t9 a10",
                ". . . . . . k i t a     | k i t a d a k6 i7 t8 a9",
                "k i t a . . . . . .     | k0 i1 t2 a3 d a k i t a",
                "k . . a d a k i t a     | k0 i t a3 d4 a5 k6 i7 t8 a9",
                "k i t a d o k i t a     | none",
                "k i t a k i t a         | none",
                "k i t a d a a k i t a   | none",
                ". d a k i t a d a       | none"
            })
    void phonesAreFoundInSomePronunciation(String labels, String expected) {
        assertThat(matched(List.of(), labels, ContextRules.NONE)).isEqualTo(expected);
    }

    @Test
    void theReferencesWordsDecideBetweenEqualPhones() {
        assertThat(matched(tenths(". . . da . . . . . ."), ". . . a . . . . . .", ContextRules.NONE))
                .isEqualTo("k i t a d a3 k i t a");
    }

    @Test
    void aVowelThatTheLanguageDropsNeedsNoTime() {
        assertThat(matched(List.of(), "k t a d a k i t a", ContextRules.japanese()))
                .isEqualTo("k0 t1 a2 d3 a4 k5 i6 t7 a8");
    }

    @Test
    void wordsAloneGiveTheirEdges() {
        ReferenceLabels found = ReferenceMatcher.match(
                        new Segmentation(tenths(". da ."), List.of(), List.of()), WORDS, ContextRules.NONE, 0.3)
                .orElseThrow();
        assertThat(found.startsOf(List.of("a", "d", "a", "sp", "k")))
                .containsExactly(Double.NaN, 0.1, Double.NaN, 0.2, Double.NaN);
        assertThat(found.annotation(WORDS, 0.3)).isEmpty();
    }

    @Test
    void errorsAreCountedAsAgainstAnyReference() {
        List<Segment> given = tenths(". k i t a . d a k i t a .");
        List<Segment> aligned = tenths("sil k i t a d a k i t a sil");
        ReferenceLabels found = ReferenceMatcher.match(
                        new Segmentation(List.of(), given, List.of()), WORDS, ContextRules.NONE, 1.3)
                .orElseThrow();
        assertThat(found.errorsOf(aligned)).isEqualTo(BoundaryErrors.between(given, aligned));
        assertThat(found.annotation(WORDS, 1.3).orElseThrow().segments().words())
                .containsExactly(
                        new Segment(0.1, 0.5, "kita"), new Segment(0.6, 0.8, "da"), new Segment(0.8, 1.2, "kita"));
    }

    private static String matched(List<Segment> words, String labels, ContextRules rules) {
        return ReferenceMatcher.match(
                        new Segmentation(words, tenths(labels), List.of()),
                        WORDS,
                        rules,
                        TextFile.fields(labels).size() / 10.0)
                .map(found -> found.phones().stream()
                        .map(label ->
                                label.phone() + (Double.isNaN(label.start()) ? "" : Math.round(10 * label.start())))
                        .collect(Collectors.joining(" ")))
                .orElse("none");
    }

    private static List<Segment> tenths(String labels) {
        List<String> all = TextFile.fields(labels);
        return IntStream.range(0, all.size())
                .filter(i -> !all.get(i).equals("."))
                .mapToObj(i -> new Segment(i / 10.0, (i + 1) / 10.0, all.get(i)))
                .toList();
    }

    private static Word word(String spelling, String... pronunciations) {
        return new Word(
                spelling,
                Arrays.stream(pronunciations)
                        .map(phones -> new Pronunciation(TextFile.fields(phones)))
                        .toList());
    }
}
