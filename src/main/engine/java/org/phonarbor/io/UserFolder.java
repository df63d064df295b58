package org.phonarbor.io;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Where Phonarbor keeps what belongs to the user and to no one project. */
public final class UserFolder {
    private UserFolder() {}

    /** {@code Phonarbor} in the home folder, or the system property {@code phonarbor.home}. */
    public static Path path() {
        return Path.of(
                System.getProperty("phonarbor.home", System.getProperty("user.home") + File.separator + "Phonarbor"));
    }

    /** For what can be made again, and belongs to no project. */
    public static Path cache() {
        return path().resolve(".cache");
    }

    /** The first place in it that is free, of those that {@code naming} gives for 1, 2 and so on. */
    public static Path unused(IntFunction<String> naming) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> path().resolve(naming.apply(n)))
                .filter(folder -> !Files.exists(folder))
                .findFirst()
                .orElseThrow();
    }
}
