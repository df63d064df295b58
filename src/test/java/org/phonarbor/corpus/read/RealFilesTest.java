package org.phonarbor.corpus.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.corpus.Sex;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;
import org.phonarbor.testing.TimedTexts.Turn;

/** Transcripts as tools and people really write them. */
class RealFilesTest extends CorpusTestBase {
    @BeforeEach
    void record() {
        sounds("talk.wav");
    }

    @Test
    void aListOfManyRecordingsNeedsNoHeader() {
        sounds("other.wav");
        text("list.tsv", "talk.wav\t0.5\t1.5\tAnna\tone two\nother.wav\t1.0\t2.0\tAnna\tthree\n");
        assertThat(read()).containsExactlyInAnyOrder("Anna 0.50-1.50 one|two", "Anna 1.00-2.00 three");
    }

    @Test
    void aSecondColumnOfTextIsNamedAndNotSpoken() {
        text("talk.txt", "0.5\t1.5\tpana kita\ta fish\n2.0\t3.0\tkita pana\tthe fish\n");
        assertThat(read()).containsExactly("corpus 0.50-1.50 pana|kita", "corpus 2.00-3.00 kita|pana");
        assertThat(findings()).contains("Column 4", "a fish");
    }

    @Test
    void theSpeakersOfATableWithoutTextsAreNotSpoken() {
        text("talk.csv", "Anna,0.5,1.0,\nBen,1.5,2.0,\nAnna,2.5,3.0,\n");
        assertThat(read()).isEmpty();
        assertThat(findings()).contains("talk.csv:1", "no header");
    }

    @Test
    void aCellBeyondExcelsLastColumnIsDamage() {
        TestFiles.bytes(file("talk.xlsx"), TimedTexts.workbook("<row><c r=\"ZZZZZZ1\"><v>1</v></c></row>", Map.of()));
        assertThat(read()).isEmpty();
        assertThat(findings()).contains("talk.xlsx", "damaged");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '=',
            value = {
                "'0.5\t1.5\tあらゆる現実を\t田中\n2\t3\tすべて自分のほうへ\t佐藤'=田中 0.50-1.50",
                "'0\t1\t1.0\tone two\n1\t2\t1.0\ttwo two\n2\t3\t1.0\tone'=corpus 0.00-1.00",
                "'7\t0.5\t1.0\tone two\n9\t1.5\t2.0\ttwo\n7\t2.5\t3.0\tone'=7 0.50-1.00"
            })
    void columnsAreToldInAnyScriptAndAmongOtherNumbers(String table, String first) {
        text("talk.txt", table);
        assertThat(read().get(0)).startsWith(first);
    }

    @Test
    void aFirstRowWithABadTimeIsNoHeadingAndWideDigitsAreDigits() {
        text("talk.csv", "Anna,n/a,1.0,one two\nAnna,１．５,2.0,three four\nAnna,2.5,3.0,five six\n");
        assertThat(read()).containsExactly("Anna 1.50-2.00 three|four", "Anna 2.50-3.00 five|six");
        assertThat(findings()).contains("talk.csv:1: This line has no times, while");
    }

    @Test
    void secondsOfAnotherRecordingAreNotTakenForMilliseconds() {
        text("talk.csv", "start,end,text\n100,104,one two three\n600,603,four five\n");
        assertThat(read()).isEmpty();
        assertThat(findings()).contains("talk.csv:2");
    }

    @Test
    void aWorkbooksEscapesAndMergedCellsAreRead() {
        String cell = "<c t=\"inlineStr\"><is><t>%s</t></is></c>";
        String row = "<row>" + cell.repeat(4) + "</row>";
        // The helper closes the rows, so the list of merged cells is put before a second, empty set of them.
        String rows = row.formatted("speaker", "start", "end", "text")
                + row.formatted("Anna", 0.5, 1.5, "one_x000D_\ntwo") + row.formatted("", 2, 3, "three")
                + "</sheetData><mergeCells><mergeCell ref=\"A2:A3\"/></mergeCells><sheetData>";
        TestFiles.bytes(file("talk.xlsx"), TimedTexts.workbook(rows, Map.of()));
        assertThat(read()).containsExactly("Anna 0.50-1.50 one|two", "Anna 2.00-3.00 three");
    }

