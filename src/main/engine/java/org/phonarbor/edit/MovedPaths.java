package org.phonarbor.edit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;

/** Finds files again after a folder above them was moved. */
final class MovedPaths {
    /** How far above a known place to look. */
    private static final int LEVELS = 3;

    private MovedPaths() {}

    /** The settings whose file or folder is not there. */
    static Map<Setting<?>, Path> missingIn(Project project) {
        Map<Setting<?>, Path> missing = new LinkedHashMap<>();
        Keys.all()
                .forEach(setting ->
                        project.pathOf(setting).filter(Files::notExists).ifPresent(path -> missing.put(setting, path)));
        return missing;
    }

    /** The path near {@code place} that shares the longest ending with a lost one. */
    static Optional<Path> near(Path place, Path lost) {
        return IntStream.range(0, lost.getNameCount())
                .mapToObj(dropped -> lost.subpath(dropped, lost.getNameCount()))
                .flatMap(ending -> Stream.iterate(place, Objects::nonNull, Path::getParent)
                        .limit(LEVELS)
                        .map(base -> base.resolve(ending)))
                .filter(found -> Files.exists(found) && !place.startsWith(found))
                .findFirst();
    }

    /** Where a path would be if it had moved along with another. */
    static Optional<Path> alongWith(Path from, Path to, Path lost) {
        return Objects.equals(from.getRoot(), lost.getRoot())
                ? Optional.of(to.resolve(from.relativize(lost)).normalize()).filter(Files::exists)
                : Optional.empty();
    }
}
