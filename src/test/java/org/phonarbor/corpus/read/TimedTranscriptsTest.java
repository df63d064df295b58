package org.phonarbor.corpus.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.corpus.Sex;
import org.phonarbor.io.TextFile;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;
import org.phonarbor.testing.TimedTexts.Turn;

class TimedTranscriptsTest extends CorpusTestBase {
    private static final List<Turn> TALK = List.of(
            new Turn("Anna", 200, 1500, "one two"),
            new Turn("Ben", 1400, 2500, "café"),
            new Turn("Anna", 2750, 4000, "four"));
    private static final String[] READ = {"Anna 0.20-1.50 one|two", "Ben 1.40-2.50 café", "Anna 2.75-4.00 four"};

    @BeforeEach
    void record() {
        sounds("talk.wav");
    }

    /** A workbook has no encoding to change. */
    @ParameterizedTest
    @ValueSource(strings = {"TextGrid", "eaf", "srt", "vtt", "cha", "txt", "csv", "json", "trs"})
    void everyEncodingAndLineEndGivesTheSameUtterances(String format) {
        Path file = TimedTexts.write(file("talk"), format, TALK, 4);
        String text = TextFile.read(file);
        Map.of("UTF-8", "\r", "UTF-16", "\r\n", "UTF-16LE", "\n", "windows-1252", "\r\n")
                .forEach((encoding, end) -> {
                    TestFiles.bytes(file, text.replace("\n", end).getBytes(Charset.forName(encoding)));
                    assertThat(read()).as(encoding).containsExactlyInAnyOrder(READ);
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.7", "2.8", "3.0"})
    void elanFindsItsRecordingByItsLinkAndStartsAtItsOffset(String version) {
        Path file = TimedTexts.write(file("session"), "eaf", TALK.subList(0, 2), 4);
        TestFiles.text(
                file,
                TextFile.read(file)
                        .replace("\"3.0\"", '"' + version + '"')
                        .replace("session.wav\"", "talk.wav\" TIME_ORIGIN=\"1000\""));

        assertThat(read()).containsExactly("Anna 1.20-2.50 one|two", "Ben 2.40-3.50 café");
        assertThat(findings()).contains("“ft@Anna” (“fish & chips”)", "“ft@Ben”");
    }

    @Test
    void elansSpeechMayLieOnADependentTierOrOnSlotsWithoutTimes() {
        text("talk.eaf", """
            <ANNOTATION_DOCUMENT><HEADER/><TIME_ORDER>
            <TIME_SLOT TIME_SLOT_ID="s1" TIME_VALUE="500"/><TIME_SLOT TIME_SLOT_ID="s2"/>
            <TIME_SLOT TIME_SLOT_ID="s3" TIME_VALUE="2000"/></TIME_ORDER>
            <TIER TIER_ID="ref" PARTICIPANT="Anna"><ANNOTATION>
            <ALIGNABLE_ANNOTATION ANNOTATION_ID="a" TIME_SLOT_REF1="s1" TIME_SLOT_REF2="s3">
            <ANNOTATION_VALUE>story.001</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION></TIER>
            <TIER TIER_ID="tx" PARENT_REF="ref"><ANNOTATION><REF_ANNOTATION ANNOTATION_ID="b" ANNOTATION_REF="a">
            <ANNOTATION_VALUE>one two</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION></TIER>
            <TIER TIER_ID="mb" PARENT_REF="ref"><ANNOTATION>
            <ALIGNABLE_ANNOTATION ANNOTATION_ID="c" TIME_SLOT_REF1="s1" TIME_SLOT_REF2="s2">
            <ANNOTATION_VALUE>un</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION><ANNOTATION>
            <ALIGNABLE_ANNOTATION ANNOTATION_ID="d" TIME_SLOT_REF1="s2" TIME_SLOT_REF2="s3">
            <ANNOTATION_VALUE>deux</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION></TIER>
            </ANNOTATION_DOCUMENT>
            """);

        assertThat(read()).containsExactly("Anna 0.50-2.00 one|two");
        assertThat(read("corpus.tiers=mb")).containsExactly("Anna 0.50-2.00 un|deux");
    }

    @Test
    void anEntityInXmlIsNeverExpanded() {
        Path secret = TestFiles.text(root.resolve("secret.txt"), "hidden");
        Path file = TimedTexts.write(file("talk"), "eaf", List.of(new Turn("Anna", 0, 900, "&x;")), 4);
        TestFiles.text(
                file,
                TextFile.read(file).replace("?>", "?><!DOCTYPE a [<!ENTITY x SYSTEM \"" + secret.toUri() + "\">]>"));

        assertThat(read()).isEmpty();
        assertThat(findings()).contains("talk.eaf", "DOCTYPE").doesNotContain("hidden");
    }

    @Test
    void chatsCodesAreNoWords() {
        text("talk.cha", """
            @Begin
            @Participants:\tCHI Target_Child, MOT Mother
            @ID:\teng|c|MOT||female|||Mother|||
            *CHI:\t<I wan(t)> [/] &-um I (.) 0is doggie@c [: dog] &=laughs
            \txxx +... \u0015100_2000\u0015
            %mor:\tpro|I
            *MOT:\t&+fr ice+cream ? \u00152100_3000\u0015
            *MOT:\tlost .
            @End
            """);

        assertThat(read())
                .containsExactly("CHI 0.10-2.00 I|wan|um|I|doggie|&=laughs|xxx", "MOT 2.10-3.00 &+fr|ice_cream");
        assertThat(inputs.corpus().sexOf("MOT")).isEqualTo(Sex.FEMALE);
        assertThat(findings()).contains("talk.cha:8: This line has no times");
    }

    @Test
    void subtitlesLoseTheirMarkupAndABadCueIsNamed() {
        text("talk.vtt", """
            WEBVTT - a title

            STYLE
            ::cue { color: red }

            first
            00:00.500 --> 00:01.000 line:0
            <c.loud>one</c> <00:00.700>two&nbsp;<noise>
            three

            00:0x.000 --> 00:02.000
            lost
            """);

        assertThat(read()).containsExactly("corpus 0.50-1.00 one|two|<noise>|three");
        assertThat(findings()).contains("talk.vtt:11: No time can be read");
    }

    static Stream<Arguments> labelFiles() {
        return Stream.of(
                Arguments.of("txt", "0.500000\t1.500000\tone two\n\\\t100.0\t3000.0\n", "0.50-1.50"),
                Arguments.of("txt", "0,5\t1,5\tone two\n", "0.50-1.50"),
                Arguments.of("txt", "0 64000 one two.\n", "0.00-4.00"),
                Arguments.of("lab", "0 5000000 sil\n5000000 20000000 one\n20000000 40000000 two\n", "0.00-4.00"),
                Arguments.of(
                        "lab",
                        "0 9000000 w -61.5 one\n9000000 20000000 n -70.1\n20000000 40000000 t -66.0 two\n",
                        "0.00-4.00"),
                Arguments.of("tsv", "Start (ms)\tEnd (ms)\tText\n500\t1500\tone two\n", "0.50-1.50"),
                Arguments.of("csv", "onset;duration;text\n0,5;1;one two\n", "0.50-1.50"));
    }

    @ParameterizedTest
    @MethodSource("labelFiles")
    void timesAreNeverWords(String extension, String text, String span) {
        text("talk." + extension, text);
        assertThat(read()).containsExactly("corpus " + span + " one|two");
    }

    @Test
    void aTableMayHaveSeveralRowsForAFileAndNoTimeIsPassedOver() {
        sounds("other.wav");
        text(
                "transcripts.csv",
                "file,start,end,text,timestamp\ntalk,0:00.5,0:01,one,1\ntalk.wav,2,3.25,two,2\nother,1,2,three,3\nother,soon,3,lost,4\n");

        assertThat(read()).containsExactly("corpus 1.00-2.00 three", "corpus 0.50-1.00 one", "corpus 2.00-3.25 two");
        assertThat(findings())
                .contains("“timestamp” seems to hold times", "transcripts.csv:5: No time can be read from “soon”");
    }

    /** Excel stores a time as a share of a day, and texts in a list of their own. */
    @Test
    void aWorkbooksCellsReadAsExcelShowsThem() {
        TestFiles.bytes(
                file("talk.xlsx"),
                TimedTexts.workbook(
                        "<row r=\"2\"><c r=\"B2\" t=\"s\"><v>0</v></c><c r=\"C2\" t=\"s\"><v>1</v></c><c r=\"D2\" t=\"s\"><v>2</v></c></row>"
                                + "<row r=\"3\"><c r=\"B3\" s=\"1\"><v>" + 1.5 / 86_400
                                + "</v></c><c r=\"C3\"><v>2.2999999999999998</v></c><c r=\"D3\" t=\"s\"><v>3</v></c></row>",
                        Map.of(
                                "sharedStrings",
                                "<sst><si><t>start</t></si><si><t>end</t></si><si><t>text</t></si><si><r><t>o</t></r><r><t>ne</t></r></si></sst>",
                                "styles",
                                "<styleSheet><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"47\"/></cellXfs></styleSheet>")));

        assertThat(read()).containsExactly("corpus 1.50-2.30 one");
        assertThat(inputs.corpus().utterances().get(0).transcript().line()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary file", "chronological text file", "short text file"})
    void eachFormThatPraatSavesIsRead(String form) throws IOException, InterruptedException {
        Path grid = TimedTexts.write(root.resolve("talk"), "TextGrid", TALK, 4);
        Programs.praat(
                root,
                "Read from file: \"" + grid
                        + "\"\nInsert point tier: 1, \"tones\"\nInsert point: 1, 1, \"ʔ𐐷\"\nSave as " + form + ": \""
                        + file("talk.TextGrid") + "\"\n");

        assertThat(read()).containsExactlyInAnyOrder(READ);
        assertThat(findings()).contains("“tones” (“ʔ𐐷”) has points");
    }

    @Test
    void trigraphsReadAsPraatConvertsThem() throws IOException, InterruptedException {
        Path grid = TimedTexts.write(
                root.resolve("talk"), "TextGrid", List.of(new Turn("Anna", 0, 4000, "café ʃəŋ ñøßü θæʔ")), 4);
        Programs.praat(
                root,
                "Read from file: \"" + grid + "\"\nConvert to backslash trigraphs\nSave as text file: \""
                        + file("talk.TextGrid") + "\"\n");

        assertThat(file("talk.TextGrid")).content().contains("caf\\e'");
        assertThat(read()).containsExactly("corpus 0.00-4.00 café|ʃəŋ|ñøßü|θæʔ");
    }

    @Test
    void aGridThatStartsLateLiesOnItsSound() {
        text("talk.TextGrid", TimedTexts.grid(100, 4, TALK));
        assertThat(read()).containsExactlyInAnyOrder(READ);
    }

    @Test
    void ofTwoTranscriptsTheUsedOneIsNamedAndTheOtherCanBeChosen() {
        text("talk.txt", "yes");
        TimedTexts.write(file("talk"), "TextGrid", TALK, 4);

        assertThat(read()).containsExactly("corpus 0.00-4.00 yes");
        assertThat(findings()).contains("talk.TextGrid is not used", "its text in talk.txt", "corpus.transcripts");
        assertThat(read("corpus.transcripts=TextGrid")).containsExactlyInAnyOrder(READ);
    }
}
