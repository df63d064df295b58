package org.phonarbor.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.phonarbor.message.Problem;

/** Reads a whole file into memory, unpacking gzip, up to a limit that stops a wrong file from filling the heap. */
public final class BinaryFile {
    private static final int LIMIT_MEGABYTES = 1024;
    private static final int LIMIT = LIMIT_MEGABYTES << 20;

    private BinaryFile() {}

    /** The bytes as they are on the disk. */
    public static byte[] read(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw Problem.of("io.folder").in(file).toException();
            }
            if (Files.size(file) > LIMIT) {
                throw Problem.of("io.tooLarge", LIMIT_MEGABYTES).in(file).toException();
            }
            return Files.readAllBytes(file);
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    /** The bytes, unpacked if they are gzip. */
    public static byte[] readUnpacked(Path file) {
        byte[] bytes = read(file);
        if (bytes.length < 3 || bytes[0] != 0x1f || bytes[1] != (byte) 0x8b || bytes[2] != 8) {
            return bytes;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            byte[] unpacked = in.readNBytes(LIMIT);
            if (in.read() >= 0) {
                throw Problem.of("io.tooLarge", LIMIT_MEGABYTES).in(file).toException();
            }
            return unpacked;
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    /** Up to {@code count} bytes from the start, to tell a format by its content. */
    public static byte[] head(Path file, int count) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(count);
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }
}
