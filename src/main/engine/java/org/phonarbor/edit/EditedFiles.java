package org.phonarbor.edit;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.phonarbor.cache.CheckedBytes;
import org.phonarbor.cache.FileStamp;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Problem;
import org.phonarbor.project.Project;
import org.phonarbor.project.corrections.StoredPlaces;

/**
 * The files that edits change: the project file, and those of {@code corrections}. It keeps each content that it has
 * seen.
 */
final class EditedFiles {
    /** Stands for the content of a file that does not exist. */
    static final String MISSING = "";

    private final Project project;
    private final Path contents;
    private final List<Path> unchanging;
    /** The files as they were last read, so that only those that have changed are read again. */
    private Map<String, Seen> known = Map.of();

    private record Seen(long stamp, String content) {}

    EditedFiles(Project project, Path contents) {
        this.project = project;
        this.contents = contents;
        unchanging = new StoredPlaces(project.folder()).paths();
    }

    /** The name of each file's present content, by its path within the project. */
    Map<String, String> read() {
        Map<String, Seen> found = new HashMap<>();
        gather(project.file(), found);
        gather(project.folder().resolve("corrections"), found);
        known = found;
        return found.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, file -> file.getValue().content));
    }

    /** Whether a content can still be restored. The cache may have been deleted or damaged. */
    boolean has(String content) {
        return content.equals(MISSING) || bytesOf(content).isPresent();
    }

    void restore(String path, String content) {
        Path file = project.folder().resolve(path);
        if (!content.equals(MISSING)) {
            AtomicFile.write(file, out -> out.write(bytesOf(content).orElseThrow()));
        } else if (!Folders.discard(file)) {
            throw Problem.of("io.denied").in(file).toException();
        }
    }

    long sizeOf(String content) {
        return content.equals(MISSING) ? 0 : contents.resolve(content).toFile().length();
    }

    /** Forgets every content but these and those of the present files. */
    void keepOnly(Set<String> wanted) {
        Set<String> kept = new HashSet<>(wanted);
        known.values().forEach(file -> kept.add(file.content));
        Folders.list(contents).stream()
                .filter(file -> !kept.contains(Folders.nameOf(file)))
                .forEach(Folders::discard);
    }

    /** Names that start with a dot are locks, and files that are still being written. */
    private void gather(Path path, Map<String, Seen> found) {
        if (Files.isDirectory(path)) {
            Folders.list(path).stream()
                    .filter(entry -> !Folders.nameOf(entry).startsWith(".") && !unchanging.contains(entry))
                    .forEach(entry -> gather(entry, found));
        } else if (Files.isRegularFile(path)) {
            long stamp = FileStamp.of(path);
            Seen earlier = known.get(Folders.pathFrom(project.folder(), path));
            boolean unchanged = earlier != null && earlier.stamp == stamp && sizeOf(earlier.content) > 0;
            found.put(
                    Folders.pathFrom(project.folder(), path),
                    unchanged ? requireNonNull(earlier) : new Seen(stamp, keep(BinaryFile.read(path))));
        }
    }

    private String keep(byte[] bytes) {
        String name = UUID.nameUUIDFromBytes(bytes).toString();
        if (!Files.exists(contents.resolve(name))) {
            CheckedBytes.write(contents.resolve(name), out -> {
                GZIPOutputStream packed = new GZIPOutputStream(out);
                packed.write(bytes);
                packed.finish();
            });
        }
        return name;
    }

    private Optional<byte[]> bytesOf(String content) {
        return CheckedBytes.read(contents.resolve(content), in -> new GZIPInputStream(in).readAllBytes());
    }
}
