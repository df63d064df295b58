package org.phonarbor.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.testing.TestFiles;

class FileNamesTest {
    @TempDir
    Path folder;

    @Test
    void windowsGetsNoNameThatItRefusesAndNoTwoAlike() {
        List<String> ids =
                List.of("con.lab", "NUL", "aux/1.lab", "com1 .lab", "a?_1.lab", "a*_1.lab", "a:b.lab", "b./c");

        List<Path> files =
                ids.stream().map(id -> FileNames.in(folder, id, true)).toList();

        assertThat(files).doesNotHaveDuplicates();
        for (Path file : files) {
            TestFiles.text(file, "text");
            assertThat(folder.relativize(file).toString().split("[/\\\\]"))
                    .noneMatch(part -> part.matches("(?i)(con|nul|aux|com1) *(\\..*)?|.*[?*:].*|.*\\."));
        }
        assertThat(files.get(0).toString()).endsWith(".lab");
        assertThat(FileNames.in(folder, "conversation/ʃ_tx@Anna_1.lab", true))
                .isEqualTo(folder.resolve("conversation/ʃ_tx@Anna_1.lab"));
    }

    @Test
    void namesThatDifferInCaseKeepTheirOwnFiles() throws IOException {
        Path upper = TestFiles.text(FileNames.in(folder, "Anna.lab"), "upper");
        if (!Files.exists(folder.resolve("anna.lab"))) {
            assertThat(FileNames.in(folder, "anna.lab")).isEqualTo(folder.resolve("anna.lab"));
            // A link does what a file system does that ignores case.
            Files.createSymbolicLink(folder.resolve("anna.lab"), upper);
        }

        TestFiles.text(FileNames.in(folder, "anna.lab"), "lower");

        assertThat(FileNames.in(folder, "Anna.lab")).hasContent("upper");
        assertThat(FileNames.in(folder, "anna.lab")).hasContent("lower");
        assertThat(FileNames.unmarked(FileNames.in(folder, "anna.lab"))).isEqualTo("anna.lab");
    }

    @Test
    void aFolderThatCannotBeRenamedIsCopied() {
        TestFiles.text(folder.resolve("draft/stage.toml"), "summary");
        TestFiles.text(folder.resolve("draft/trees"), "new trees");
        // No system renames a folder over one that holds a file.
        TestFiles.text(folder.resolve("stage/trees"), "old trees");

        Folders.renameOrCopy(folder.resolve("draft"), folder.resolve("stage"), "stage.toml");

        assertThat(folder.resolve("stage/trees")).hasContent("new trees");
        assertThat(folder.resolve("stage/stage.toml")).hasContent("summary");
    }
}
