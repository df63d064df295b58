package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.io.Folders;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

class CommandLineTest extends CommandTestBase {
    @TempDir
    Path root;

    @Test
    void goesFromRecordingsToAnExportedModel() throws IOException {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 2, 10);
        Path project = root.resolve("project");
        assertThat(run(
                        "new",
                        project,
                        "--corpus",
                        corpus.folder(),
                        "--set",
                        "mono.mixtures=1",
                        "--set",
                        "training.iterations=3"))
                .isZero();
        assertThat(err.toString()).contains("Using the dictionary " + corpus.dictionary());
        assertThat(run("check", project)).isZero();
        assertThat(out.toString()).contains("20 usable utterances by 2 speakers", "can be trained");
        assertThat(run("train", project, "--until", "tri", "--threads", "1")).isZero();
        assertThat(out.toString().lines().map(line -> line.split(" ")[0]))
                .containsExactly("stage", "flat", "pause", "mono-1", "tri", "Trained", "mono-1");

        assertThat(run("train", project, "--set", "tied.mixtures=2", "--json")).isZero();
        JsonNode stages = new ObjectMapper().readTree(out.toString()).get("stages");
        assertThat(stages)
                .filteredOn(stage -> stage.get("built").asBoolean())
                .map(stage -> stage.get("stage").asText())
                .containsExactly("tied-1", "tied-2");
        assertThat(run("export", project, root.resolve("aligns"), "--json")).isZero();
        assertThat(new ObjectMapper().readTree(out.toString()).get("stage").asText())
                .isEqualTo("mono-1");
        assertThat(run("export", project, root.resolve("out"), "--stage", "tied-2"))
                .isZero();
        assertThat(run("inspect", root.resolve("out"), "--json")).isZero();
        assertThat(new ObjectMapper().readTree(out.toString()).get("gaussians"))
                .isEqualTo(stages.get(6).get("gaussians"));

        Map<String, String> kinds = Map.of(
                "project",
                "Phonarbor project",
                "out/hmmdefs",
                "HTK model file",
                "out/hmmlist",
                "HTK model list",
                "out/trees",
                "HTK tying trees",
                "out/config",
                "HTK configuration",
                "out/dictionary",
                "Pronunciation dictionary",
                "corpus",
                "Corpus",
                "corpus/s0/u0.wav",
                "Recording",
                "corpus/s0/u0.lab",
                "Transcript");
        assertThat(kinds).allSatisfy((file, kind) -> {
            assertThat(run("inspect", root.resolve(file))).isZero();
            assertThat(out.toString()).startsWith(kind);
        });
    }

    @Test
    void writesFeaturesButNeverOverARecording() {
        Path audio = TestFiles.wav(root.resolve("a.wav"), TestFiles.sine(440, 1000, 1, 48_000), 48_000);
        Path other = TestFiles.wav(root.resolve("b.wav"), new float[900], 16_000);
        assertThat(run("features", audio, root.resolve("a.mfc"), "--compress")).isZero();
        assertThat(out.toString()).containsPattern("MFCC_E_D_C_Z\\s+Frames +98\\s+Values per frame +26");
        assertThat(run("features", audio, other)).isOne();
        assertThat(other).hasSize(44 + 1800);
    }

    @Test
    void badInputIsStatusOneWithACauseAndARemedy() {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 1, 2);
        Path project = root.resolve("project");
        assertThat(run(
                        "new",
                        project,
                        "--corpus",
                        corpus.folder(),
                        "--set",
                        "tying.treshold=3",
                        "--set",
                        "heldOut.fraction=2"))
                .isOne();
        assertThat(err.toString())
                .contains("Did you mean tying.threshold?", "from 0 to 0.5")
                .doesNotContain("Exception");
        assertThat(project).doesNotExist();
        assertThat(run(
                        "new",
                        project,
                        "--corpus",
                        corpus.folder(),
                        "--dictionary",
                        TestFiles.text(root.resolve("other"), "x y\n")))
                .isZero();
        assertThat(run("check", project)).isOne();
        assertThat(out.toString()).contains("Prevents training", "Only 0 of the");
        assertThat(run("train", project)).isOne();
        assertThat(run("export", project, root.resolve("out"))).isOne();
        assertThat(err.toString()).contains("Train the project first.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"train", "trian", "new p", "new p --corpus c --sample s", "train p --threads 0", "check p --what"
            })
    void wrongUsageIsStatusTwo(String line) {
        assertThat(run((Object[]) line.split(" "))).isEqualTo(2);
        assertThat(err.toString()).contains("Usage: phonarbor");
    }

    @Test
    void theSampleIsCopiedWithItsLicencesAndHasNothingLeftOut() {
        assertThat(run("new", root.resolve("copy"), "--sample", "english-prompts"))
                .isZero();
        assertThat(Folders.list(root.resolve("copy")))
                .map(Folders::nameOf)
                .contains("LICENSE.audio", "LICENSE.dictionary", "README.md");
        assertThat(run("check", root.resolve("copy"))).isZero();
        assertThat(out.toString()).contains("424 usable utterances").doesNotContain("Left out");
    }

    @Test
    void theHelpBreaksNoWordAtItsApostrophe() {
        assertThat(run("--help")).isZero();
        assertThat(run("learn", "--help")).isZero();
        assertThat(out.toString()).contains("project's", "--knob").doesNotContainPattern("(?m)['’]$");
    }

    @Test
    void onATerminalTheBarRedrawsOneLineAndLeavesNoTrace() throws InterruptedException {
        ProgressBar bar = new ProgressBar(new PrintWriter(err), true);
        bar.describe("flat");
        Thread.sleep(120);
        bar.report(0.5);
        bar.finish();
        assertThat(err.toString()).matches("\r\\[#{12}-{12}]  50%  flat[^\r]*\r +\r");
    }

    @Test
    void aConsoleWithoutPhoneticLettersShowsTheirCodes() {
        ByteArrayOutputStream console = new ByteArrayOutputStream();

        Terminal.writerOf(console, StandardCharsets.ISO_8859_1).println("ʃ æ ?");

        assertThat(console.toString(StandardCharsets.ISO_8859_1).strip()).isEqualTo("<U+0283> æ ?");
    }
}
