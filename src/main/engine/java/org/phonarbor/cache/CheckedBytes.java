package org.phonarbor.cache;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Checksums;

/** Files that end in a checksum, so that a damaged one is simply not used. */
public final class CheckedBytes {
    private CheckedBytes() {}

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Writer {
        void writeTo(DataOutputStream out) throws IOException;
    }

    /** Reads what its {@link Writer} wrote. */
    @FunctionalInterface
    public interface Reader<T> {
        T readFrom(DataInputStream in) throws IOException;
    }

    public static void write(Path file, Writer writer) {
        AtomicFile.writeCache(file, withChecksum(writer));
    }

    public static AtomicFile.Content withChecksum(Writer writer) {
        return stream -> {
            CheckedOutputStream checked = new CheckedOutputStream(stream, new CRC32C());
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(checked));
            writer.writeTo(out);
            out.flush();
            new DataOutputStream(stream).writeInt((int) checked.getChecksum().getValue());
        };
    }

    /** Empty if the file is missing or damaged. */
    public static <T> Optional<T> read(Path file, Reader<T> reader) {
        try {
            return read(Files.readAllBytes(file), reader);
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    static <T> Optional<T> read(byte[] bytes, Reader<T> reader) {
        try {
            int length = bytes.length - Integer.BYTES;
            boolean whole = length >= 0
                    && (int) Checksums.of(ByteBuffer.wrap(bytes, 0, length))
                            == ByteBuffer.wrap(bytes).getInt(length);
            return whole
                    ? Optional.of(reader.readFrom(new DataInputStream(new ByteArrayInputStream(bytes, 0, length))))
                    : Optional.empty();
        } catch (IOException unusable) {
            return Optional.empty();
        }
    }
}
