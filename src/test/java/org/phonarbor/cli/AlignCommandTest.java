package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.Segment;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TextGridWriter;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;

class AlignCommandTest extends CommandTestBase {
    @TempDir
    Path root;

    private Path project;
    private Path corpus;
    private Path aligned;

    @BeforeEach
    void train() {
        project = TrainedProjects.in(root).folder();
        corpus = root.resolve("corpus");
        aligned = root.resolve("aligned");
    }

    @Test
    void gridsHaveTheSpokenPhonesAndEndWithTheSound() throws IOException, InterruptedException {
        assertThat(run("align", project, "--corpus", corpus, "--out", aligned, "--states"))
                .isZero();

        SyntheticCorpus.write(root.resolve("again"), 10, 8).spoken().forEach((id, phones) -> {
            TextGrid grid = TextGridReader.read(aligned.resolve(id + ".TextGrid"));
            assertThat(grid.tiers()).map(TextGrid.Tier::name).containsExactly("words", "phones", "states");
            assertThat(labelsOf(grid, 1))
                    .filteredOn(phone -> !Phones.isPause(phone))
                    .isEqualTo(phones);
            assertCovers(grid, AudioFile.info(corpus.resolve(id + ".wav")).seconds());
            // The synthetic speech starts after an eighth of a second.
            assertThat(grid.tiers().get(0).intervals().get(1).start()).isCloseTo(0.125, within(0.03));
        });
        assertThat(Table.read(aligned.resolve("segments.csv"), List.of("tier")).rows())
                .filteredOn(row -> row.get("tier").equals("words"))
                .hasSize(240);
        assertThat(Programs.throughPraat(aligned.resolve("s0/u0.TextGrid"), root)
                        .tiers())
                .hasSize(3);
    }

    @Test
    void anExportAndItsBareFilesAlignLikeTheProject() throws IOException {
        Path export = root.resolve("export");
        run("export", project, export);
        run("align", project, "--out", aligned, "--format", "mlf");
        String expected = Files.readString(aligned.resolve("aligned.mlf"));

        assertThat(run(
                        "align",
                        export,
                        "--corpus",
                        corpus,
                        "--out",
                        root.resolve("a"),
                        "--format",
                        "mlf",
                        "--threads",
                        1))
                .isZero();
        assertThat(run(
                        "align",
                        export.resolve("hmmdefs"),
                        "--boundaries",
                        "viterbi",
                        "--hmmlist",
                        export.resolve("hmmlist"),
                        "--dictionary",
                        root.resolve("words.dict"),
                        "--corpus",
                        corpus,
                        "--out",
                        root.resolve("b"),
                        "--format",
                        "mlf"))
                .isZero();

        assertThat(expected)
                .containsPattern(
                        "\"\\*\\*/s0/u0.lab\"\n0 1\\d00000 sil -\\d+\\.\\d{6}\n\\d+ \\d+ [a-z] -[\\d.]+ [a-z]{3,4}\n");
        assertThat(root.resolve("a/aligned.mlf")).hasContent(expected);
        assertThat(root.resolve("b/aligned.mlf")).hasContent(expected);
    }

    @Test
    void anExportKeepsFeaturesThatHtkCannotNameAndItsSpelling() throws IOException {
        Path other = root.resolve("other");
        run(
                "new",
                other,
                "--corpus",
                corpus,
                "--features",
                "mfcc+laif2",
                "--set",
                "dictionary.spelling=true",
                "--set",
                "laif.before=8",
                "--set",
                "training.iterations=3");
        run("train", other, "--until", "mono-1");
        run("export", other, root.resolve("export"));
        TestFiles.text(corpus.resolve("s0/u0.lab"), "amisu mia");

        assertThat(run("align", other, "--out", aligned, "--format", "lab", "--states"))
                .isZero();
        assertThat(run(
                        "align",
                        root.resolve("export"),
                        "--corpus",
                        corpus,
                        "--out",
                        root.resolve("a"),
                        "--format",
                        "lab",
                        "--states"))
                .isZero();

        assertThat(Files.readString(aligned.resolve("s0/u0.lab")))
                .containsPattern(" s2 -[\\d.]+ a -[\\d.]+ amisu\n")
                .isEqualTo(Files.readString(root.resolve("a/s0/u0.lab")));
    }

