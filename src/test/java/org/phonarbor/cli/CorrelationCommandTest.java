package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.Htk;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

/** The stages with codebooks and the frame correlation, on synthetic speech. */
class CorrelationCommandTest extends CommandTestBase {
    @TempDir
    Path root;

    private SyntheticCorpus corpus;
    private Path project;

    @BeforeEach
    void create() {
        corpus = SyntheticCorpus.write(root, 10, 6);
        project = Project.create(
                        root.resolve("project"),
                        corpus.settings().with(Keys.CODES, 32).with(Keys.ENERGY_CODES, 8))
                .folder();
    }

    @ParameterizedTest
    @ValueSource(strings = {"discrete", "semi-continuous", "tied-1"})
    void eachKindAlignsAndRecognisesUnderEachSource(String stage) {
        succeed("train", project, "--until", stage);
        Path file = root.resolve("s1.pairs");
        succeed(
                "correlate",
                project,
                "--stage",
                stage,
                "--corpus",
                corpus.folder().resolve("s1"),
                "--out",
                file);
        Set<Double> fits = new HashSet<>();
        for (Object source : List.of("none", "general", "speaker", file)) {
            succeed(
                    "recognize",
                    project,
                    "--stage",
                    stage,
                    "--correlation",
                    source,
                    "--out",
                    root.resolve("heard.trn"));
            assertThat(out.toString()).contains("Word error rate 0.0 %");
            succeed("evaluate", project, "--stage", stage, "--correlation", source);
            assertThat(err.toString()).containsPattern("Mean accuracy (9\\d|100)\\.\\d % over 5 phones");
            fits.add(fitOf(project, "--stage", stage, "--correlation", source));
        }
        assertThat(fits).hasSize(4);
        succeed(
                "figure",
                project,
                "constraint",
                root.resolve("state.csv"),
                "--stage",
                stage,
                "--phone",
                "a",
                "--time",
                0.3,
                "--own-speaker");
        assertThat(root.resolve("state.csv")).content().contains("Given the frame before");
    }

    @Test
    void aSpeakersStatisticsAreKeptButNeverScoreTheirOwnSpeech() {
        succeed("train", project, "--until", "discrete");
        double fromTheOthers = fitOf(project, "--stage", "discrete", "--correlation", "speaker");
        succeed("correlate", project, "--stage", "discrete", "--speaker", "s0");
        assertThat(fitOf(project, "--stage", "discrete", "--correlation", "speaker"))
                .isEqualTo(fromTheOthers);

        Path other = SyntheticCorpus.ofTwoSexes(root.resolve("other"), 1, 9, 5).folder();
        succeed("correlate", project, "--stage", "discrete", "--speaker", "s0", "--corpus", other);
        Path kept = Path.of(out.toString().strip().replaceAll("^Wrote |\\.$", ""));
        assertThat(fitOf(project, "--stage", "discrete", "--correlation", "speaker"))
                .isNotEqualTo(fromTheOthers)
                .isEqualTo(fitOf(project, "--stage", "discrete", "--correlation", kept));
        succeed("inspect", kept);
        assertThat(out.toString()).containsPattern("Utterances:? +9");

        assertThat(run("recognize", project, "--correlation", kept)).isEqualTo(1);
        assertThat(err.toString()).contains("Gather them again");
        assertThat(run("recognize", project, "--correlation", corpus.dictionary()))
                .isEqualTo(1);
        assertThat(run("correlate", project, "--out", corpus.dictionary())).isEqualTo(1);
        assertThat(run("recognize", project, "--stage", "discrete", "--adapt")).isEqualTo(1);
        assertThat(err.toString()).contains("no Gaussians to adapt");
    }

