package org.phonarbor.align;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.phonarbor.corpus.Groups;
import org.phonarbor.io.FileNames;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;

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
        Map<String, List<String>> files = Groups.inOrder(byPath.keySet(), id -> folderOf(id) + nameOf(id));
        Map<String, List<String>> namesakes = Groups.inOrder(recordings, ReferenceFiles::nameOf);
        for (String recording : recordings) {
            Path file = byPath.get(TextFile.composed(recording));
            boolean unique = requireNonNull(namesakes.get(nameOf(recording))).size() == 1;
            // A file in another subfolder may be another speaker's.
            for (String place : List.of(folderOf(recording), "")) {
                List<String> named = files.getOrDefault(place + nameOf(recording), List.of());
                file = file == null && unique && named.size() == 1 ? byPath.get(named.get(0)) : file;
            }
            if (file != null) {
                byRecording.put(recording, file);
            }
        }
    }

    public Optional<Path> of(String recording) {
        return Optional.ofNullable(byRecording.get(recording));
    }

    /** The files that belong to no recording. */
    public List<Path> strays() {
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
                byPath.putIfAbsent(
                        TextFile.composed(prefix + name.substring(0, name.length() - EXTENSION.length())), entry);
            }
        }
    }

    private static String folderOf(String id) {
        return TextFile.composed(id.substring(0, id.lastIndexOf('/') + 1));
    }

    /** Praat turns spaces and punctuation in a name into underscores. */
    private static String nameOf(String id) {
        return TextFile.composed(id.substring(id.lastIndexOf('/') + 1)).replaceAll("[^\\p{L}\\p{N}]", "_");
    }
}
