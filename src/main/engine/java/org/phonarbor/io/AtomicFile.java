package org.phonarbor.io;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.phonarbor.message.Problem;

/** Writes a file so that a reader, or a crash, sees either the old content or the whole new content. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Produces a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static void writeText(Path file, CharSequence text) {
        write(file, out -> out.write(text.toString().getBytes(StandardCharsets.UTF_8)));
    }

    /** Replaces the file, and waits until its bytes are on the disk. */
    public static void write(Path file, Content content) {
        replace(file, content, true);
    }

    /** Replaces the file without waiting for the disk: for caches that are checked when read. */
    public static void writeCache(Path file, Content content) {
        replace(file, content, false);
    }

    private static void replace(Path file, Content content, boolean durable) {
        Path target = file.toAbsolutePath();
        if (Files.isDirectory(target)) {
            throw Problem.of("io.folder").in(file).toException();
        }
        Path draft = target.resolveSibling("." + target.getFileName() + "."
                + ProcessHandle.current().pid() + "-" + Thread.currentThread().getId() + ".tmp");
        Folders.create(requireNonNull(target.getParent()));
        try {
            try (FileChannel channel = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING)) {
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(out);
                out.flush();
                if (durable) {
                    channel.force(false);
                }
            }
            Renaming.move(draft, target);
        } catch (IOException failure) {
            throw Problem.from(failure, file).in(file).toException();
        } finally {
            Folders.discard(draft);
        }
    }
}
