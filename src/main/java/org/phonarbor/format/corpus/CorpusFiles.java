package org.phonarbor.format.corpus;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Recording;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;

/** The sound and text files under a corpus folder, by utterance id: the path within the folder, less its extension. */
public final class CorpusFiles {
    /** In order of preference, should a recording have several. */
    private static final List<String> TEXT_EXTENSIONS = List.of("lab", "txt", "textgrid");

    private static final Set<String> HEADERLESS_EXTENSIONS = Set.of("raw", "pcm", "ad", "sw");
    private static final List<String> TABLE_EXTENSIONS = List.of("tsv", "csv");
    private static final int DEEPEST_LEVEL = 12;

    private final Path folder;
    private final NavigableMap<String, Path> sounds = new TreeMap<>();
    private final NavigableMap<String, Path> texts = new TreeMap<>();
    private final Map<String, Path> tables = new HashMap<>();
    private final List<Finding> findings = new ArrayList<>();

    private CorpusFiles(Path folder) {
        this.folder = folder;
    }

    /** Lists the folder. Files of bare samples count as sound only if {@code headerless} is set. */
    public static CorpusFiles scan(Path folder, boolean headerless, Progress progress) {
        if (!Files.isDirectory(folder)) {
            throw Problem.of("finding.noFolder").in(folder).toException();
        }
        CorpusFiles files = new CorpusFiles(folder);
        files.visit(folder, 0, headerless, progress);
        return files;
    }

    public List<Path> soundFiles() {
        return List.copyOf(sounds.values());
    }

    /** The number of sound files that have a text file of the same name. */
    public long transcribedCount() {
        return sounds.keySet().stream().filter(texts::containsKey).count();
    }

    /** The table of transcripts, in the layout that has one. */
    public Optional<Path> transcriptTable() {
        return Optional.ofNullable(tables.get("transcripts"));
    }

    Optional<Path> speakerTable() {
        return Optional.ofNullable(tables.get("speakers"));
    }

    Path folder() {
        return folder;
    }

    NavigableMap<String, Path> sounds() {
        return sounds;
    }

    NavigableMap<String, Path> texts() {
        return texts;
    }

    List<Finding> findings() {
        return findings;
    }

    /** The folder that holds the utterance is its speaker. */
    String speakerOf(String id) {
        return speakerOf(folder, id);
    }

    static String speakerOf(Path folder, String id) {
        return id.contains("/")
                ? id.substring(0, id.lastIndexOf('/'))
                : Folders.nameOf(folder.toAbsolutePath().normalize());
    }

    static String extensionOf(String name) {
        int dot = name.lastIndexOf('.');
        return dot > name.lastIndexOf('/') + 1 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    static String withoutExtension(String name) {
        String extension = extensionOf(name);
        return extension.isEmpty() ? name : name.substring(0, name.length() - extension.length() - 1);
    }

    /** The path within the corpus, with forward slashes and composed accents whatever the file system gives. */
    String relativeName(Path file) {
        return relativeName(folder, file);
    }

    /** The id of a whole recording of the corpus in a folder. */
    public static String idOf(Path folder, Recording recording) {
        return idOf(folder, recording.file());
    }

    static String idOf(Path folder, Path file) {
        return withoutExtension(relativeName(folder, file));
    }

    private static String relativeName(Path folder, Path file) {
        String relative =
                folder.toAbsolutePath().relativize(file.toAbsolutePath()).toString();
        return Normalizer.normalize(relative.replace(File.separatorChar, '/'), Normalizer.Form.NFC);
    }

    private void visit(Path directory, int level, boolean headerless, Progress progress) {
        progress.checkCancelled();
        for (Path entry : Folders.list(directory)) {
            String name = Folders.nameOf(entry);
            if (name.startsWith(".") || name.equals("__MACOSX")) {
                continue;
            }
            if (!Files.isDirectory(entry)) {
                add(entry, headerless);
            } else if (level < DEEPEST_LEVEL && !isProjectOutput(entry) && !leadsBack(entry, directory)) {
                try {
                    visit(entry, level + 1, headerless, progress);
                } catch (InputException unreadable) {
                    findings.add(new Finding(Finding.Kind.BAD_AUDIO, relativeName(entry), unreadable.first()));
                }
            }
        }
    }

    /** A project may lie in its own corpus, and its logs are no transcripts. */
    private static boolean isProjectOutput(Path directory) {
        return Set.of("models", "cache", "corrections", "alignments").contains(Folders.nameOf(directory))
                && Files.exists(directory.resolveSibling("project.toml"));
    }

    private static boolean leadsBack(Path link, Path parent) {
        try {
            return Files.isSymbolicLink(link) && parent.toRealPath().startsWith(link.toRealPath());
        } catch (IOException broken) {
            return true;
        }
    }

    private void add(Path file, boolean headerless) {
        String name = relativeName(file);
        String extension = extensionOf(name);
        String id = withoutExtension(name);
        if (AudioFile.isSoundExtension(extension) || (headerless && HEADERLESS_EXTENSIONS.contains(extension))) {
            addSound(id, file);
        } else if (TEXT_EXTENSIONS.contains(extension)) {
            texts.merge(
                    id,
                    file,
                    BinaryOperator.minBy(Comparator.comparingInt(
                            text -> TEXT_EXTENSIONS.indexOf(extensionOf(Folders.nameOf(text))))));
        } else if (TABLE_EXTENSIONS.contains(extension)) {
            // Names come in order, so a .tsv replaces a .csv.
            tables.put(id.toLowerCase(Locale.ROOT), file);
        }
    }

    private void addSound(String id, Path file) {
        Path other = sounds.putIfAbsent(id, file);
        if (other != null) {
            Path used = Files.isReadable(other) && AudioFile.isReadable(other) ? other : file;
            sounds.put(id, used);
            findings.add(new Finding(
                    Finding.Kind.DUPLICATE,
                    id,
                    Problem.of("finding.twoRecordings", Folders.nameOf(used)).in(used.equals(file) ? other : file)));
        }
    }
}
