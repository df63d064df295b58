package org.phonarbor.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.phonarbor.cache.CheckedBytes;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;

/**
 * The paths in a project's settings. A file that lies near is named from the project, so that the two can move
 * together. The cache remembers where the project has been, so that it also finds what it has left behind, or has taken
 * along.
 */
record ProjectPaths(Path folder) {
    /** A file that is further up than this is unlikely to move with the project. */
    private static final int MOST_LEVELS_UP = 2;

    private static final int PLACES_KEPT = 5;

    String textFor(Path path) {
        Path absolute = path.toAbsolutePath().normalize();
        for (Path above : Folders.upFrom(folder).limit(MOST_LEVELS_UP + 1L).toList()) {
            // Above a link, the way up depends on how the project is reached.
            boolean plain = above.equals(folder)
                    || Files.notExists(folder)
                    || Folders.real(folder).equals(Folders.real(above).resolve(above.relativize(folder)));
            if (absolute.startsWith(above) && above.getParent() != null && plain) {
                return Folders.pathFrom(folder, absolute);
            }
        }
        return absolute.toString();
    }

    Path resolve(String text) {
        Path named = Folders.resolve(folder, text);
        if (Files.exists(named) || named.startsWith(folder)) {
            return named;
        }
        List<Path> places = new ArrayList<>(List.of(Folders.real(folder)));
        places.addAll(earlierPlaces());
        for (Path place : places) {
            Path found = Path.of(text).isAbsolute()
                    ? Folders.resolve(folder, Folders.pathFrom(place, named))
                    : Folders.resolve(place, text);
            if (Files.exists(found)) {
                return found;
            }
        }
        return named;
    }

    /** Notes the present place. The first is always kept, since the settings were made there. */
    void remember() {
        List<Path> places = new ArrayList<>(earlierPlaces());
        if (!places.contains(folder)) {
            places.add(0, folder);
            places.subList(Math.min(places.size() - 1, PLACES_KEPT - 1), places.size() - 1)
                    .clear();
            try {
                CheckedBytes.write(file(), out -> {
                    for (Path place : places) {
                        out.writeUTF(place.toString());
                    }
                });
            } catch (InputException readOnly) {
                // Its settings alone then say where its files are.
            }
        }
    }

    private List<Path> earlierPlaces() {
        CheckedBytes.Reader<List<Path>> reader = in -> {
            List<Path> places = new ArrayList<>();
            while (in.available() > 0) {
                places.add(Path.of(in.readUTF()));
            }
            return places;
        };
        return CheckedBytes.read(file(), reader).orElse(List.of());
    }

    private Path file() {
        return folder.resolve("cache/whereabouts");
    }
}
