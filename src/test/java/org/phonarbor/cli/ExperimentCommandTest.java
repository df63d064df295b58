package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.ReadyAnalysis;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TrainedProjects;

/** The experiments on synthetic speech, whose women have tones that are 15 % higher. */
class ExperimentCommandTest extends CommandTestBase {
    @TempDir
    Path root;

    private SyntheticCorpus train;
    private SyntheticCorpus test;

    @BeforeEach
    void writeSpeech() {
        train = SyntheticCorpus.ofTwoSexes(root.resolve("train"), 6, 6, 1);
        test = SyntheticCorpus.ofTwoSexes(root.resolve("test"), 2, 6, 2);
    }

    @Test
    void laifTrainsOnOneSexAndTestsOnTheOther() {
        test = train;
        List<Table.Row> rows = table("laif");
        assertThat(rows).hasSize(18);
        assertThat(rows)
                .map(row -> row.get("condition") + " " + row.get("items"))
                .containsOnly("matched 108", "men-to-women 54", "women-to-men 54");
        assertThat(rows.get(6).cells()).containsEntry("features", "mfcc").containsEntry("paper_errors", "27.29");
        assertThat(err.toString())
                .as("only the matched models heard their test speech")
                .containsOnlyOnce("were trained on")
                .contains("36 of the 36");
    }

    @Test
    void laifWithNoSexesOrDictionaryUsesWordsAndSaysWhatIsLeftOut() throws IOException {
        Files.delete(train.folder().resolve("speakers.tsv"));
        Files.delete(train.dictionary());
        assertThat(table("laif", "--set", "model.wordStates=8"))
                .map(row -> row.get("condition"))
                .hasSize(6)
                .containsOnly("matched");
        assertThat(err.toString()).contains("whole words", "Men to women is left out", "speakers.tsv");
    }

    @Test
    void adaptationTriesEveryMethodAndTestsOnTheOtherHalf() {
        List<Table.Row> rows = table("adaptation", "--set", "corpus.sex=male", "--amounts", "1,50");
        assertThat(rows)
                .map(row -> row.get("method"))
                .containsOnly(
                        "none",
                        "map",
                        "map-vfs",
                        "vfs",
                        "mllr",
                        "cmllr",
                        "vtln",
                        "controlled-1",
                        "controlled-2",
                        "controlled-3",
                        "controlled-4",
                        "controlled-5");
        assertThat(rows)
                .map(row -> row.get("utterances") + " " + row.get("items"))
                .containsOnly("0 18", "1 18", "3 18");
        assertThat(err.toString()).contains("no more than 3").doesNotContain("were trained on");
    }

    @Test
    void vtlnFindsTheWomensFactor() {
        List<Table.Row> rows =
                table("vtln", "--set", "corpus.sex=male", "--amounts", 3, "--figure", root.resolve("vtln.svg"));
        assertThat(rows).map(row -> row.get("trial")).containsOnly("utterances", "factor", "channels", "warp-channels");
        assertThat(rows)
                .filteredOn(row -> row.get("trial").equals("utterances")
                        && row.get("method").equals("vtln-search")
                        && !row.get("speakers").equals("all"))
                .hasSize(2)
                .allSatisfy(row -> assertThat(number(row, "factor"))
                        .isCloseTo(row.get("speakers").equals("female") ? 1.15 : 0.98, within(0.03)));
        assertThat(TextFile.read(root.resolve("vtln.svg"))).contains("all-pass");
    }

    @Test
    void aFinishedModelIsTakenAndItsTrainingSpeechIsNoticed() {
        Path project = TrainedProjects.trained(Project.create(root.resolve("project"), train.settings()))
                .project()
                .folder();
        assertThat(run(
                        "experiment",
                        "adaptation",
                        "--model",
                        project,
                        "--stage",
                        "mono-1",
                        "--test",
                        train.folder(),
                        "--adapt",
                        test.folder(),
                        "--amounts",
                        2,
                        "--json"))
                .as(err::toString)
                .isZero();
        assertThat(out.toString()).contains("\"items\" : 36");
        assertThat(err.toString()).contains("were trained on", "s2 has no speech to adapt to");
    }

    @Test
    void mistakesAreNamedBeforeAnyWork() {
        assertThat(run("experiment", "vtnl", "--train", train.folder(), "--test", test.folder()))
                .isEqualTo(1);
        assertThat(err.toString()).contains("laif, adaptation, vtln");
        assertThat(run("experiment", "laif", "--test", test.folder())).isEqualTo(2);
        assertThat(run("experiment", "vtln", "--train", train.folder(), "--test", test.folder(), "--amounts", "few"))
                .isEqualTo(2);
        assertThat(run(
                        "experiment",
                        "laif",
                        "--train",
                        train.folder(),
                        "--test",
                        test.folder(),
                        "--out",
                        test.folder().resolve("speakers.tsv")))
                .isEqualTo(1);
        assertThat(test.folder().resolve("speakers.tsv")).content().startsWith("speaker");
    }

    @ParameterizedTest
    @CsvSource({"ipa, vtln-search+map", "ipa, vtln+cmllr+mllr", "lpcc-12k, vtln-search", "mfcc-12k, vtln-allpass+vfs"})
    void aWarpedModelIsExportedWithItsAnalysis(String analysis, String method) {
        Path project = TrainedProjects.trained(Project.create(
                        root.resolve("project"),
                        ReadyAnalysis.named(analysis)
                                .applyTo(train.settings())
                                .with(Keys.SEX, Modes.Sexes.MALE)
                                .with(Keys.HELD_OUT, 0.0)))
                .project()
                .folder();
        Path woman = test.folder().resolve("s1");
        assertThat(run("factors", project, "--corpus", woman, "--method", "vtln-search"))
                .as(err::toString)
                .isZero();
        assertThat(Double.parseDouble(out.toString().strip().replaceAll("(?s).*\t", "")))
                .isCloseTo(1.15, within(0.03));
        assertThat(run(
                        "adapt",
                        project,
                        "--corpus",
                        woman,
                        "--method",
                        method,
                        "--out",
                        root.resolve("adapted"),
                        "--plot",
                        "matrix",
                        "--figure",
                        root.resolve("b.png")))
                .as(err::toString)
                .isZero();
        assertThat(TextFile.read(root.resolve("adapted/config")).contains("WARPFREQ = 0.8"))
                .isEqualTo(method.startsWith("vtln-search"));
        assertThat(run("factors", root.resolve("adapted"), "--corpus", woman, "--method", "vtln-search"))
                .as(err::toString)
                .isZero();
        assertThat(Double.parseDouble(out.toString().strip().replaceAll("(?s).*\t", "")))
                .isCloseTo(1, within(0.06));
    }

    private List<Table.Row> table(String name, Object... options) {
        Path file = root.resolve("table.tsv");
        assertThat(run(Stream.concat(
                                Stream.of(
                                        "experiment",
                                        name,
                                        "--train",
                                        train.folder(),
                                        "--test",
                                        test.folder(),
                                        "--out",
                                        file,
                                        "--set",
                                        "training.iterations=3",
                                        "--set",
                                        "experiment.mixtures=1"),
                                Stream.of(options))
                        .toArray()))
                .as(err::toString)
                .isZero();
        return Table.read(file, List.of("errors", "items")).rows();
    }

    private static double number(Table.Row row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
