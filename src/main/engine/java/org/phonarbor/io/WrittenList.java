package org.phonarbor.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.phonarbor.message.Problem;

/**
 * The hidden list of what Phonarbor has written into a folder: a checksum and a name on each line. A line is added
 * before its file is moved into place, and lines are only added, so neither a kill nor another run makes a file of ours
 * look foreign.
 */
final class WrittenList {
    private static final String NAME = ".phonarbor-written";
    private static final int VERSIONS_KEPT = 3;

    private final Path file;
    private final Map<String, List<String>> checksums = new TreeMap<>();

    WrittenList(Path folder) {
        file = folder.resolve(NAME);
        if (Files.isRegularFile(file)) {
            for (String line : new String(BinaryFile.read(file), StandardCharsets.UTF_8).split("\n", -1)) {
                String[] parts = line.split(" ", 2);
                if (parts.length == 2) {
                    checksums
                            .computeIfAbsent(parts[1], first -> new ArrayList<>())
                            .add(parts[0]);
                }
            }
        }
    }

    static String checksumOf(Path file) {
        return file.toFile().length() + ":" + Long.toHexString(Checksums.of(file));
    }

    boolean has(String name) {
        return checksums.containsKey(keyOf(name));
    }

    boolean has(String name, String checksum) {
        return checksums.getOrDefault(keyOf(name), List.of()).contains(checksum);
    }

    /** Adds some checksums by their names, and waits until they are on the disk. */
    void add(Map<String, String> written) {
        StringBuilder added = new StringBuilder();
        written.forEach((name, checksum) -> {
            if (!has(name, checksum)) {
                checksums
                        .computeIfAbsent(keyOf(name), first -> new ArrayList<>())
                        .add(checksum);
                // The line before may have been cut short.
                added.append(added.isEmpty() && Files.exists(file) ? "\n" : "")
                        .append(checksum + " " + keyOf(name) + "\n");
            }
        });
        if (checksums.values().stream().mapToInt(List::size).sum() > 100 + 2 * VERSIONS_KEPT * checksums.size()) {
            StringBuilder latest = new StringBuilder();
            checksums.forEach((name, all) -> all.subList(Math.max(0, all.size() - VERSIONS_KEPT), all.size())
                    .forEach(checksum -> latest.append(checksum + " " + name + "\n")));
            AtomicFile.writeText(file, latest);
        } else if (!added.isEmpty()) {
            try {
                Files.writeString(
                        file, added, StandardOpenOption.CREATE, StandardOpenOption.APPEND, StandardOpenOption.DSYNC);
            } catch (IOException failure) {
                throw Problem.from(failure, file).toException();
            }
        }
    }

    private static String keyOf(String name) {
        return name.replace('\n', ' ');
    }
}
