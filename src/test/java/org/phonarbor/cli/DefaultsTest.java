package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.experiment.Sweep;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

/** What happens when no option is given, and when one is given that equals a default. */
class DefaultsTest extends CommandTestBase {
    @TempDir
    Path root;

    private Path corpus;
    private Path folder;

    @BeforeEach
    void write() {
        corpus = SyntheticCorpus.write(root, 6, 8).folder();
        folder = root.resolve("project");
    }

    @Test
    void theEnglishSampleHasWhatANewProjectOnItsCorpusGets() {
        Project sample = Project.open(Path.of("projects-sample/english-prompts"));

        assertThat(NewProject.settingsFor(sample.pathOf(Keys.CORPUS).orElseThrow(), Preset.ALIGNMENT, Progress.NONE)
                        .with(Keys.CORPUS, "corpus")
                        .with(Keys.DICTIONARY, "english.dict"))
                .isEqualTo(sample.settings());
    }

    @Test
    void eachUseTakesItsOwnStage() {
        run("new", folder, "--corpus", corpus);
        run("train", folder);

        assertThat(stageOf("align", folder, "--out", root.resolve("grids"))).isEqualTo("mono-1");
        assertThat(stageOf("export", folder, root.resolve("model"))).isEqualTo("mono-1");
        assertThat(stageOf("recognize", folder)).isEqualTo("tied-1");
    }

    @ParameterizedTest
    @ValueSource(ints = {350, 351})
    void aGivenThresholdIsObeyed(int threshold) {
        run("new", folder, "--corpus", corpus);
        run("train", folder);
        assertThat(read().require(Stage.TIED).threshold()).isNotEqualTo(threshold);

        run("train", folder, "--set", "tying.threshold=" + threshold);

        assertThat(read().require(Stage.TIED).threshold()).isEqualTo(threshold);
    }

    @Test
    void givenFewestExamplesAreObeyedUnderSmoothing() {
        TestFiles.text(root.resolve("words.dict"), SyntheticCorpus.DICTIONARY + "rare r a\n");
        TestFiles.text(corpus.resolve("s0/u0.lab"), "rare " + TextFile.read(corpus.resolve("s0/u0.lab")));
        run("new", folder, "--corpus", corpus, "--set", "heldOut.fraction=0");
        run("train", folder, "--until", "pause");
        String anyExampleCounts = new StageFolder(read().require("pause").folder()).log();

        run("train", folder, "--until", "pause", "--set", "training.minExamples=3");

        assertThat(anyExampleCounts).doesNotContainPattern("[1-9]\\d* states");
        assertThat(new StageFolder(read().require("pause").folder()).log()).containsPattern("3 states");
    }

    @Test
    void aStageThatASmallCorpusLeavesOutIsSwitchedOnByName() {
        run("new", folder, "--corpus", corpus);

        assertThat(run("train", folder, "--until", "mono-2")).isZero();
        assertThat(err.toString()).contains("mono.mixtures is now 2");
        assertThat(run("train", folder, "--until", "ptm")).isZero();
        assertThat(read().project().settings().get(Keys.PTM_MIXTURES))
                .as("a minute of speech cannot train codebooks of 64")
                .isOne();
    }

    @Test
    void featuresWithNoLevelStillTrain() {
        run("new", folder, "--corpus", corpus, "--features", "mfcc+delta");

        assertThat(run("train", folder, "--until", "mono-1")).isZero();
        assertThat(err.toString()).contains("training starts flat");
    }

    @Test
    void aProjectWithTheOldDefaultsIsOfferedTheNewOnesAndKeepsItsModels() throws IOException {
        TestFiles.copyTree(TestFiles.resource("projects/format-4"), folder);
        List<StageSummary> models = read().finished();

        run("align", folder, "--out", root.resolve("grids"));
        assertThat(err.toString()).contains("--new-defaults");
        assertThat(run("train", folder, "--new-defaults")).isZero();

        assertThat(err.toString()).contains("--variant defaults");
        assertThat(read().finished()).isNotEmpty().isEqualTo(models);
        Variant better = Variant.read(Project.open(folder).variant("defaults"), Workers.allCores(), Progress.NONE);
        assertThat(better.stageFor(Use.ALIGNING).warnings()).isEmpty();
        assertThat(better.project().settings().get(Keys.START)).isEqualTo(Modes.Start.MAPPED);
        assertThat(better.project().analysis().dynamics().deltaWindow()).isOne();
        assertThat(better.project().analysis().frames().windowMs())
                .as("what the user had set")
                .isEqualTo(20);
        assertThat(run("train", folder, "--new-defaults")).isZero();
        assertThat(Project.open(folder).variantNames()).containsExactly("defaults");
    }

    @Test
    void aSweepKeepsVariantsWithOtherFeaturesOffItsCurve() {
        run("new", folder, "--corpus", corpus, "--set", "tied.mixtures=2", "--set", "tying.threshold=100");
        run("train", folder);
        run("train", folder, "--variant", "lda", "--set", "tied.lda=true");

        assertThat(Sweep.run(Project.open(folder), List.of(), Workers.allCores(), Progress.NONE)
                        .points())
                .map(Sweep.Point::variant)
                .containsOnly("main");
    }

    private String stageOf(Object... arguments) {
        assertThat(run(Stream.concat(Arrays.stream(arguments), Stream.of("--json"))
                        .toArray()))
                .isZero();
        return out.toString().replaceAll("(?s).*\"stage\" ?: ?\"([^\"]*)\".*", "$1");
    }

    private Variant read() {
        return Variant.read(Project.open(folder), Workers.allCores(), Progress.NONE);
    }
}
