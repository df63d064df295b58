package org.phonarbor.format.corpus;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.corpus.Sex;

/**
 * A corpus as another toolkit lists it.
 *
 * @param file the list that names the recordings
 * @param untranscribed the recordings that have no text, with an empty one
 */
record Listing(Path file, List<Pairing> pairings, List<Pairing> untranscribed, Map<String, Sex> sexes) {
    private static final int LONGEST_PATH = 4096;

    List<Path> sounds() {
        return Stream.concat(pairings.stream(), untranscribed.stream())
                .map(Pairing::sound)
                .distinct()
                .toList();
    }

    /** The folder that holds all the recordings, from which the files that are written for them take their names. */
    Path root() {
        return commonFolder(sounds().isEmpty() ? List.of(file.toAbsolutePath().normalize()) : sounds());
    }

    static Path commonFolder(List<Path> files) {
        return Stream.iterate(files.get(0).getParent(), Objects::nonNull, Path::getParent)
                .filter(folder -> files.stream().allMatch(file -> file.startsWith(folder)))
                .findFirst()
                .orElse(files.get(0));
    }

    /** A path from a list, if this system can have such a path. */
    static Optional<Path> resolve(Path folder, String name) {
        try {
            return Optional.of(name)
                    .filter(path -> path.length() <= LONGEST_PATH)
                    .map(path -> folder.resolve(path.replace('\\', '/'))
                            .toAbsolutePath()
                            .normalize());
        } catch (InvalidPathException impossible) {
            return Optional.empty();
        }
    }

    /** An id becomes a file's name, so it may not lead out of a folder. */
    static String safeId(String id) {
        return Arrays.stream(id.split("[/\\\\]", -1))
                .map(part -> part.matches("\\.*") ? "_" : part.replace(':', '_'))
                .collect(Collectors.joining("/"));
    }
}
