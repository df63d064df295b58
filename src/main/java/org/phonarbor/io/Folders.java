package org.phonarbor.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apiguardian.api.API;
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
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            throw Problem.from(failure, to).toException();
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
    @API(status = API.Status.INTERNAL)
    public static Path existing(Path path) {
        if (!Files.exists(path)) {
            throw Problem.of("io.missing").in(path).toException();
        }
        return path.toAbsolutePath().normalize();
    }
}
