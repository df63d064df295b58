package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.TestFiles;

/**
 * Runs the shell blocks of the README and the tutorial as they are written, on some of the English sample. Maven's
 * lines are left out, since one of them is running this test.
 */
class ManualCommandsIT {
    private static final Pattern BLOCK = Pattern.compile("(?s)```sh\n(.*?)```");
    private static final int RECORDINGS = 40;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/tutorial.md"})
    void theyLeadFromRecordingsToTextGrids(String page) throws IOException, InterruptedException {
        assumeTrue(File.separatorChar == '/', "the commands are for a Unix shell");
        Path sample = Path.of("projects-sample/english-prompts");
        Files.copy(sample.resolve("english.dict"), folder.resolve("words.dict"));
        Files.createSymbolicLink(folder.resolve("target"), Path.of("target").toAbsolutePath());
        for (Table.Row row : Table.read(sample.resolve("corpus/transcripts.tsv"), List.of("file", "text"))
                .rows()
                .subList(0, RECORDINGS)) {
            Path sound = sample.resolve("corpus").resolve(row.get("file"));
            Path copy = folder.resolve("recordings/anna").resolve(Folders.nameOf(sound));
            TestFiles.bytes(copy, Files.readAllBytes(sound));
            TestFiles.text(Path.of(copy.toString().replace(".flac", ".txt")), row.get("text"));
        }
        List<String> script = Stream.of(
                        Stream.of(
                                "set -e", "shopt -s expand_aliases", "export JAVA_TOOL_OPTIONS=-Dphonarbor.home=home"),
                        commandsOf("README.md").filter(line -> line.startsWith("alias ")),
                        commandsOf(page).filter(line -> !line.startsWith("mvn ")))
                .flatMap(lines -> lines)
                .toList();
        assertThat(script).anyMatch(line -> line.startsWith("phonarbor train"));
        TestFiles.text(folder.resolve("commands"), String.join("\n", script));

        Programs.run(folder, List.of("bash", "commands"));

        assertThat(Folders.list(folder.resolve("grids/anna")))
                .filteredOn(file -> file.toString().endsWith(".TextGrid"))
                .hasSize(RECORDINGS);
    }

    private static Stream<String> commandsOf(String page) {
        return BLOCK.matcher(TextFile.read(Path.of(page)))
                .results()
                .flatMap(block -> block.group(1).lines());
    }
}
