package org.phonarbor.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.corpus.HeldOut;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

class ProjectInputsTest {
    @TempDir
    Path root;

    @Test
    void everyFaultIsFoundAtOnceAndTheRestStaysUsable() throws IOException {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 1, 10);
        Path folder = corpus.folder().resolve("s0");
        TestFiles.text(folder.resolve("u0.lab"), "ami sumy sumy");
        // Where case is ignored, a move that changes only that does nothing.
        Files.move(Files.move(folder.resolve("u1.lab"), folder.resolve("moved")), folder.resolve("U1.lab"));
        TestFiles.wav(folder.resolve("u2.wav"), new float[1600], 16_000);
        TestFiles.bytes(folder.resolve("u3.wav"), Arrays.copyOf(Files.readAllBytes(folder.resolve("u3.wav")), 5000));
        TestFiles.text(folder.resolve("u4.lab"), " ... ");
        TestFiles.text(folder.resolve("._u5.wav"), "junk");
        TestFiles.text(corpus.folder().resolve("README.txt"), "About");
        TestFiles.text(corpus.dictionary(), SyntheticCorpus.DICTIONARY + "zu z u\n");

        TrainingInputs inputs = read(corpus.settings());
        assertThat(inputs.obstacles()).isEmpty();
        assertThat(inputs.checked().usable()).hasSize(5);
        assertThat(inputs.findings())
                .filteredOn(finding -> finding.severity() == Finding.Severity.LEFT_OUT)
                .extracting(Finding::kind)
                .containsExactly(
                        Kind.UNKNOWN_WORD,
                        Kind.AUDIO_WITHOUT_TEXT,
                        Kind.TEXT_WITHOUT_AUDIO,
                        Kind.BAD_AUDIO,
                        Kind.BAD_TEXT,
                        Kind.TOO_SHORT);
        assertThat(inputs.findings().stream()
                        .map(finding -> finding.problem().toString())
                        .collect(Collectors.joining("\n")))
                .contains(
                        "u0.lab: “sumy” is not in the dictionary; it occurs 2 times",
                        "Did you mean sumi?",
                        "Did you mean s0/U1?",
                        "s0/u2 lasts 0.10 s",
                        "cut short",
                        "The phone z never occurs");
    }

    @Test
    void aTableGivesTheSameCorpusAsFilesBesideTheAudio() throws IOException {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 2, 2);
        List<Utterance> beside = read(corpus.settings()).corpus().utterances();
        List<String> names = List.of("s0/u0.wav", "s0\\u1.WAV", "./s1/u0", corpus.folder() + "/s1/u1.wav");
        TestFiles.text(
                corpus.folder().resolve("transcripts.tsv"),
                "file\ttext\n"
                        + IntStream.range(0, 4)
                                .mapToObj(i -> names.get(i) + "\t"
                                        + beside.get(i).transcript().text() + "\n")
                                .collect(Collectors.joining()));
        TestFiles.text(corpus.folder().resolve("speakers.tsv"), "Speaker\tSex\nS1\tF\n");
        Corpus table = readAgain().corpus();
        Function<Utterance, String> content = utterance -> utterance.id() + " " + utterance.speaker() + " "
                + utterance.transcript().text();
        assertThat(table.utterances())
                .map(content)
                .containsExactlyElementsOf(beside.stream().map(content).toList());
        assertThat(table.findings()).map(Finding::kind).containsExactly(Kind.TWO_TRANSCRIPTS);
        assertThat(List.of(table.sexOf("s0"), table.sexOf("s1"))).containsExactly(Sex.UNKNOWN, Sex.FEMALE);
    }

    @Test
    void aSpeakersNameMayChangeItsCaseWithinATable() {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 1, 2);
        TestFiles.text(
                corpus.folder().resolve("transcripts.tsv"),
                "file\tspeaker\ttext\ns0/u0\tAnna\tami\ns0/u1\tanna\tisa\n");
        assertThat(read(corpus.settings()).corpus().utterances())
                .extracting(Utterance::speaker)
                .containsExactly("Anna", "Anna");
    }

    @Test
    void aTextGridsTiersAreSpeakersAndItsIntervalsUtterances() throws IOException {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 1, 1);
        TestFiles.wav(corpus.folder().resolve("talk.wav"), TestFiles.sine(300, 1000, 3, 44_100), 44_100);
        TestFiles.text(corpus.folder().resolve("talk.TextGrid"), """
                File type = "ooTextFile"
                Object class = "TextGrid"
                0 9 <exists> 2
                "IntervalTier" "Ana" 0 9 2 0 0.5 "" 0.5 1.5 "ami"
                "IntervalTier" "Ben" 0 9 2 1 3 "isa usa" 3 9 "mia"
                """);
        Corpus read = read(corpus.settings()).corpus();
        assertThat(read.utterances())
                .map(utterance ->
                        utterance.id() + " " + utterance.speaker() + " " + utterance.start() + " " + utterance.end())
                .endsWith("talk_1_0002 Ana 22050 66150", "talk_2_0001 Ben 44100 132300");
        assertThat(read.findings())
                .singleElement()
                .satisfies(finding ->
                        assertThat(finding.problem().toString()).contains("talk.TextGrid:5", "outside the recording"));
    }

    @Test
    void allMissingInputsAreNamedTogether() {
        Settings settings =
                Preset.STANDARD.settings().with(Keys.CORPUS, root + "/moved").with(Keys.QUESTIONS, root + "/gone.hed");
        assertThat(read(settings).obstacles())
                .map(Problem::toString)
                .satisfiesExactly(
                        first -> assertThat(first).contains("dictionary.file"),
                        second -> assertThat(second).contains("moved", "corpus.folder"),
                        third -> assertThat(third).contains("gone.hed"));
    }

    @Test
    void wholeSpeakersAreHeldOutWhenThereAreEnough() {
        HeldOut heldOut = read(SyntheticCorpus.write(root, 20, 2).settings()).heldOut();
        assertThat(heldOut.speakers()).hasSize(2);
        assertThat(heldOut.utteranceIds())
                .hasSize(4)
                .allMatch(id -> heldOut.speakers().contains(id.split("/")[0]));
    }

    @Test
    void utterancesAreHeldOutWhenSpeakersAreFew() {
        HeldOut heldOut = read(SyntheticCorpus.write(root, 3, 10).settings()).heldOut();
        assertThat(heldOut.speakers()).isEmpty();
        assertThat(heldOut.utteranceIds()).hasSize(3);
    }

    @Test
    void questionsInTheOtherLetterCaseStillApply() {
        Path file = TestFiles.text(root.resolve("q.hed"), "QS V { A-*,I-* }\nQS X { *+ZH }\n");
        TrainingInputs inputs =
                read(SyntheticCorpus.write(root, 1, 20).settings().with(Keys.QUESTIONS, file.toString()));
        assertThat(inputs.questions().questions().get(0).patterns()).containsExactly("a-*", "i-*");
        assertThat(inputs.findings())
                .filteredOn(finding -> finding.kind() == Kind.UNUSED_QUESTION)
                .extracting(Finding::subject)
                .containsExactly("X");
    }

    private TrainingInputs read(Settings settings) {
        Project.create(root.resolve("project"), settings);
        return readAgain();
    }

    private TrainingInputs readAgain() {
        return ProjectInputs.read(Project.open(root.resolve("project")), new Workers(2), Progress.NONE);
    }
}
