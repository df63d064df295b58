package org.phonarbor.project.corrections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.io.FileNames;
import org.phonarbor.io.Folders;

/**
 * The TextGrids of a folder of references, by recording. Each has its recording's path within the corpus or, as when
 * Praat saves them all into one folder, a name that only one recording has.
 */
public final class ReferenceFiles {
    private static final String EXTENSION = ".textgrid";
    private static final int MAX_DEPTH = 12;
    private final SortedMap<String, Path> byPath = new TreeMap<>();
    private final Map<String, Path> byRecording = new HashMap<>();

    public ReferenceFiles(Path folder, Collection<String> recordings) {
        visit(folder, "", 0);
        Map<String, List<Path>> files = new HashMap<>();
        byPath.forEach((id, file) -> files.computeIfAbsent(folderOf(id) + nameOf(id), first -> new ArrayList<>())
                .add(file));
        Map<String, Long> namesakes =
                recordings.stream().collect(Collectors.groupingBy(ReferenceFiles::nameOf, Collectors.counting()));
        for (String recording : recordings) {
            // A file in another subfolder may be another speaker's.
            Optional.ofNullable(byPath.get(composed(recording)))
                    .or(() -> Stream.of(folderOf(recording), "")
                            .filter(place -> namesakes.getOrDefault(nameOf(recording), 0L) == 1)
                            .map(place -> files.getOrDefault(place + nameOf(recording), List.of()))
                            .filter(named -> named.size() == 1)
                            .map(named -> named.get(0))
                            .findFirst())
                    .ifPresent(file -> byRecording.put(recording, file));
        }
    }

    public Optional<Path> of(String recording) {
        return Optional.ofNullable(byRecording.get(recording));
    }

    /** The files that belong to no recording. */
    List<Path> strays() {
        Set<Path> used = Set.copyOf(byRecording.values());
        return byPath.values().stream().filter(file -> !used.contains(file)).toList();
    }

    private void visit(Path folder, String prefix, int depth) {
        for (Path entry : Folders.list(folder)) {
            String name = FileNames.unmarked(entry);
            if (name.startsWith(".") || depth > MAX_DEPTH) {
                continue;
            }
            if (Files.isDirectory(entry)) {
                visit(entry, prefix + name + "/", depth + 1);
            } else if (name.toLowerCase(Locale.ROOT).endsWith(EXTENSION)) {
                byPath.putIfAbsent(composed(prefix + name.substring(0, name.length() - EXTENSION.length())), entry);
            }
        }
    }

    private static String folderOf(String id) {
        return composed(id.substring(0, id.lastIndexOf('/') + 1));
    }

    /** Praat turns spaces and punctuation in a name into underscores. */
    private static String nameOf(String id) {
        return composed(id.substring(id.lastIndexOf('/') + 1)).replaceAll("[^\\p{L}\\p{N}]", "_");
    }

    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }
}
