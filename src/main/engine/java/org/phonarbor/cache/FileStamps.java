package org.phonarbor.cache;

import static java.util.Objects.requireNonNullElse;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.UUID;
import org.phonarbor.message.Problem;

/** The sizes and times of the files that a result was made from, by which it is known to hold without reading them. */
public final class FileStamps {
    /** File systems take their times from a clock that lags by up to this much. */
    private static final long TICK_MILLIS = 20;

    private final Set<File> files = new LinkedHashSet<>();

    /** A file that is missing counts too. Of a folder, only the names in it count. */
    public void add(Path path) {
        files.add(path.toAbsolutePath().normalize().toFile());
    }

    /** Adds a file, or a folder with all that it holds apart from {@code skipped}. */
    public void addTree(Path path, Set<Path> skipped) {
        add(path);
        try {
            Files.walkFileTree(
                    path.toAbsolutePath().normalize(),
                    Set.of(FileVisitOption.FOLLOW_LINKS),
                    Integer.MAX_VALUE,
                    new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                            return skipped.contains(folder)
                                    ? FileVisitResult.SKIP_SUBTREE
                                    : visitFile(folder, attributes);
                        }

                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            add(file);
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException failure) {
                            add(file);
                            return FileVisitResult.CONTINUE;
                        }
                    });
        } catch (IOException failure) {
            throw Problem.from(failure, path).toException();
        }
    }

    /** Whether any has changed since a time, so that what was read of it may be out of date already. */
    public boolean changedSince(long millis) {
        long now = System.currentTimeMillis();
        return files.stream()
                .mapToLong(File::lastModified)
                .anyMatch(time -> time >= millis - TICK_MILLIS && time <= now);
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeInt(files.size());
        for (File file : files) {
            out.writeUTF(file.getPath());
            out.writeLong(stampOf(file));
        }
    }

    /** Whether all the files that were written are as they were. */
    public static boolean areUnchanged(DataInput in) throws IOException {
        for (int count = in.readInt(); count > 0; count--) {
            if (stampOf(new File(in.readUTF())) != in.readLong()) {
                return false;
            }
        }
        return true;
    }

    private static long stampOf(File file) {
        if (!file.isDirectory()) {
            return file.lastModified() * 1_000_003 + file.length();
        }
        long names = 1;
        for (String name : requireNonNullElse(file.list(), new String[0])) {
            names += name.hashCode() * 0x9e3779b97f4a7c15L;
        }
        return names;
    }

    /** What tells this build from another, which may read the same files differently. */
    public static String ofProgram() {
        try {
            File code = new File(FileStamps.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return code + " "
                    + stampOf(
                            code.isDirectory()
                                    ? new File(code, FileStamps.class.getName().replace('.', '/') + ".class")
                                    : code);
        } catch (URISyntaxException | RuntimeException unknown) {
            return UUID.randomUUID().toString();
        }
    }
}
