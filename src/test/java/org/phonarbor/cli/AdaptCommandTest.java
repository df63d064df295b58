package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.read.layout.AdicFile;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.io.TextFile;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;

class AdaptCommandTest extends CommandTestBase {
    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(strings = {"mono-2", "tied-2", "ptm"})
    void anAdaptedModelFitsItsSpeakerBetterAndIsKept(String stage) {
        Path project = TrainedProjects.in(root).folder();
        assertThat(run("train", project, "--set", "ptm.mixtures=2")).isZero();
        assertThat(run(
                        "adapt",
                        project,
                        "--stage",
                        stage,
                        "--speaker",
                        "s0",
                        "--utterances",
                        6,
                        "--method",
                        "cmllr+map",
                        "--out",
                        root.resolve("adapted"),
                        "--keep",
                        "s0",
                        "--figure",
                        root.resolve("shifts.csv")))
                .as(err::toString)
                .isZero();
        assertThat(out.toString()).contains("Adapted to 6 utterances", "(6 test items)");
        assertThat(TextFile.lines(root.resolve("shifts.csv")))
                .hasSize(1 + MmfReader.read(root.resolve("adapted/hmmdefs")).gaussianCount());

        double adapted = fitOf(root.resolve("adapted"));
        assertThat(adapted)
                .isGreaterThan(fitOf(project, "--stage", stage) + 100)
                .isEqualTo(fitOf(project, "--variant", "s0"));
        assertThat(fitOf(project, "--stage", stage, "--adapt", "map"))
                .isGreaterThan(fitOf(project, "--stage", stage) + 100);
    }

    @Test
    void aModelWithNoDictionaryIsAdaptedExportedAndReadAgain() throws IOException {
        Path project = TrainedProjects.in(root).folder();
        assertThat(run("settings", project, "--set", "dictionary.spelling=true"))
                .isZero();
        assertThat(run("export", project, root.resolve("bare"))).isZero();
        Files.delete(root.resolve("bare/dictionary"));
        Files.delete(root.resolve("corpus/s0/u1.lab"));
        assertThat(run(
                        "adapt",
                        root.resolve("bare"),
                        "--corpus",
                        root.resolve("corpus/s0"),
                        "--utterances",
                        6,
                        "--out",
                        root.resolve("adapted")))
                .as(err::toString)
                .isZero();
        assertThat(err.toString()).contains("One recording has no transcript");
        assertThat(fitOf(root.resolve("adapted"))).isGreaterThan(fitOf(root.resolve("bare")));
    }

    @Test
    void theToolkitsFlagsAndListGiveTheSameModel() throws IOException {
        Path project = TrainedProjects.in(root).folder();
        Path export = root.resolve("export");
        assertThat(run("export", project, export)).isZero();
        byte[] wav = Files.readAllBytes(root.resolve("corpus/s0/u0.wav"));
        ByteBuffer big = ByteBuffer.allocate(wav.length - 44);
        big.asShortBuffer()
                .put(ByteBuffer.wrap(wav, 44, wav.length - 44)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asShortBuffer());
        TestFiles.bytes(root.resolve("speech/u0.ad"), big.array());
        TestFiles.bytes(root.resolve("one/u0.wav"), wav);
        assertThat(run("features", root.resolve("one/u0.wav"), root.resolve("speech/u0.mfc")))
                .isZero();
        String phones = String.join(
                " ", SyntheticCorpus.write(root.resolve("again"), 1, 1).spoken().get("s0/u0"));
        TestFiles.text(root.resolve("one/u0.lab"), "all");
        assertThat(run(
                        "adapt",
                        export,
                        "--corpus",
                        root.resolve("one"),
                        "--dictionary",
                        TestFiles.text(root.resolve("one.dict"), "all " + phones),
                        "--method",
                        "vfs",
                        "--passes",
                        2,
                        "--tau",
                        3,
                        "--neighbours",
                        4,
                        "--out",
                        root.resolve("ours")))
                .isZero();

        for (String input : List.of("rawfile", "mfccfile")) {
            Path list = TestFiles.text(
                    root.resolve("speech/word.adic"),
                    "[間]　sil " + phones + " sil\r\n" + (input.equals("rawfile") ? "u0.ad" : "u0.mfc") + "\r\n");
            assertThat(run(
                            "adapt",
                            "-h",
                            export.resolve("hmmdefs"),
                            "-hlist",
                            export.resolve("hmmlist"),
                            "-adic",
                            list,
                            "-input",
                            input,
                            "-it",
                            2,
                            "-tau",
                            3,
                            "-lambda",
                            5,
                            "-K",
                            4,
                            "-o",
                            root.resolve("theirs")))
                    .as(err::toString)
                    .isZero();
            ModelAssertions.assertClose(
                    HmmList.read(export.resolve("hmmlist"), MmfReader.read(root.resolve("theirs"))),
                    ModelFiles.of(root.resolve("ours")).hmms(),
                    1e-3);
        }
    }

    @Test
    void aFileAboveAnyWordOfTheListIsNamed() {
        Path list = TestFiles.text(root.resolve("bad.adic"), "\nu0.ad\n");
        assertThatThrownBy(
                        () -> AdicFile.read(list, file -> Recording.glance(file, null), new Workers(1), Progress.NONE))
                .hasMessageContaining("bad.adic:2");
    }

    @Test
    void whatCannotBeAdaptedToIsNamed() {
        Path project = TrainedProjects.in(root).folder();
        assertThat(run("adapt", project, "--speaker", "anna", "--out", root.resolve("adapted")))
                .isEqualTo(1);
        assertThat(err.toString()).contains("anna", "s0, s1");
        assertThat(run("adapt", project)).isEqualTo(2);
        TestFiles.text(root.resolve("corpus/s0/u0.lab"), "unheard of");
        assertThat(run("adapt", project, "--speaker", "s0", "--utterances", 1, "--out", root.resolve("adapted")))
                .isEqualTo(1);
        assertThat(root.resolve("adapted")).doesNotExist();
        assertThat(run(
                        "adapt",
                        project,
                        "--speaker",
                        "s0",
                        "--utterances",
                        1,
                        "--unsupervised",
                        "--out",
                        root.resolve("adapted")))
                .isZero();
    }

    /** The log likelihood of one speaker's aligned speech. */
    private double fitOf(Object... model) {
        assertThat(run(Stream.of(
                                Stream.of("align"),
                                Stream.of(model),
                                Stream.of(
                                        "--corpus",
                                        root.resolve("corpus/s0"),
                                        "--format",
                                        "mlf",
                                        "--out",
                                        root.resolve("labels")))
                        .flatMap(each -> each)
                        .toArray()))
                .as(err::toString)
                .isZero();
        return TextFile.lines(root.resolve("labels/aligned.mlf")).stream()
                .map(TextFile::fields)
                .filter(fields -> fields.size() > 3)
                .mapToDouble(fields -> Double.parseDouble(fields.get(3)))
                .sum();
    }
}
