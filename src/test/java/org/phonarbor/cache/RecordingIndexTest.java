package org.phonarbor.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.audio.Headerless;
import org.phonarbor.corpus.Recording;
import org.phonarbor.io.Folders;
import org.phonarbor.testing.TestFiles;

class RecordingIndexTest {
    @TempDir
    Path root;

    @Test
    void twoCorporaDoNotEvictEachOther() throws IOException {
        Path one = sound("one/a.wav");
        Path other = sound("other/a.wav");
        TestFiles.settle();
        examine(one, null);
        examine(other, null);
        examine(other, new Headerless(8000, ByteOrder.BIG_ENDIAN));
        // The index is written again only when it had to read a file.
        Path index = Files.setLastModifiedTime(root.resolve("cache/recordings"), FileTime.fromMillis(0));

        assertThat(examine(one, null).info().samples()).isEqualTo(8000);
        assertThat(examine(other, null).info().samples()).isEqualTo(8000);
        assertThat(Files.getLastModifiedTime(index).toMillis()).isZero();
    }

    @Test
    void aChangedFileIsReadAgain() {
        Path file = sound("a.wav");
        examine(file, null);

        TestFiles.wav(file, TestFiles.sine(200, 1000, 0.25, 16_000), 16_000);

        assertThat(examine(file, null).info().samples()).isEqualTo(4000);
    }

    @Test
    void aDeletedFileIsForgotten() {
        examine(sound("gone.wav"), null);
        Folders.discard(root.resolve("gone.wav"));

        examine(sound("kept.wav"), null);

        assertThat(root.resolve("cache/recordings"))
                .content(StandardCharsets.ISO_8859_1)
                .contains("kept.wav")
                .doesNotContain("gone.wav");
    }

    private Path sound(String name) {
        return TestFiles.wav(root.resolve(name), TestFiles.sine(200, 1000, 0.5, 16_000), 16_000);
    }

    private Recording examine(Path file, Headerless headerless) {
        RecordingIndex index = new RecordingIndex(new Cache(root.resolve("cache")), headerless);
        Recording recording = index.examine(file);
        index.save();
        return recording;
    }
}
