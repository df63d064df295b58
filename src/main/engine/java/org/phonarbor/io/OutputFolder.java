package org.phonarbor.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/**
 * A folder of results that the user may edit. A file that was changed since it was written is copied before it is
 * replaced.
 */
public final class OutputFolder implements AutoCloseable {
    /** The checksum and the name of each file as it was written, a line each. */
    private static final String LIST = ".phonarbor-written";

    private final Path folder;
    private final SortedMap<String, String> written = new TreeMap<>();
    private final List<Path> copies = new ArrayList<>();

    public OutputFolder(Path folder) {
        this.folder = folder;
        if (Files.isRegularFile(folder.resolve(LIST))) {
            new String(BinaryFile.read(folder.resolve(LIST)), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(" ", 2))
                    .filter(parts -> parts.length == 2)
                    .forEach(parts -> written.put(parts[1], parts[0]));
        }
    }

    /** Whether there is a file of a name that is not as it was written. */
    public boolean isChanged(String name) {
        Path file = FileNames.in(folder, name);
        return Files.isRegularFile(file) && !checksumOf(file).equals(written.get(name));
    }

    /** Has {@code writer} write the file of a name. */
    public void write(String name, Consumer<Path> writer) {
        Path file = FileNames.in(folder, name);
        String before = Files.isRegularFile(file) ? checksumOf(file) : "";
        Path copy = before.isEmpty() || before.equals(written.get(name)) ? null : copyOf(file);
        writer.accept(file);
        written.put(name, checksumOf(file));
        if (copy != null && before.equals(written.get(name))) {
            Folders.discard(copy);
        } else if (copy != null) {
            copies.add(copy);
        }
    }

    /** Says which files were copied, if any. */
    public Optional<Problem> remark() {
        String names = Messages.some(copies.stream().map(Folders::nameOf).toList());
        Problem remark = Problem.of("align.keptCopies", copies.size(), names).in(folder);
        return copies.isEmpty() ? Optional.empty() : Optional.of(remark);
    }

    @Override
    public void close() {
        StringBuilder text = new StringBuilder();
        written.forEach((name, checksum) -> text.append(checksum + " " + name + "\n"));
        AtomicFile.writeText(folder.resolve(LIST), text);
    }

    /** The ending keeps a copy out of the way of scripts, and from being taken for a transcript or a reference. */
    private static Path copyOf(Path file) {
        Path copy = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> file.resolveSibling(Folders.nameOf(file) + "." + n + ".bak"))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        AtomicFile.write(copy, out -> Files.copy(file, out));
        return copy;
    }

    private static String checksumOf(Path file) {
        return file.toFile().length() + ":" + Long.toHexString(Checksums.of(file));
    }
}
