package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.io.Folders;
import org.phonarbor.plot.Plot;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.study.SpeakerSpread;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.RecognitionRun;

/** The stages of LDA, MLLT and speaker-adaptive training, from training to use. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RecognitionPresetTest extends CommandTestBase {
    private Path root;
    private Settings settings;
    private Project project;

    @BeforeAll
    void train(@TempDir Path folder) {
        root = folder;
        SyntheticCorpus corpus = SyntheticCorpus.ofTwoSexes(root, 6, 16, 1);
        settings = Preset.RECOGNITION
                .settings()
                .with(Keys.CORPUS, corpus.folder().toString())
                .with(Keys.DICTIONARY, corpus.dictionary().toString())
                .with(Keys.TIED_MIXTURES, 2);
        project = Project.create(root.resolve("p"), settings);
        assertThat(run("train", project.folder(), "--threads", 2)).as("%s", err).isZero();
    }

    @Test
    void oneThreadAndAPauseOnTheWayChangeNoByte() throws IOException {
        Project other = Project.create(root.resolve("other"), settings);
        run("train", other.folder(), "--threads", 1, "--until", "mllt");
        run("train", other.folder(), "--threads", 1);

        for (String stage : List.of("lda", "mllt", "sat-2")) {
            try (Stream<Path> files =
                    Files.list(variantOf(project).require(stage).folder())) {
                assertThat(files.filter(file -> file.getFileName().toString().matches("hmmdefs|transforms.*")))
                        .hasSize(2)
                        .allSatisfy(file -> assertThat(file)
                                .hasSameBinaryContentAs(
                                        variantOf(other).require(stage).folder().resolve(file.getFileName())));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"lda, mllt", "tied-2, sat-1", "sat-1, sat-2"})
    void aTransformDoesNotLowerTheLikelihoodWithItsJacobian(String before, String after) {
        Variant variant = variantOf(project);

        assertThat(variant.require(after).iterations().get(0).training())
                .isGreaterThanOrEqualTo(variant.require(before).last().training());
    }

    @Test
    void theTransformsDrawTheSpeakersTogether() {
        List<Plot> plots = SpeakerSpread.of(
                TrainedStage.of(variantOf(project), variantOf(project).require("sat-2")), Progress.NONE);

        assertThat(plots).hasSize(2);
        assertThat(widthOf(plots.get(1))).isLessThan(widthOf(plots.get(0)));
        assertThat(run("figure", project.folder(), "speakers", root.resolve("speakers.png")))
                .isZero();
    }

    @Test
    void aStateAfterLdaHasTheSpectrumOfItsFrames() throws IOException {
        run("figure", project.folder(), "spectra", root.resolve("s.csv"), "--phone", "s", "--state", 3);

        String[] peak = Files.readAllLines(root.resolve("s.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .max(Comparator.comparingDouble(cells -> Double.parseDouble(cells[3])))
                .orElseThrow();
        assertThat(Double.parseDouble(peak[2])).as("the tones of s").isBetween(2700.0, 4500.0);
    }

    @Test
    void theExportNamesAStageThatWorks() {
        assertThat(run("export", project.folder(), root.resolve("htk"))).isZero();
        assertThat(root.resolve("htk/hmmdefs")).doesNotExist();
        assertThat(err.toString()).contains("LDA", "tied-1");
        assertThat(run("export", project.folder(), root.resolve("htk"), "--stage", "tied-1"))
                .isZero();
        assertThat(Folders.list(root.resolve("htk")))
                .map(Folders::nameOf)
                .contains("hmmdefs")
                .doesNotContain("transformed.hmmdefs", "transforms.tsv");
    }

    @Test
    void recognitionSaysItsSizeAndNeedsNoOption() {
        assertThat(run("recognize", project.folder(), "--out", root.resolve("heard.trn")))
                .isZero();
        assertThat(err.toString()).contains("The search has 6 words and");
        assertThat(out.toString()).contains("Word error rate 0.0 %");
    }

    @Test
    void an4HasFewerErrorsThanWithKaldi() {
        Path an4 = ReferenceData.path("corpora/an4");
        Variant trained = TrainedProjects.trained(Project.create(
                root.resolve("an4"),
                Preset.RECOGNITION
                        .settings()
                        .with(Keys.CORPUS, an4 + "/train")
                        .with(Keys.DICTIONARY, an4 + "/an4.dict")
                        .with(Keys.TEST_CORPUS, an4 + "/dev")));

        assertThat(RecognitionRun.of(ReadyModel.of(trained, Use.ALIGNING), Workers.allCores(), Progress.NONE)
                        .result()
                        .words()
                        .rate()
                        .percent())
                .isLessThanOrEqualTo(7.5);
    }

    private static Variant variantOf(Project own) {
        return Variant.read(own, Workers.allCores(), Progress.NONE);
    }

    private static double widthOf(Plot plot) {
        return plot.series().stream()
                .map(phone -> phone.points().stream().mapToDouble(Plot.Point::x).summaryStatistics())
                .mapToDouble(all -> all.getMax() - all.getMin())
                .sum();
    }
}
