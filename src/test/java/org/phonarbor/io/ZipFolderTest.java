package org.phonarbor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.message.InputException;
import org.phonarbor.testing.TestFiles;

class ZipFolderTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(strings = {"../outside", "model/../../outside", "..\\outside"})
    void aPathThatLeadsOutsideIsRefusedBeforeAnythingIsWritten(String name) throws IOException {
        Path zip = zipOf(10, "model/hmmdefs", name);

        assertThatThrownBy(() -> ZipFolder.resolve(zip, root.resolve("cache")))
                .hasMessageContaining("leads out of its folder");
        assertThat(Folders.list(root)).containsExactly(zip);
    }

    @Test
    void theLimitHoldsForAllTheFilesTogether() throws IOException {
        Path zip = zipOf(600, "model/macros", "model/hmmdefs");

        assertThatThrownBy(() -> ZipFolder.resolve(zip, root.resolve("cache"), 1000))
                .hasMessageContaining("holds more than");
        assertThat(ZipFolder.resolve(zip, root.resolve("cache"), 1200).resolve("hmmdefs"))
                .hasSize(600);
    }

    @Test
    void aFileOfCompressIsUnpackedUpToTheLimit() {
        // After the header, the 9-bit codes 97, 257 and 258 stand for a, aa and aaa.
        int codes = 97 | 257 << 9 | 258 << 18;
        Path packed = TestFiles.bytes(
                root.resolve("hmmdefs.Z"),
                ByteBuffer.allocate(7)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(new byte[] {0x1f, (byte) 0x9d, (byte) 0x90})
                        .putInt(codes)
                        .array());
        Path longer = TestFiles.bytes(
                root.resolve("longer.Z"),
                ByteBuffer.allocate(11)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(new byte[] {0x1f, (byte) 0x9d, (byte) 0x90})
                        .putLong(codes | 259L << 27 | 260L << 36 | 261L << 45 | 262L << 54)
                        .array());

        assertThat(BinaryFile.readUnpacked(packed)).asString().isEqualTo("aaaaaa");
        assertThatThrownBy(() -> BinaryFile.readUnpacked(longer, 20))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("more than the limit");
    }

    private Path zipOf(int bytes, String... names) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(root.resolve("model.zip")))) {
            for (String name : names) {
                out.putNextEntry(new ZipEntry(name));
                out.write(new byte[bytes]);
            }
        }
        return root.resolve("model.zip");
    }
}
