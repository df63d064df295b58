package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Authorship;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;

class CorrectCommandTest extends CommandTestBase {
    @TempDir
    Path root;

    private Path project;

    @BeforeEach
    void train() {
        project = TrainedProjects.in(root).folder();
    }

    @Test
    void aligningAgainKeepsTheFixedBoundaryAndFindsTheTrueOthers() {
        List<Segment> truth =
                SyntheticCorpus.write(root.resolve("same"), 1, 1).timed().get("s0/u0");
        Utterance utterance = corpus().require("s0/u0");
        List<Segment> even = new ArrayList<>(List.of(new Segment(0, 0.05, "sil")));
        truth.forEach(phone -> even.add(new Segment(0.05 * even.size(), 0.05 * (even.size() + 1), phone.text())));
        even.add(new Segment(0.05 * even.size(), utterance.seconds(), "sil"));
        new CorrectedBoundaries(project)
                .save(
                        utterance,
                        new Annotation(
                                new Segmentation(List.of(), even, List.of()), Authorship.NONE.withAccepted(true)));

        assertThat(run("correct", project, "--utterance", "s0/u0", "--boundary", "0.05=0.09", "--realign"))
                .as(err.toString())
                .isZero();

        List<Segment> placed = new CorrectedBoundaries(project)
                .of(utterance)
                .orElseThrow()
                .segments()
                .phones();
        assertThat(placed)
                .map(Segment::text)
                .isEqualTo(even.stream().map(Segment::text).toList());
        assertThat(placed.get(1).start()).isEqualTo(0.09);
        assertThat(IntStream.range(1, truth.size())
                        .mapToDouble(k -> Math.abs(
                                placed.get(k + 1).start() - truth.get(k).start()))
                        .average()
                        .orElseThrow())
                .isLessThan(0.03);
    }

    @Test
    void labelsAndBoundariesAreAddedAndRemoved() {
        assertThat(run("correct", project, "--utterance", "s0/u0", "--add-boundary", 0.06, "--label", "0.07=ʔ"))
                .as(err.toString())
                .isZero();
        assertThat(phonesOf("s0/u0").get(1)).returns(0.06, Segment::start).returns("ʔ", Segment::text);
        assertThat(run("correct", project, "--utterance", "s0/u0", "--remove-boundary", 0.06))
                .isZero();
        assertThat(phonesOf("s0/u0")).noneMatch(phone -> phone.text().equals("ʔ"));
        assertThat(run("correct", project, "--utterance", "s0/u0", "--add-boundary", 99))
                .isEqualTo(1);
        assertThat(err.toString()).contains("not within s0/u0");
    }

    @Test
    void aWordIsReplacedEverywhereWithItsPunctuationAndNoOtherWord() {
        TestFiles.text(root.resolve("corpus/s0/u0.lab"), "“Aim,” aims aim.");
        TestFiles.text(root.resolve("corpus/s1/u0.lab"), "usa aim");
        assertThat(run("correct", project, "--replace", "aim=ami")).isZero();
        assertThat(Stream.of("s0/u0", "s1/u0"))
                .map(id -> corpus().require(id).transcript().text())
                .containsExactly("“ami,” aims ami.", "usa ami");
        assertThat(run("correct", project, "--replace", "aim=ami")).isEqualTo(1);
    }

    @Test
    void aMissingTextASexAndAPronunciationAreStoredInTheProject() {
        Folders.discard(root.resolve("corpus/s2/u1.lab"));
        Folders.discard(root.resolve("corpus/s2/u2.lab"));
        assertThat(run("correct", project, "--utterance", "s2/u1", "--text", "ami usa isa", "--sex", "s2=f"))
                .as(err.toString())
                .isZero();
        assertThat(run("correct", project, "--word", "mia", "--phones", "m a", "--instead"))
                .isZero();

        assertThat(corpus().require("s2/u1"))
                .returns("s2", Utterance::speaker)
                .returns("ami usa isa", each -> each.transcript().text());
        assertThat(corpus().findings())
                .filteredOn(finding -> finding.kind() == Finding.Kind.AUDIO_WITHOUT_TEXT)
                .map(Finding::subject)
                .containsExactly("s2/u2");
        assertThat(corpus().sexOf("s2")).isEqualTo(Sex.FEMALE);
        assertThat(inputs().lexicon().find("mia").orElseThrow().pronunciations())
                .containsExactly(Pronunciation.of("m", "a"));
        assertThat(root.resolve("corpus/s2/u1.lab")).doesNotExist();
        assertThat(run("correct", project, "--word", "mia", "--undo")).isZero();
        assertThat(inputs().lexicon().find("mia").orElseThrow().pronunciations())
                .hasSize(2);
    }

    @Test
    void whatPraatChangedIsTakenInAndAFileThatItOnlySavedIsNot() throws IOException, InterruptedException {
        Path grids = root.resolve("grids");
        assertThat(run("align", project, "--out", grids)).isZero();
        Programs.praat(
                root,
                "Read from file: \"grids/s0/u0.TextGrid\"\nInsert boundary: 2, 0.05\nSet interval text: 2, 2, \"ʔ\"\nSet interval text: 1, 2, \"other\"\nSave as text file: \"grids/s0/u0.TextGrid\"\n"
                        + "Read from file: \"grids/s0/u1.TextGrid\"\nSave as short text file: \"grids/s0/u1.TextGrid\"\n");

        assertThat(run("correct", project, "--take-in", grids)).isZero();

        assertThat(err.toString()).contains("one utterance");
        assertThat(corpus().require("s0/u0").transcript().text()).startsWith("other ");
        assertThat(run("align", project, "--out", root.resolve("again"))).isZero();
        assertThat(TextGridReader.read(root.resolve("again/s0/u0.TextGrid"))
                        .tiers()
                        .get(1)
                        .intervals()
                        .get(1))
                .returns(0.05, TextGrid.Interval::start)
                .returns("ʔ", TextGrid.Interval::text);
    }

    private List<Segment> phonesOf(String id) {
        return new CorrectedBoundaries(project)
                .of(corpus().require(id))
                .orElseThrow()
                .segments()
                .phones();
    }

    private Corpus corpus() {
        return inputs().corpus();
    }

    private TrainingInputs inputs() {
        return ProjectInputs.read(Project.open(project), new Workers(1), Progress.NONE);
    }
}