    @Test
    void theSpeakersTiersOfALongRecordingAreKeptInOrder() {
        List<Audio> parts = Stream.of("s0/u0", "s1/u0", "s0/u1")
                .map(id -> AudioFile.read(corpus.resolve(id + ".wav")))
                .toList();
        FloatBuffer samples =
                FloatBuffer.allocate(parts.stream().mapToInt(Audio::length).sum());
        parts.forEach(part -> IntStream.range(0, part.length()).forEach(i -> samples.put(part.sample(i))));
        TestFiles.wav(root.resolve("talk/day.wav"), samples.array(), SyntheticCorpus.RATE);
        double first = parts.get(0).seconds();
        double second = first + parts.get(1).seconds();
        double rounded = Math.ceil(100.0 * samples.capacity() / SyntheticCorpus.RATE) / 100;
        UnaryOperator<String> text =
                id -> TextFile.read(corpus.resolve(id + ".lab")).strip();
        TextGrid own = new TextGrid(
                0,
                rounded,
                List.of(
                        new TextGrid.Tier(
                                "Zoe",
                                false,
                                0,
                                rounded,
                                List.of(
                                        new TextGrid.Interval(0, first, ""),
                                        new TextGrid.Interval(first, second, text.apply("s1/u0")),
                                        new TextGrid.Interval(second, rounded, ""))),
                        new TextGrid.Tier("notes", true, 0, rounded, List.of(new TextGrid.Interval(0.5, 0.5, "door"))),
                        new TextGrid.Tier(
                                "Abe",
                                false,
                                0,
                                rounded,
                                List.of(
                                        new TextGrid.Interval(0, first, text.apply("s0/u0")),
                                        new TextGrid.Interval(first, second, ""),
                                        new TextGrid.Interval(second, rounded, text.apply("s0/u1"))))));
        TestFiles.text(root.resolve("talk/day.TextGrid"), TextGridWriter.toText(own));

        assertThat(run("align", project, "--corpus", root.resolve("talk"), "--out", aligned))
                .isZero();

        TextGrid grid = TextGridReader.read(aligned.resolve("day.TextGrid"));
        assertThat(grid.tiers())
                .map(TextGrid.Tier::name)
                .containsExactly("Zoe", "notes", "Abe", "Zoe - words", "Zoe - phones", "Abe - words", "Abe - phones");
        assertThat(String.join(" ", labelsOf(grid, 5)))
                .isEqualTo(String.join(" ", labelsOf(grid, 2)))
                .isEqualTo(text.apply("s0/u0") + " " + text.apply("s0/u1"));
        assertThat(grid.tiers().get(3).intervals().get(1).start()).isCloseTo(first + 0.125, within(0.03));
        assertCovers(grid, (double) samples.capacity() / SyntheticCorpus.RATE);

        // The result can stand in for the input, and is its own perfect reference.
        TestFiles.text(root.resolve("talk/day.TextGrid"), TextGridWriter.toText(grid));
        assertThat(run(
                        "align",
                        project,
                        "--corpus",
                        root.resolve("talk"),
                        "--out",
                        root.resolve("again"),
                        "--reference",
                        aligned))
                .isZero();
        assertThat(out.toString())
                .contains("Aligned 3 of 3")
                .containsPattern("all phones\t\\d+\t0\t0\t0\t100\t100\t100\t100");
    }

    @Test
    void oneBadUtteranceStopsNothingAndEachIsExplained() {
        TestFiles.text(corpus.resolve("s0/u0.lab"), "ami =1+1 isa");
        TestFiles.text(corpus.resolve("s0/u1.lab"), "sumi ".repeat(40));
        TestFiles.text(corpus.resolve("s0/u2.lab"), "");
        TestFiles.text(corpus.resolve("s0/u3.wav"), "not sound");

        assertThat(run("align", project, "--corpus", corpus, "--out", aligned)).isZero();

        assertThat(err.toString())
                .contains(
                        "“spn”: =1+1 (1)",
                        "u1.lab: s0/u1 lasts",
                        "its text needs at least 4.8",
                        "u2.lab: The transcript of s0/u2 has no words",
                        "u3.wav: ");
        assertThat(labelsOf(TextGridReader.read(aligned.resolve("s0/u0.TextGrid")), 1))
                .containsSubsequence("a", "m", "i", "spn", "i", "s", "a");
        assertThat(TextFile.read(aligned.resolve("segments.csv"))).contains(",words,'=1+1,");
        assertThat(Table.read(aligned.resolve("confidence.tsv"), List.of("flags"))
                        .rows()
                        .subList(0, 2))
                .allMatch(row -> row.get("flags").equals("failed"));
    }

