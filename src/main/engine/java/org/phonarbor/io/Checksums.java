package org.phonarbor.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.phonarbor.message.Problem;

/** CRC32C, which tells whether some bytes are still the same. Each value is from 0 to 2^32 - 1. */
public final class Checksums {

    private Checksums() {}

    public static long of(ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return crc.getValue();
    }

    /** Of a file of any size. */
    public static long of(Path file) {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.getChecksum().getValue();
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }
}