    @Test
    void aTablePastTheLimitOfColumnsSaysSo() {
        text("talk.csv", "start,end," + "x,".repeat(300) + "text\n1,2," + ",".repeat(300) + "one\n");
        assertThat(read()).isEmpty();
        assertThat(findings()).contains("limit is 256");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 9})
    void aGridIsReadToItsEndWhateverSizeItStates(int size) {
        String grid = TimedTexts.grid(
                0,
                4,
                List.of(
                        new Turn("Anna", 500, 1500, "say \"one\" now"),
                        new Turn("Anna", 2000, 3000, "\"two\""),
                        new Turn("Ben", 3000, 4000, "three")));
        text("talk.TextGrid", grid.replace("4.0\n5\n", "4.0\n" + size + "\n").replace("<exists>\n2", "<exists>\n1"));
        assertThat(read()).containsExactly("Anna 0.50-1.50 say|one|now", "Anna 2.00-3.00 two", "Ben 3.00-4.00 three");
    }

    @Test
    void captionsThatRollGiveEachWordOnce() {
        text(
                "talk.vtt",
                "WEBVTT\n\n00:00.100 --> 00:01.000\n \none<00:00.500><c> two</c>\n\n00:01.000 --> 00:01.010\none two\n \n\n00:01.010 --> 00:02.000\none two\nthree\n\n00:02.000 --> 00:03.000\nthree\nfour\n");
        assertThat(read())
                .containsExactly("corpus 0.10-1.00 one|two", "corpus 1.01-2.00 three", "corpus 2.00-3.00 four");
    }

    @Test
    void aCaptionThatStaysEndsAtTheNextAndOneThatIsSaidTwiceStays() {
        text(
                "talk.vtt",
                "WEBVTT\n\n00:00.100 --> 00:02.000\nno\n\n00:01.000 --> 00:03.000\nno\n\n00:02.000 --> 00:03.500\nyes\n");
        assertThat(read()).containsExactly("corpus 0.10-1.00 no", "corpus 1.00-2.00 no", "corpus 2.00-3.50 yes");
    }

    @Test
    void aDashEndsTheTurnOfAName() {
        cues("ANNA: one", "two", "- three", "four");
        assertThat(read())
                .map(line -> line.replaceAll(" .* ", " "))
                .containsExactly("ANNA one", "ANNA two", "corpus three", "corpus four");
    }

    @ParameterizedTest
    @CsvSource({
        "Anna Smith (she/her), Anna Smith",
        "the interviewer, the interviewer",
        "iPhone de Léa #2, iPhone de Léa #2"
    })
    void aSpeakerIsWhoeverComesBackBeforeTurns(String written, String speaker) {
        cues(written + ": one", "Ben: two", written + ": three");
        assertThat(read())
                .containsExactly(speaker + " 0.00-1.00 one", "Ben 1.00-2.00 two", speaker + " 2.00-3.00 three");
    }

    @Test
    void aCarrierPhraseIsNoSpeaker() {
        cues("say this word: bat", "say this word: bet", "say this word: bit");
        assertThat(read()).hasSize(3).allMatch(line -> line.contains("say|this|word"));
    }

    @Test
    void chatsSpeakersAreThoseThatEachFileDeclares() {
        sounds("other.wav");
        String chat =
                "@Begin\n@Participants:\tCHI Target_Child, SP1 Unknown Adult, SP2 Unknown Child, TOB Notes Adult\n*CHI:\tone . 0_900\n*SP1:\ttwo . 1000_1900\n*SP2:\tthree . 2000_2900\n*TOB:\tfour . 2000_2900\n";
        text("talk.cha", chat);
        text("other.cha", chat);
        assertThat(read()).hasSize(8);
        assertThat(inputs.corpus().speakers())
                .containsOnly("talk/CHI", "talk/SP1", "talk/SP2", "other/CHI", "other/SP1", "other/SP2", "Notes");
    }

    @Test
    void chatsRepetitionsAndSignsAreUnderstood() {
        text("talk.cha", "@Begin\n*CHI:\t↻no [x 3] <go on> [x 2] &*MOT:yes ∮waἩter∮ . •0_3000•\n");
        assertThat(read()).containsExactly("CHI 0.00-3.00 no|no|no|go|on|go|on|&=MOT_yes|water");
    }

    @Test
    void transcribersOverlapsAndNoisesAreRead() {
        text("talk.trs", """
<Trans><Speakers><Speaker id="a" name="Anna" type="female"/><Speaker id="b" name="Ben"/></Speakers>
<Turn speaker="a" startTime="0" endTime="2"><Sync time="0"/><Sync time="0.5"/>one
<Event desc="laugh" type="noise" extent="instantaneous"/><Comment desc="far"/><Sync time="1"/>two</Turn>
<Turn speaker="b a" startTime="2" endTime="3"><Sync time="2"/><Who nb="1"/>three<Who nb="2"/>four</Turn></Trans>
""");
        assertThat(read())
                .containsExactlyInAnyOrder(
                        "Anna 0.50-1.00 one|&=laugh",
                        "Anna 1.00-2.00 two",
                        "Anna 2.00-3.00 four",
                        "Ben 2.00-3.00 three");
        assertThat(inputs.corpus().sexOf("Anna")).isEqualTo(Sex.FEMALE);
    }

    @Test
    void otherJsonHidesNoTableAndWhisperCppIsRead() {
        text("talk.json", "{\"microphone\": 2}");
        text("list.csv", "file,text\ntalk,one\n");
        assertThat(read()).containsExactly("corpus 0.00-4.00 one");
        text("talk.json", "{\"transcription\": [{\"offsets\": {\"from\": 500, \"to\": 5000}, \"text\": \" two\"}]}");
        assertThat(read()).containsExactly("corpus 0.50-4.00 two");
    }

    @Test
    void aWordDocumentHasItsChangesAccepted() {
        TestFiles.bytes(
                file("talk.docx"),
                TimedTexts.document(
                        "<w:p><w:r><w:t>o</w:t></w:r><w:r><w:t>ne</w:t></w:r><w:del><w:r><w:delText> not</w:delText></w:r></w:del></w:p><w:p><w:ins><w:r><w:t>two</w:t></w:r></w:ins></w:p>"));
        assertThat(read()).containsExactly("corpus 0.00-4.00 one|two");
        assertThat(findings()).doesNotContain("Unicode");
    }

    @Test
    void aGzippedTextWithEntitiesIsItsRecordings() throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file("talk.txt.gz")))) {
            out.write("caf&eacute; two".getBytes(StandardCharsets.UTF_8));
        }
        assertThat(read()).containsExactly("corpus 0.00-4.00 café|two");
    }

    @ParameterizedTest
    @CsvSource({
        "talk.txt, {\\rtf1\\ansi one}, rich text",
        "talk.exb, <a/>, Partitur-Editor",
        "talk.flextext, <a/>, FLEx File"
    })
    void whatIsNotReadSaysHowToSaveIt(String name, String content, String advice) {
        text(name, content);
        assertThat(read()).isEmpty();
        assertThat(findings()).contains(name, advice);
    }

    @Test
    void namesThatNearlyMatchAreNoted() {
        text("talk.csv", "speaker,start,end,text\nAnna.,0,1,one\nAnna,1,2,two\n");
        assertThat(read()).hasSize(2);
        assertThat(findings()).contains("“Anna.” and “Anna”");
    }

    private void cues(String... texts) {
        text(
                "talk.srt",
                IntStream.range(0, texts.length)
                        .mapToObj(n -> "00:00:0%d,000 --> 00:00:0%d,000\n%s\n\n".formatted(n, n + 1, texts[n]))
                        .collect(Collectors.joining()));
    }
}