    @Test
    void correctionsAreUsedAndUndoneAndTheUsersFilesStayAsTheyWere() {
        String spoken = TextFile.read(corpus.resolve("s0/u0.lab")).strip();
        TestFiles.text(corpus.resolve("s0/u0.lab"), "wrong");
        Supplier<TextGrid> align = () -> {
            assertThat(run("align", project, "--out", aligned)).isZero();
            return TextGridReader.read(aligned.resolve("s0/u0.TextGrid"));
        };

        assertThat(run("correct", project, "--utterance", "s0/u0", "--text", spoken, "--boundary", "0.12=0.0625"))
                .isZero();
        assertThat(String.join(" ", labelsOf(align.get(), 0))).isEqualTo(spoken);
        assertThat(align.get().tiers()).allMatch(tier -> tier.intervals().get(1).start() == 0.0625);
        assertThat(corpus.resolve("s0/u0.lab")).hasContent("wrong");

        assertThat(run("correct", project, "--utterance", "s0/u0", "--undo")).isZero();
        assertThat(labelsOf(align.get(), 1)).contains("spn");
        assertThat(run("correct", project, "--word", "Wrong", "--phones", "a x"))
                .isOne();
        assertThat(err.toString()).contains("“x” is not a phone", "a i m s u");
        assertThat(run("correct", project, "--word", "Wrong", "--phones", "U S u"))
                .isZero();
        assertThat(labelsOf(align.get(), 1)).containsSubsequence("u", "s", "u").doesNotContain("spn");
    }

    @Test
    void aCorrectedTextGivesWayWhenTheUserEditsTheirOwnFile() {
        run("correct", project, "--utterance", "s0/u0", "--text", "\"ami\" isa");
        Supplier<String> text = () -> Variant.read(Project.open(project), Workers.allCores(), Progress.NONE)
                .inputs()
                .corpus()
                .require("s0/u0")
                .transcript()
                .text();

        assertThat(text.get()).isEqualTo("\"ami\" isa");
        TestFiles.text(corpus.resolve("s0/u0.lab"), "usa");
        assertThat(text.get()).isEqualTo("usa");
    }

    @Test
    void wrongRequestsAreRefusedWithARemedy() {
        assertThat(run("align", project, "--out", corpus, "--format", "lab")).isOne();
        assertThat(err.toString()).contains("Choose a folder of its own");
        assertThat(run("align", project, "--corpus", corpus.resolve("s0"), "--out", aligned, "--reference", root))
                .isOne();
        assertThat(err.toString()).contains("such as u0.TextGrid");
        assertThat(run("align", corpus, "--corpus", corpus, "--out", aligned)).isOne();
        assertThat(err.toString()).contains("neither a project nor an exported model");
        assertThat(run(
                        "align",
                        project,
                        "--out",
                        aligned,
                        "--dictionary",
                        TestFiles.text(root.resolve("x.dict"), "ami #1 #2\n")))
                .isOne();
        assertThat(err.toString()).contains("x.dict: No word of the dictionary is written in the model’s phones");
        assertThat(run("align", project, "--out", aligned, "--pauses", "often")).isEqualTo(2);
        assertThat(run("align", project, "--out", aligned, "--hmmlist", corpus)).isEqualTo(2);
    }

    private static List<String> labelsOf(TextGrid grid, int tier) {
        return AlignmentGrid.segmentsOf(grid.tiers().get(tier), 0, grid.end()).stream()
                .map(Segment::text)
                .toList();
    }

    private static void assertCovers(TextGrid grid, double seconds) {
        assertThat(grid.end()).isEqualTo(seconds);
        assertThat(grid.tiers()).filteredOn(tier -> !tier.points()).allSatisfy(tier -> {
            double reached = 0;
            for (TextGrid.Interval interval : tier.intervals()) {
                assertThat(interval.start()).isEqualTo(reached).isLessThan(interval.end());
                reached = interval.end();
            }
            assertThat(reached).isEqualTo(seconds).isEqualTo(tier.end());
        });
    }
}
