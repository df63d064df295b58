package org.phonarbor.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/**
 * Reads a whole file into memory, unpacking gzip and compress (.Z), up to a limit that stops a wrong file from filling
 * the heap.
 */
public final class BinaryFile {

    /** The program compress makes codes of 16 bits at most, whose table fits into this. */
    private static final int Z_TABLE_KILOBYTES = 1024;

    private BinaryFile() {}

    /** The bytes as they are on the disk. */
    public static byte[] read(Path file) {
        return read(file, Limits.fileBytes());
    }

    private static byte[] read(Path file, int limit) {
        try {
            if (Files.isDirectory(file)) {
                throw Problem.of("io.folder").in(file).toException();
            }
            if (Files.size(file) > limit) {
                throw tooLarge(file, limit);
            }
            if (Files.isRegularFile(file)) {
                return Files.readAllBytes(file);
            }
            try (InputStream pipe = Files.newInputStream(file)) {
                return readUpTo(limit, pipe, file);
            }
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    /** The bytes, unpacked if gzip or compress has packed them. */
    public static byte[] readUnpacked(Path file) {
        return readUnpacked(file, Limits.fileBytes());
    }

    static byte[] readUnpacked(Path file, int limit) {
        byte[] bytes = read(file, limit);
        boolean packed = bytes.length >= 3 && bytes[0] == 0x1f;
        boolean gzip = packed && bytes[1] == (byte) 0x8b && bytes[2] == 8;
        if (!gzip && !(packed && bytes[1] == (byte) 0x9d)) {
            return bytes;
        }
        try (InputStream in = gzip
                ? new GZIPInputStream(new ByteArrayInputStream(bytes))
                : new ZCompressorInputStream(new ByteArrayInputStream(bytes), Z_TABLE_KILOBYTES)) {
            return readUpTo(limit, in, file);
        } catch (IOException | IllegalArgumentException damaged) {
            throw Problem.of("io.badGzip").in(file).toException();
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

    private static byte[] readUpTo(int limit, InputStream in, Path file) throws IOException {
        byte[] bytes = in.readNBytes(limit);
        if (in.read() >= 0) {
            throw tooLarge(file, limit);
        }
        return bytes;
    }

    static InputException tooLarge(Path file, int limit) {
        return Problem.of("io.tooLarge", limit >> 20).in(file).toException();
    }
}
