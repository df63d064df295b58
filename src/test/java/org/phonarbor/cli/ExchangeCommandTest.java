package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.io.TextFile;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.testing.Htk;
import org.phonarbor.testing.Julius;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;

/** Models and set-ups on their way to HTK and Julius, and back. */
class ExchangeCommandTest extends CommandTestBase {
    @TempDir
    Path root;

    private Path project;
    private Path corpus;
    private Path export;

    @BeforeEach
    void train() {
        project = TrainedProjects.in(root).folder();
        corpus = root.resolve("corpus");
        export = root.resolve("export");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mono-2", "tied-2", "ptm"})
    void anImportedModelAlignsAsBeforeAndTrainsOn(String stage) {
        succeed("train", project, "--set", "ptm.mixtures=2");
        succeed("export", project, export, "--stage", stage);
        succeed("align", project, "--stage", stage, "--out", root.resolve("before"));
        Path other = root.resolve("other");
        succeed("import", other, export, "--corpus", corpus);
        succeed("align", other, "--out", root.resolve("after"));
        assertThat(root.resolve("after/s3/u2.TextGrid")).hasSameTextualContentAs(root.resolve("before/s3/u2.TextGrid"));

        succeed("train", other);
        assertThat(stage(other, "retrained").gaussians())
                .isEqualTo(stage(project, stage).gaussians());
        assertThat(stage(other, "retrained").last().training())
                .isGreaterThan(stage(project, stage).last().training() - 0.05);
    }

    @Test
    void aModelNeedsNoCorpusToBeSeenAndMayJoinAProjectAsAVariant() {
        succeed("export", project, export);
        succeed("import", root.resolve("bare"), export);
        succeed("figure", root.resolve("bare"), "hmm", root.resolve("a.svg"), "--phone", "a");
        assertThat(root.resolve("a.svg")).isNotEmptyFile();
        succeed("import", project, export, "--variant", "theirs");
        succeed("recognize", project, "--variant", "theirs");
        assertThat(err.toString()).contains("Word error rate 0.0 %");
        assertThat(run("import", project, export, "--variant", "theirs")).isNotZero();
        assertThat(err.toString()).contains("theirs");
    }

    @Test
    void aWrittenSetUpMakesAProjectThatTrainsAlike() {
        succeed("export", project, export, "--setup");
        Path other = root.resolve("other");
        succeed(
                "new",
                other,
                "--scp",
                export.resolve("train.scp"),
                "--mlf",
                export.resolve("mlf,monof"),
                "--config",
                export.resolve("config.mfcc"),
                "--config",
                export.resolve("config.train"),
                "--hed",
                export.resolve("tdc.hed"),
                "--hed",
                export.resolve("mixup02.hed"),
                "--set",
                "training.iterations=4");
        Settings settings = Project.open(other).settings();
        assertThat(List.of(
                        TrainingOptions.threshold(settings),
                        settings.get(Keys.MIN_OCCUPANCY),
                        settings.get(Keys.TIED_MIXTURES)))
                .isEqualTo(List.of(100.0, 20.0, 2));
        succeed("train", other);
        assertThat(stage(other, "tied-2").last().training())
                .isCloseTo(stage(project, "tied-2").last().training(), within(0.5));
    }

    @Test
    void htkTrainsAndTiesWithAWrittenSetUp() throws IOException, InterruptedException {
        Htk.assumeInstalled();
        succeed("export", project, export, "--setup");
        succeed("export", project, export.resolve("tri"), "--stage", "tri");
        String report = Htk.run(
                export, "HERest -T 1 -C config.train -I mlf,tri -S train.scp -H tri/hmmdefs -M . -s stats triphones");
        assertThat(Double.parseDouble(report.replaceFirst("(?s).*average log prob per frame = (\\S+).*", "$1")))
                .isCloseTo(stage(project, "tri").last().training(), within(0.1));
        Htk.run(export, "HHEd -H hmmdefs -w tied tdc.hed triphones");
        assertThat(MmfReader.read(export.resolve("tied")).hmms().named().values().stream()
                        .flatMapToInt(hmm -> IntStream.range(0, hmm.length()).map(hmm::state))
                        .distinct()
                        .boxed()
                        .toList()
                        .size())
                .isCloseTo(stage(project, "tied-1").states(), within(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"*\" -> \"labels\"", "\"*\" => \"labels\""})
    void headerlessAudioAndLabelsElsewhereMakeAProject(String pattern) throws IOException {
        Path setup = root.resolve("setup");
        List<String> script = new ArrayList<>();
        for (int n = 0; n < 8; n++) {
            byte[] wav = Files.readAllBytes(corpus.resolve("s0/u" + n + ".wav"));
            ByteBuffer big = ByteBuffer.allocate(wav.length - 44);
            big.asShortBuffer()
                    .put(ByteBuffer.wrap(wav, 44, wav.length - 44)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .asShortBuffer());
            TestFiles.bytes(setup.resolve("speech/u" + n + ".ad"), big.array());
            script.add("speech/u" + n + ".ad");
            TestFiles.text(
                    setup.resolve((pattern.contains("=>") ? "labels/speech/u" : "labels/u") + n + ".lab"),
                    TextFile.read(corpus.resolve("s0/u" + n + ".lab")).replace(' ', '\n'));
        }
        Path other = root.resolve("other");
        succeed(
                "new",
                other,
                "--dictionary",
                root.resolve("words.dict"),
                "--scp",
                TestFiles.text(setup.resolve("train.scp"), String.join("\n", script)),
                "--mlf",
                TestFiles.text(setup.resolve("words.mlf"), "#!MLF!#\n" + pattern + "\n"),
                "--config",
                TestFiles.text(
                        setup.resolve("config"),
                        "SOURCEFORMAT = NOHEAD\nBYTEORDER = SUN\nSOURCERATE = 625\nTARGETRATE = 100000\nTARGETKIND = MFCC_E_D\n"));
        Utterance read = ProjectInputs.read(Project.open(other), new Workers(1), Progress.NONE)
                .checked()
                .usable()
                .get(3)
                .utterance();
        assertThat(read.transcript().text())
                .isEqualTo(TextFile.read(corpus.resolve("s0/u3.lab")).strip());
        assertThat(read.read().sample(2500))
                .isEqualTo(ByteBuffer.wrap(Files.readAllBytes(setup.resolve("speech/u3.ad")))
                        .getShort(5000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mono-2", "tied-2", "ptm"})
    void juliusRecognisesAWordLoopAndItsBinaryFormReadsBack(String stage) throws IOException, InterruptedException {
        Julius.assumeInstalled();
        succeed("train", project, "--set", "ptm.mixtures=2");
        succeed("export", project, export, "--stage", stage);
        List<Utterance> some = ProjectInputs.read(Project.open(project), new Workers(1), Progress.NONE)
                .corpus()
                .utterances()
                .subList(0, 8);
        assertThat(Julius.recognise(export, some))
                .isEqualTo(some.stream().map(each -> each.transcript().text()).toList());

        Julius.run(export, "mkbinhmm " + (stage.equals("ptm") ? "julius.hmmdefs" : "hmmdefs") + " binary");
        ModelAssertions.assertClose(
                new ModelFiles(List.of(export.resolve("binary")), export.resolve("hmmlist"), null, null, null).hmms(),
                ModelFiles.of(export).hmms(),
                1e-5);
    }

    @Test
    void aDeliveryHasEveryModelAndTrainsCommonStagesOnce() {
        TestFiles.text(
                corpus.resolve("speakers.tsv"),
                "speaker\tsex\n"
                        + IntStream.range(0, 10)
                                .mapToObj(n -> "s" + n + (n < 5 ? "\tmale\n" : "\tfemale\n"))
                                .collect(Collectors.joining()));
        succeed("deliver", project, export, "--states", "16,20", "--mixtures", "1,2");
        for (String group : List.of("male", "female", "gid")) {
            for (int gaussians : List.of(1, 2)) {
                assertThat(Stream.of("s16", "s20", "monof")
                                .map(size -> MmfReader.read(export.resolve(
                                        "model/" + size + "/mix" + gaussians + "/" + group + "/hmmdefs"))))
                        .allSatisfy(model -> assertThat(model.gaussianCount())
                                .isEqualTo(gaussians * model.states().size()))
                        .map(model -> model.states().size())
                        .containsExactly(16 + 3, 20 + 3, 15 + 3);
            }
        }
        assertThat(MmfReader.read(export.resolve("model/PTM/gid/tri/hmmdefs")).codebooks())
                .hasSize(18);
        assertThat(export.resolve("params/tdc.hed")).isNotEmptyFile();
        assertThat(Variant.readAll(Project.open(project), new Workers(1), Progress.NONE).stream()
                        .map(variant -> variant.require("tri").folder())
                        .distinct())
                .hasSize(3);
    }

    private static StageSummary stage(Path folder, String name) {
        return Variant.read(Project.open(folder), new Workers(1), Progress.NONE).require(name);
    }
}
