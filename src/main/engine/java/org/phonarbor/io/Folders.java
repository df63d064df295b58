package org.phonarbor.io;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** File-system chores, with failures turned into problems that the user can read. */
public final class Folders {
    private Folders() {}

    public static void create(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException failure) {
            throw Problem.from(failure, folder).toException();
        }
    }

    /** The folder's entries in name order; none if it does not exist. */
    public static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException failure) {
            throw Problem.from(failure, folder).toException();
        }
    }

    /** A folder, and those above it, from the nearest on. */
    public static Stream<Path> upFrom(Path folder) {
        return Stream.iterate(folder.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent);
    }

    /** The folder that holds a file, as an absolute path. */
    public static Path holding(Path file) {
        return requireNonNull(file.toAbsolutePath().normalize().getParent());
    }

    /** The nearest folder that holds all of some files. */
    public static Path commonTo(List<Path> files) {
        return Stream.iterate(files.get(0).getParent(), Objects::nonNull, Path::getParent)
                .filter(folder -> files.stream().allMatch(file -> file.startsWith(folder)))
                .findFirst()
                .orElse(files.get(0));
    }

    public static String nameOf(Path path) {
        return Objects.toString(path.getFileName(), "");
    }

    /** The path with links resolved, so that two names of one file are equal. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThereYet) {
            return path.toAbsolutePath().normalize();
        }
    }

    public static void rename(Path from, Path to) {
        try {
            Renaming.move(from, to);
        } catch (IOException failure) {
            throw Problem.from(failure, to).toException();
        }
    }

    /**
     * Renames a folder of files or, if one of them is held open for too long, copies it.
     *
     * @param last the file that shows the folder to be whole, and so is copied after the others
     */
    public static void renameOrCopy(Path from, Path to, String last) {
        try {
            Renaming.move(from, to);
        } catch (IOException held) {
            list(from).stream()
                    .sorted(Comparator.comparing(file -> file.endsWith(last)))
                    .forEach(file -> AtomicFile.write(to.resolve(nameOf(file)), out -> Files.copy(file, out)));
        }
    }

    /** Removes a leftover file or tree of ours without following links, and says whether it is gone. */
    public static boolean discard(Path path) {
        try {
            if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                list(path).forEach(Folders::discard);
            }
            Files.deleteIfExists(path);
            return true;
        } catch (IOException | InputException stillInUse) {
            return false;
        }
    }

    /** A path as an absolute one. Throws if nothing is there. */
    public static Path existing(Path path) {
        if (!Files.exists(path)) {
            throw Problem.of("io.missing").in(path).toException();
        }
        return path.toAbsolutePath().normalize();
    }

    /** The path, or the one on the disk that differs from it only in whether its accents are composed. */
    public static Path asOnDisk(Path path) {
        Path parent = path.getParent();
        if (parent == null || path.toString().chars().allMatch(c -> c <= '~') || Files.exists(path)) {
            return path;
        }
        Path folder = asOnDisk(parent);
        return Stream.of(Normalizer.Form.NFC, Normalizer.Form.NFD)
                .map(form -> folder.resolve(Normalizer.normalize(nameOf(path), form)))
                .filter(Files::exists)
                .findFirst()
                .orElse(path);
    }

    /** A stored path from a folder. It may come from Windows, whose backslashes are part of a name on other systems. */
    public static Path resolve(Path folder, String stored) {
        Path written = folder.resolve(stored).normalize();
        boolean asWritten = stored.indexOf('\\') < 0 || Files.exists(written);
        String forward = stored.replace('\\', '/').replaceFirst("^//", "");
        return asOnDisk(asWritten ? written : folder.resolve(forward).normalize());
    }

    /** The way from a folder to a file, with forward slashes. It is absolute only if they are on different drives. */
    public static String pathFrom(Path folder, Path file) {
        Path from = folder.toAbsolutePath().normalize();
        Path to = file.toAbsolutePath().normalize();
        Path way = Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to;
        return way.toString().isEmpty() ? "." : way.toString().replace(File.separatorChar, '/');
    }
}
