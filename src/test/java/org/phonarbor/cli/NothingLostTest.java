package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.TestFiles;

/** No command destroys the user's files, hides a failure, or forgets a recording or a result. */
class NothingLostTest extends CorrectedProjectTestBase {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "bigram PROJECT FILE", "words PROJECT --export FILE", "recognize PROJECT --out FILE",
                        "features SOUND FILE",
                "thresholds PROJECT --write-questions FILE", "figure PROJECT phones FILE", "report PROJECT FILE",
                        "export PROJECT FILE"
            })
    void aCommandReplacesOnlyWhatItWrote(String line) {
        String ending = line.startsWith("figure") ? ".csv" : line.startsWith("report") ? ".html" : ".phonarbor";
        Function<Path, Object[]> with = file -> Arrays.stream(line.split(" "))
                .map(word -> Map.of("PROJECT", project, "SOUND", root.resolve("corpus/s0/u0.wav"), "FILE", file)
                        .getOrDefault(word, Path.of(word)))
                .toArray();
        Path own = TestFiles.text(root.resolve("mine" + ending), "mine");
        assertThat(run(with.apply(own))).isEqualTo(1);
        assertThat(err.toString()).contains(own.toString(), "did not write");
        assertThat(own).hasContent("mine");

        Path result = root.resolve("result" + ending);
        succeed(with.apply(result));
        succeed(with.apply(result));
        TestFiles.text(result, "edited");
        assertThat(run(with.apply(result))).isEqualTo(1);
        assertThat(result).hasContent("edited");
    }

    @Test
    void anInputIsNeverReplacedAndAFolderIsWrittenWholeOrNotAtAll() {
        for (String input : List.of("words.dict", "corpus/s0/u0.lab", "project/project.toml")) {
            String before = TextFile.read(root.resolve(input));
            assertThat(run("bigram", project, root.resolve(input))).isEqualTo(1);
            assertThat(TextFile.read(root.resolve(input))).isEqualTo(before);
        }
        Path own = TestFiles.text(root.resolve("mine/dictionary"), "mine");
        assertThat(run("export", project, root.resolve("mine"))).isEqualTo(1);
        assertThat(Folders.list(root.resolve("mine"))).containsExactly(own);

        succeed("export", project, root.resolve("model"));
        succeed("settings", project, "--set", "dictionary.file=" + root.resolve("model/dictionary"));
        assertThat(run("export", project, root.resolve("model"))).isEqualTo(1);
        assertThat(err.toString()).contains("one of the inputs");

        Path handmade = TestFiles.text(root.resolve("grids/s0/u0.TextGrid"), "handmade");
        assertThat(run("align", project, "--out", root.resolve("grids"))).isEqualTo(1);
        assertThat(handmade).hasContent("handmade");
    }

    @Test
    void aFailedWriteToStandardOutputIsAFailure() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        Terminal terminal = new Terminal(
                Terminal.writerOf(new PrintStream(full), StandardCharsets.UTF_8), new PrintWriter(err), false);
        assertThat(terminal.run("words", project.toString())).isEqualTo(1);
        assertThat(err.toString()).contains("standard output");
    }

    @Test
    void everyRecordingIsCountedAndHasARowWithNoPathOfThisMachine() {
        TestFiles.text(root.resolve("corpus/s0/u0.wav"), "no sound");
        Folders.discard(root.resolve("corpus/s0/u1.lab"));
        TestFiles.text(root.resolve("corpus/s0/u2.lab"), "ami ".repeat(40));

        succeed("align", project, "--out", root.resolve("grids"));

        assertThat(out.toString()).contains("Aligned 77 of 80 utterances; 3 failed");
        Path table = root.resolve("grids/confidence.tsv");
        assertThat(Table.read(table, List.of("flags")).rows())
                .hasSize(80)
                .filteredOn(row -> row.get("flags").equals("failed"))
                .map(row -> row.get("utterance"))
                .containsExactlyInAnyOrder("s0/u0", "s0/u1", "s0/u2");
        assertThat(table).content().contains("u0.wav").doesNotContain(root.toString());
    }

    @Test
    void oldResultsStayInViewWhenRecordingsAreAdded() throws IOException {
        succeed("variants", project, "--score");
        String before = out.toString();
        TestFiles.copyTree(root.resolve("corpus/s0"), root.resolve("corpus/added"));

        succeed("variants", project);
        assertThat(out.toString()).isEqualTo(before.replace("false", "true")).contains("tied-2");
        succeed("report", project, root.resolve("report.html"));
        assertThat(root.resolve("report.html"))
                .content()
                .contains("tied-2 (stale)")
                .doesNotContain("No stage has been trained");
    }

    @Test
    void aProjectFileThatIsCutShortAnywhereIsRefused() {
        Path file = project.resolve("project.toml");
        String whole = TextFile.read(file);
        List<Path> stages = Folders.list(project.resolve("models"));
        for (int length = 0; length < whole.length() - 1; length += 1 + length % 37) {
            TestFiles.text(file, whole.substring(0, length));
            assertThatThrownBy(() -> Project.open(project)).isInstanceOf(InputException.class);
        }
        String earlier = TextFile.read(TestFiles.resource("projects/format-6/project.toml"));
        TestFiles.text(file, earlier.lines().limit(63).collect(Collectors.joining("\n")));
        assertThat(run("train", project)).isEqualTo(1);
        assertThat(err.toString()).contains("project.toml:63", "ends too early");
        assertThat(Folders.list(project.resolve("models"))).isEqualTo(stages);
    }

    @Test
    void aProjectFindsItsCorpusWhetherThatMovesAlongOrStays() throws IOException {
        Path study = Files.createDirectory(root.resolve("study"));
        Path corpus = Files.move(root.resolve("corpus"), study.resolve("corpus"));
        succeed(
                "new",
                study.resolve("p"),
                "--corpus",
                corpus,
                "--dictionary",
                Files.move(root.resolve("words.dict"), study.resolve("words.dict")));
        assertThat(study.resolve("p/project.toml")).content().doesNotContain(root.toString());

        Path moved = Files.move(study, root.resolve("moved"));
        Folders.discard(moved.resolve("p/cache"));
        succeed("check", moved.resolve("p"));
        succeed("check", Files.move(moved.resolve("p"), root.resolve("alone")));
        assertThat(Project.open(root.resolve("alone")).pathOf(Keys.CORPUS)).contains(moved.resolve("corpus"));
    }

    @Test
    void aProjectWithAbsolutePathsFindsACorpusThatMovedAlong(@TempDir Path elsewhere) throws IOException {
        for (String name : List.of("project", "corpus", "words.dict")) {
            Files.move(root.resolve(name), elsewhere.resolve(name));
        }
        succeed("train", elsewhere.resolve("project"));
        assertThat(out.toString()).contains("up to date");
    }
}
