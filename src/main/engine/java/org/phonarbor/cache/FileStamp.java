package org.phonarbor.cache;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * A number that changes whenever a file's content does, and takes no reading. It is made of the size and the times.
 * Where the system has one, that includes the time of the last change of status, which no program can set back.
 */
public final class FileStamp {
    private static final String ATTRIBUTES =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix")
                    ? "unix:isDirectory,size,lastModifiedTime,ctime"
                    : "isDirectory,size,lastModifiedTime";

    /** File systems take their times from a clock that lags by up to this much. */
    private static final long TICK_MILLIS = 20;

    /** Some of them, such as FAT, keep only even seconds. */
    private static final long COARSE_TICK_MILLIS = 2000;

    private static final int MAX_DEPTH = 40;
    private static final long MIX = 0x9e3779b97f4a7c15L;

    private FileStamp() {}

    /** A file that has only just changed may change again under the same times, so its stamp equals no other. */
    public static long of(Path file) {
        return of(attributesOf(file));
    }

    /** Of a file, or of the names and the files in a folder. */
    static long ofTree(Path path, Predicate<Path> skipped) {
        return ofTree(path, skipped, 0);
    }

    private static long ofTree(Path path, Predicate<Path> skipped, int depth) {
        Map<String, Object> attributes = attributesOf(path);
        if (!Boolean.TRUE.equals(attributes.get("isDirectory"))) {
            return of(attributes);
        }
        long stamp = 1;
        String[] names = depth < MAX_DEPTH ? path.toFile().list() : null;
        for (String name : requireNonNullElse(names, new String[0])) {
            Path entry = path.resolve(name);
            if (!skipped.test(entry)) {
                stamp += Long.rotateLeft((ofTree(entry, skipped, depth + 1) ^ name.hashCode()) * MIX, 29) * MIX;
            }
        }
        return stamp;
    }

    private static long of(Map<String, Object> attributes) {
        if (!(attributes.get("lastModifiedTime") instanceof FileTime modified)) {
            return 0;
        }
        FileTime changed = (FileTime) attributes.getOrDefault("ctime", modified);
        long age = System.currentTimeMillis() - changed.toMillis();
        if (age >= 0 && age < (changed.toMillis() % 1000 == 0 ? COARSE_TICK_MILLIS : TICK_MILLIS)) {
            return ThreadLocalRandom.current().nextLong();
        }
        long size = (Long) requireNonNull(attributes.get("size"));
        return (size * MIX + modified.to(TimeUnit.NANOSECONDS)) * MIX + changed.to(TimeUnit.NANOSECONDS);
    }

    private static Map<String, Object> attributesOf(Path path) {
        try {
            return Files.readAttributes(path, ATTRIBUTES);
        } catch (IOException missing) {
            return Map.of();
        }
    }
}
