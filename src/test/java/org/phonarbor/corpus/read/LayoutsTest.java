package org.phonarbor.corpus.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.corpus.Sex;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;

class LayoutsTest extends CorpusTestBase {
    @Test
    void commonVoiceUsesItsValidatedClipsAndItsQuotesAreText() {
        sounds("clips/a.mp3", "clips/b.mp3", "clips/c.mp3");
        String header = "client_id\tpath\tsentence\tup_votes\tgender\n";
        text("validated.tsv", header + "x1\ta.mp3\t\"One (two)\t2\tfemale_feminine\nx2\tb.mp3\tthree\" four\t2\t\n");
        text("invalidated.tsv", header + "x3\tc.mp3\twrong\t0\t\n");

        assertThat(read()).containsExactly("x1 0.00-4.00 One|(two)", "x2 0.00-4.00 three|four");
        assertThat(inputs.corpus().sexOf("x1")).isEqualTo(Sex.FEMALE);
        assertThat(findings()).contains("invalidated.tsv", "c.mp3");
    }

    @Test
    void ljSpeechUsesItsTextInWords() {
        sounds("wavs/LJ001-0001.wav", "wavs/LJ001-0002.wav");
        text("metadata.csv", "LJ001-0001|\"In 14, a|\"In fourteen, a\nLJ001-0002|book\"|book\"\n");

        assertThat(read()).containsExactly("corpus 0.00-4.00 In|fourteen|a", "corpus 0.00-4.00 book");
        assertThat(findings()).isEmpty();
    }

    @Test
    void libriSpeechHasASpeakerAboveItsChapters() {
        sounds("train/19/198/19-198-0000.flac", "train/19/227/19-227-0000.flac");
        text("train/19/198/19-198.trans.txt", "19-198-0000 ONE TWO\n");
        text("train/19/227/19-227.trans.txt", "19-227-0000 THREE\n");
        text("SPEAKERS.TXT", ";ID  |SEX| SUBSET |MINUTES| NAME\n19   | F | train | 25.19 | A Reader\n");

        assertThat(read()).containsExactly("19 0.00-4.00 ONE|TWO", "19 0.00-4.00 THREE");
        assertThat(inputs.corpus().sexOf("19")).isEqualTo(Sex.FEMALE);
        assertThat(findings()).isEmpty();
    }

    @Test
    void aWorkbookMayNameRecordingsByAUniqueBaseName() {
        sounds("day1/u1.wav", "day1/u2.wav", "day2/u2.wav");
        TestFiles.bytes(
                file("list.xlsx"),
                TimedTexts.workbook(
                        List.of(List.of("File", "Text"), List.of("u1.wav", "one"), List.of("u2.wav", "two"))));

        assertThat(read()).containsExactly("day1 0.00-4.00 one");
        assertThat(findings())
                .contains(
                        "list.xlsx:3",
                        Path.of("day1/u2.wav").toString(),
                        Path.of("day2/u2.wav").toString());
    }

    @Test
    void textsMayLieInAFolderBesideTheSounds() {
        sounds("wav/p1/u.wav", "wav/p2/u.wav");
        text("txt/p1/u.txt", "one");
        text("txt/p2/u.txt", "two");

        assertThat(read()).containsExactly("p1 0.00-4.00 one", "p2 0.00-4.00 two");
    }

    @ParameterizedTest
    @ValueSource(strings = {",", "\t", ";"})
    void aQuotedCellMayHoldALineBreakOrATab(String separator) {
        sounds("a.wav", "b.wav");
        text("transcripts.csv", "file,text\na,\"one\ntwo\"\nb,\"three\tfour\"\n".replace(",", separator));

        assertThat(read()).containsExactly("corpus 0.00-4.00 one|two", "corpus 0.00-4.00 three|four");
    }

    @Test
    void theSpeakerMayStandInTheNameAndANoteOffersIt() {
        Stream.of("f02_item1", "m01_item1").forEach(this::utterance);

        assertThat(speakers()).containsExactly("corpus", "corpus");
        assertThat(findings()).contains("f02, m01", "part:1");
        assertThat(speakers("corpus.speakers=part:1")).containsExactly("f02", "m01");
        assertThat(speakers("corpus.speakers=characters:1")).containsExactly("f", "m");
    }

    @Test
    void theSpeakerMayBeAFolderFurtherUp() {
        Stream.of("m001/pb/a", "m001/sd/a", "m002/pb/a", "m002/sd/a").forEach(this::utterance);

        assertThat(speakers()).hasSize(4).doesNotHaveDuplicates();
        assertThat(findings()).contains("m001, m002", "folder:1");
        assertThat(speakers("corpus.speakers=folder:1")).containsExactly("m001", "m001", "m002", "m002");
    }

    @Test
    void whateverLooksLikeSpeechOrTextAndIsNotUsedIsNamed() {
        utterance("u");
        sounds("memo.dat", "lone.mp4");
        text("interview.docx", "PK");
        text("notes.txt", "a windy day");
        text("words.csv", "a,b\n1,2\n");
        text("gone.srt", "1\n00:00:00,000 --> 00:00:01,000\none\n");
        text("photo.jpg", "JFIF");

        assertThat(read()).hasSize(1);
        assertThat(findings())
                .contains("memo.dat", "lone.mp4", "interview.docx", "notes.txt", "words.csv", "gone.srt")
                .doesNotContain("photo");
    }

    @Test
    void decomposedAccentsInPathsAreUsedAsWritten() {
        String name = "Zoe\u0308";
        sounds(name + "/u.wav");
        text(name + "/wav.scp", "u " + file(name + "/u.wav") + "\n");
        text(name + "/text", "u one\n");

        read("corpus.folder=" + file(name));
        assertThat(ProjectInputs.read(Project.open(root.resolve("p0")), new Workers(1), Progress.NONE)
                        .corpus()
                        .utterances())
                .singleElement()
                .extracting(each -> each.recording().file())
                .isEqualTo(file(name + "/u.wav"));
    }

    private void utterance(String id) {
        sounds(id + ".wav");
        text(id + ".lab", "one");
    }

    private List<String> speakers(String... assignments) {
        return read(assignments).stream().map(line -> line.split(" ")[0]).toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '=',
            value = {
                "metadata.csv=u|One|One|checked",
                "metadata.csv=u,one, two",
                "list.tsv=u\tAnna\t0.2\t1.5",
                "u.csv='speaker,start,end\nAnna,1,2\nBen,2,3'"
            })
    void aTableWhoseTextCannotBeToldIsNamedAndNotGuessed(String name, String content) {
        sounds("u.wav");
        text(name, content);

        assertThat(read()).isEmpty();
        assertThat(findings()).contains(name);
    }

    @Test
    void aSpeakerMayChangeCaseWithinOneRecordingsTable() {
        sounds("u.wav");
        text("u.csv", "speaker,start,end,text\nAnna,0,1,one\nANNA,2,3,two\n");
        assertThat(speakers()).containsExactly("Anna", "Anna");
    }
}
