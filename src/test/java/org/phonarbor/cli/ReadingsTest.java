package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Script;
import org.phonarbor.lexicon.Word;
import org.phonarbor.model.EnglishModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.Prompts;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;
import org.phonarbor.testing.TimedTexts.Turn;
import org.phonarbor.use.ReadyModel;

/**
 * However a transcriber has written it, the sound decides what was said, and the words lie where those of a clean text
 * do.
 */
class ReadingsTest extends CommandTestBase {
    private static final String CLEAN = String.join(" ", Prompts.TEXTS);

    private static final List<Said> CLEAN_WORDS = new ArrayList<>();

    @TempDir
    Path root;

    private record Said(String speaker, String word, double start, double confidence, String phones) {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    all circuits (are busy now) please check the number and dial again that conference is full           | (*)      | words
    all circuits [are busy now.] [Please check] the num[ber] and dial a[gain.] that conference is full   | [*]      | words
    all <UNSURE> circuits are </UNSURE> busy now please check the number and dial again that conference is full | <*> </*> | nothing
    all circuits are busy now 500 please check the number and dial again 600 that conference is full     | 123      | nothing
    """)
    void anOpenPassageIsReadAsItWasSpoken(String text, String pattern, String reading) {
        assertLikeTheCleanText(aligned(text));
        assertThat(rowsOf(AlignmentFiles.CHOICES)).isNotEmpty().allSatisfy(row -> {
            assertThat(List.of(row.get("rule"), row.get("choice"))).containsExactly(pattern, reading);
            assertThat(Double.valueOf(row.get("probability"))).isGreaterThan(0.8);
        });
        assertThat(out.toString())
                .contains(reading.equals("words") ? "Heard as words" : "Not spoken", "none is worth a look");
    }

    @Test
    void theSameBracketsAreANoiseWhereTheirWordsWereNotSaid() {
        List<Said> words = aligned(CLEAN.replace("number", "[door slams shut]").replace("are busy", "[are busy]"));
        assertThat(words)
                .extracting(Said::word, Said::phones)
                .contains(tuple("[door slams shut]", "spn"), tuple("busy", "B IH1 Z IY0"));
    }

    @Test
    void theSignsOfConversationAnalysisAreNoWords() {
        assertLikeTheCleanText(
                aligned(
                        "<<f> all circuits are busy now;> (-) plea:se check the number and dial again;= (0.6) that ↑conference is full"));
    }

    @Test
    void aNameAboveATurnOrAfterItsTimesIsItsSpeaker() {
        String above = "Anna Smith  0:00\n%s\n\nSpeaker 2  0:03\n%s\n\nAnna Smith  0:06\n%s\n";
        String after = "1\t0.4\t2.4\tAnna Smith\t%s\n2\t2.9\t5.3\tSpeaker 2\t%s\n3\t5.9\t7.8\tAnna Smith\t%s\n";
        for (String form : List.of(above, after)) {
            List<Said> words = aligned(form.formatted(Prompts.TEXTS.toArray()));
            assertThat(words)
                    .filteredOn(word -> word.speaker.equals("Speaker 2"))
                    .map(Said::word)
                    .isEqualTo(TextFile.fields(Prompts.TEXTS.get(1)));
            assertLikeTheCleanText(words);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {250, -250})
    void cuesThatAreLateOrEarlyLoseNoWord(int ms) {
        Path stem = root.resolve("cues/rec");
        Prompts.write(Path.of(stem + ".wav"));
        TimedTexts.write(
                stem,
                "srt",
                List.of(
                        new Turn("", 570 + ms, 1440 + ms, "all circuits are"),
                        new Turn("", 1440 + ms, 2240 + ms, "busy now"),
                        new Turn("", 3000 + ms, 5020 + ms, Prompts.TEXTS.get(1)),
                        new Turn("", 6050 + ms, 7550 + ms, Prompts.TEXTS.get(2))),
                Prompts.SECONDS);
        succeed("align", "english", "--corpus", stem.getParent(), "--out", root.resolve("out"));
        assertThat(err.toString()).contains("cues cut off a word");
        assertLikeTheCleanText(words());

        succeed(
                "align",
                "english",
                "--corpus",
                stem.getParent(),
                "--out",
                root.resolve("out"),
                "--read",
                "corpus.moveCues=false");
        assertThat(err.toString()).doesNotContain("cues cut off a word");
        // Late cues cut into the first words. Early ones leave room for them all, so none is misplaced.
        assertThat(out.toString().contains("doubtful word")).isEqualTo(ms > 0);
    }

    @Test
    void aWrongWordIsDoubtedAndAMissingOneIsMarkedAtItsPlace() {
        assertThat(aligned(CLEAN.replace("circuits", "elephants")))
                .filteredOn(word -> word.confidence < 0.5)
                .map(Said::word)
                .contains("elephants")
                .hasSizeLessThan(3);
        assertThat(out.toString()).contains("one is worth a look", "doubtful word");

        List<Said> lacking = aligned(CLEAN.replace("conference ", ""));
        assertThat(lacking).map(Said::word).containsSequence("that", Script.NO_TEXT, "is");
        assertThat(out.toString()).contains("missing word");
    }

    @Test
    void aTextOfMostlyUnknownWordsHasNoConfidence() {
        assertThat(aligned("all 其中 电路 都 很忙 请 检查 号码 again 会议 已满", "--read", "dictionary.guess=false"))
                .allMatch(word -> word.confidence < 0.1);
        assertThat(Double.valueOf(rowsOf(AlignmentFiles.CONFIDENCE).get(0).get("confidence")))
                .isLessThan(0.1);
    }

    @Test
    void aGivenDictionaryIsAddedAndMayBeInThePhoneticAlphabet() {
        Path dictionary = TestFiles.text(root.resolve("more.dict"), "serkits\ts ɝ k ə t s\nbusy\tb ɪ z i\nnow\tn aʊ\n");
        List<Said> words = aligned(CLEAN.replace("circuits", "serkits"), "--dictionary", dictionary);
        assertThat(words).map(Said::phones).startsWith("AO1 L", "s ɝ k ə t s").contains("b ɪ z i", "n aʊ", "F UH1 L");
        assertThat(words).allMatch(word -> word.confidence > 0.5);
    }

    @Test
    void aPossessiveIsOneWordAndInitialsAreLetters() {
        TestFiles.bytes(root.resolve("other/u.flac"), BinaryFile.read(Prompts.soundOf("demo-nomatch")));
        TestFiles.text(root.resolve("other/u.txt"), "i'm sorry there are no matches for those keyword's");
        succeed("align", "english", "--corpus", root.resolve("other"), "--out", root.resolve("out"));
        assertThat(words()).last().extracting(Said::word, Said::phones).containsExactly("keyword's", "K IY1 W ER2 D Z");

        ReadyModel model = ReadyModel.of(EnglishModel.read())
                .reading(Keys.ALIGN_DICTIONARY, List.of("the NHS and MP3"), Progress.NONE);
        assertThat(model.trained().dictionary().wordsOf("NHS MP3"))
                .flatMap(Word::pronunciations)
                .map(Pronunciation::toString)
                .contains("EH1 N EY1 CH EH1 S", "EH1 M P IY1 TH R IY1");
    }

    @Test
    void aRuleAppliesOnlyWhereTheSoundHasIt() {
        Path dictionary =
                TestFiles.text(root.resolve("more.dict"), "number N AH1 M B ER0 SH\ncircuits S ER1 K AH0 T SH\n");
        Path rules = TestFiles.text(
                root.resolve("rules.txt"), "SH -> 0 / vowel _ # vowel\nIY -> AA / _ Z\nSH -> S / T _ #\n");
        assertThat(aligned(CLEAN, "--dictionary", dictionary, "--rules", rules))
                .map(Said::phones)
                .contains("N AH1 M B ER0", "P L IY1 Z", "S ER1 K AH0 T S");
        assertThat(rowsOf(AlignmentFiles.CHOICES))
                .map(row -> row.get("text") + ": " + row.get("rule") + " " + row.get("choice"))
                .containsExactly(
                        "circuits: SH -> S / T _ # applied",
                        "please: IY -> AA / _ Z not-applied",
                        "number: SH -> 0 / vowel _ # vowel applied");
    }

    @Test
    void checkSaysWhatTheSoundHasDecided() {
        aligned(CLEAN.replace("are busy", "[are busy]"));
        succeed("import", root.resolve("p"), "english", "--corpus", root.resolve("corpus"));
        succeed("check", root.resolve("p"), "--reading");
        assertThat(out.toString()).contains("What the sound decides", "Heard as words, once: [are busy]");
    }

    private void assertLikeTheCleanText(List<Said> words) {
        if (CLEAN_WORDS.isEmpty()) {
            ReadingsTest other = new ReadingsTest();
            other.root = root.resolve("clean");
            CLEAN_WORDS.addAll(other.aligned(CLEAN));
        }
        assertThat(words)
                .map(word -> word.word.toLowerCase(Locale.ROOT).replace(":", ""))
                .isEqualTo(TextFile.fields(CLEAN));
        IntStream.range(0, CLEAN_WORDS.size())
                .forEach(w -> assertThat(words.get(w).start)
                        .as(words.get(w).word)
                        .isCloseTo(CLEAN_WORDS.get(w).start, within(0.1)));
    }

    private List<Said> aligned(String text, Object... options) {
        Prompts.write(root.resolve("corpus/rec.wav"));
        TestFiles.text(root.resolve("corpus/rec.txt"), text);
        succeed(Stream.concat(
                        Stream.of("align", "english", "--corpus", root.resolve("corpus"), "--out", root.resolve("out")),
                        Stream.of(options))
                .toArray());
        return words();
    }

    private List<Said> words() {
        List<Table.Row> rows = rowsOf(AlignmentFiles.SEGMENTS);
        List<Said> words = new ArrayList<>();
        for (Table.Row word :
                rows.stream().filter(row -> row.get("tier").equals("words")).toList()) {
            double start = Double.parseDouble(word.get("start"));
            double end = Double.parseDouble(word.get("end"));
            String phones = rows.stream()
                    .filter(row -> row.get("tier").equals("phones")
                            && Double.parseDouble(row.get("start")) >= start
                            && Double.parseDouble(row.get("end")) <= end)
                    .map(row -> row.get("label"))
                    .collect(Collectors.joining(" "));
            words.add(new Said(
                    word.get("speaker"), word.get("label"), start, Double.parseDouble(word.get("confidence")), phones));
        }
        words.sort(Comparator.comparingDouble(Said::start));
        return words;
    }

    private List<Table.Row> rowsOf(String name) {
        return Table.read(root.resolve("out").resolve(name), List.of("utterance"))
                .rows();
    }
}
