package org.phonarbor.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.Phonarbor;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;

class FuzzTest {
    @Test
    void everyParserGivesAResultOrAClearErrorInASmallHeap(@TempDir Path folder)
            throws IOException, InterruptedException {
        Programs.sox("--version");
        assertThat(Programs.run(Path.of("."), Programs.java("256m", Fuzzer.class, folder, 100, 0)))
                .contains(" 0 faults");
    }

    @Test
    void aFileThatUnpacksToMoreThanTheHeapIsRefused(@TempDir Path folder) throws IOException, InterruptedException {
        Path bomb = folder.resolve("hmmdefs.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bomb))) {
            for (int megabyte = 0; megabyte < 300; megabyte++) {
                out.write(new byte[1 << 20]);
            }
        }
        Path runs = TestFiles.text(
                folder.resolve("runs"),
                "~o <VECSIZE> 1 <USER>\n"
                        + IntStream.range(0, 32_767)
                                .mapToObj(m -> "~m b" + (m + 1) + " <MEAN> 1 0 <VARIANCE> 1 1\n")
                                .collect(Collectors.joining())
                        + IntStream.range(0, 5000)
                                .mapToObj(s -> "~s s" + s + " <NUMMIXES> 32767 <TMIX> b 3.05185e-5*32767\n")
                                .collect(Collectors.joining()));
        Path line = TestFiles.text(folder.resolve("line.lab"), "a\n" + "a".repeat(1_000_001));
        Path zipped =
                TestFiles.bytes(folder.resolve("zipped.xlsx"), TimedTexts.workbook(" ".repeat(40 << 20), Map.of()));
        Path cells = TestFiles.bytes(
                folder.resolve("cells.xlsx"),
                TimedTexts.workbook("<row><c r=\"XFD1\"><v>1</v></c></row>".repeat(50_000), Map.of()));
        Path tags = TestFiles.text(folder.resolve("tags.eaf"), "<ANNOTATION_DOCUMENT>" + "<a/>\n".repeat(2_000_000));
        Path words = TestFiles.text(folder.resolve("words.dict"), "word w er d\n".repeat(250_000));
        for (Path file : List.of(bomb, runs, line, zipped, cells, tags, words)) {
            Process process = new ProcessBuilder(Programs.java("256m", Phonarbor.class, "inspect", file))
                    .redirectErrorStream(true)
                    .start();
            assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .contains(file.toString(), "than the limit of");
        }
    }
}