    @ParameterizedTest
    @CsvSource({
        "discrete, mfcc+delta+denergy",
        "discrete, mfcc+energy+delta+denergy+accel",
        "semi-continuous, mfcc+delta+denergy",
        "semi-continuous, mfcc+c0+delta",
        "discrete, fbank+delta"
    })
    void htkScoresOurExportsAsWeDo(String stage, String features) throws IOException, InterruptedException {
        succeed("train", project, "--until", stage, "--set", "analysis.features=" + features);
        Path export = root.resolve("export");
        succeed("export", project, export, "--stage", stage);
        assertThat(fitOf(export)).isEqualTo(fitOf(project, "--stage", stage));
        succeed("import", project, export);
        assertThat(fitOf(project, "--variant", "imported")).isEqualTo(fitOf(export));

        Htk.assumeInstalled();
        Path sound = corpus.folder().resolve("s0/u0.wav");
        Path alone = TestFiles.text(root.resolve("alone/u0.lab"), TextFile.read(sound.resolveSibling("u0.lab")))
                .getParent();
        Files.copy(sound, alone.resolve("u0.wav"));
        TestFiles.text(
                export.resolve("words.mlf"),
                "#!MLF!#\n\"*.lab\"\n" + String.join("\n", TextFile.fields(TextFile.read(alone.resolve("u0.lab"))))
                        + "\n.\n");
        Htk.run(
                export,
                "HVite -a -m -b <s> -c 1000 -C config -H hmmdefs -I words.mlf -i theirs.mlf dictionary hmmlist "
                        + sound);
        succeed("align", export, "--corpus", alone, "--format", "mlf", "--out", export);
        assertThat(sumOf(export.resolve("aligned.mlf"))).isCloseTo(sumOf(export.resolve("theirs.mlf")), within(2.0));
    }

    @Test
    void anInterruptedDiscreteStageResumesToTheSameModelAlsoWithBands() {
        succeed("train", project, "--until", "discrete", "--set", "training.band=1");
        Project again =
                Project.create(root.resolve("again"), Project.open(project).settings());
        AtomicBoolean stop = new AtomicBoolean();
        Progress stopping = new Progress() {
            @Override
            public void report(double fraction) {}

            @Override
            public void describe(String activity) {
                stop.set(activity.startsWith("discrete: iteration 3"));
            }

            @Override
            public boolean isCancelled() {
                return stop.get();
            }
        };
        assertThatThrownBy(
                        () -> new TrainingJob(again, new Workers(1), TrainingListener.NONE).run("discrete", stopping))
                .isInstanceOf(CancellationException.class);
        succeed("train", again.folder(), "--until", "discrete");
        assertThat(err.toString()).containsIgnoringCase("resum");
        Function<Project, Path> model = own -> Variant.read(own, new Workers(1), Progress.NONE)
                .require("discrete")
                .folder()
                .resolve("hmmdefs");
        assertThat(model.apply(again)).hasSameBinaryContentAs(model.apply(Project.open(project)));
        assertThat(Variant.read(again, new Workers(1), Progress.NONE)
                        .lastFinished()
                        .orElseThrow()
                        .name())
                .isEqualTo("mono-1");
    }

    @Test
    void theExperimentGivesThePapersTable() {
        Path table = root.resolve("table.tsv");
        succeed(
                "experiment",
                "frame-correlation",
                "--train",
                corpus.folder(),
                "--test",
                SyntheticCorpus.ofTwoSexes(root.resolve("test"), 2, 5, 3).folder(),
                "--out",
                table,
                "--set",
                "codebook.size=16",
                "--set",
                "training.iterations=3",
                "--figure",
                root.resolve("table.png"));
        List<Table.Row> rows =
                Table.read(table, List.of("model", "statistics", "accuracy")).rows();
        assertThat(rows)
                .map(row -> row.get("model") + " " + row.get("statistics"))
                .hasSize(9)
                .doesNotHaveDuplicates()
                .contains("semi-continuous general", "discrete none", "continuous speaker");
        assertThat(rows).map(row -> row.get("items")).containsOnly(rows.get(0).get("items"));
        assertThat(rows)
                .allSatisfy(row ->
                        assertThat(Double.parseDouble(row.get("accuracy"))).isBetween(50.0, 100.0));
    }

    /** The log likelihood of one speaker's aligned speech. */
    private double fitOf(Object... model) {
        succeed(Stream.of(
                        Stream.of("align"),
                        Stream.of(model),
                        Stream.of(
                                "--corpus",
                                corpus.folder().resolve("s0"),
                                "--format",
                                "mlf",
                                "--out",
                                root.resolve("labels")))
                .flatMap(each -> each)
                .toArray());
        return sumOf(root.resolve("labels/aligned.mlf"));
    }

    private static double sumOf(Path labels) {
        return TextFile.lines(labels).stream()
                .map(TextFile::fields)
                .filter(fields -> fields.size() > 3)
                .mapToDouble(fields -> Double.parseDouble(fields.get(3)))
                .sum();
    }
}
