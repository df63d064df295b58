package org.phonarbor.corpus.read.layout;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.read.transcript.CorpusNames;
import org.phonarbor.corpus.read.transcript.Listing;
import org.phonarbor.corpus.read.transcript.TableTranscript;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/**
 * Notes the files that look like speech or text and were not used. Files of one kind share a note, since there may be
 * thousands.
 */
final class UnusedFiles {
    private static final Set<String> OTHER_TRANSCRIPTS = Set.of(
            "doc odt rtf pdf xls xlsm ods exb flextext par stm ctm mlf phn wrd rec trn ass ssa sbv sub json jsonl xml html htm tab data collection"
                    .split(" "));

    private final CorpusFiles files;
    private final Map<List<String>, Set<Path>> groups = new LinkedHashMap<>();
    private final Map<Path, Path> usedInstead = new HashMap<>();

    UnusedFiles(CorpusFiles files) {
        this.files = files;
        Map<String, Boolean> sounding = new HashMap<>();
        for (Path file : files.others()) {
            String extension = CorpusNames.extensionOf(file);
            if (OTHER_TRANSCRIPTS.contains(extension)
                    && !Pairing.isAboutTheCorpus(CorpusNames.withoutExtension(Folders.nameOf(file)))) {
                add(
                        Set.of("exb", "flextext").contains(extension) ? "finding.viaElan" : "finding.otherFormat",
                        file,
                        "");
            } else if (extension.isEmpty()
                    ? isSound(file)
                    : sounding.computeIfAbsent(extension, first -> isSound(file))) {
                add("finding.otherSound", file, "");
            }
        }
    }

    /** The notes for a corpus whose list names its recordings. */
    static List<Finding> besides(Listing list, CorpusFiles files) {
        UnusedFiles unused = new UnusedFiles(files);
        Set<Path> listed = Set.copyOf(list.sounds());
        files.sounds().values().stream()
                .filter(sound -> !listed.contains(sound.toAbsolutePath().normalize()))
                .forEach(sound -> unused.add("finding.unlisted", sound, ""));
        files.texts()
                .forEach((name, texts) -> texts.stream()
                        .filter(text -> !Pairing.isAboutTheCorpus(name))
                        .forEach(unused::text));
        return unused.findings();
    }

    /** Whether a file is a table that Phonarbor writes with its alignments. */
    static boolean isOurs(Path file) {
        return Set.of("segments.csv", "confidence.tsv").contains(Folders.nameOf(file))
                && Files.exists(file.resolveSibling("segments.csv"))
                && Files.exists(file.resolveSibling("confidence.tsv"));
    }

    /** A transcript of a recording that has a better one. */
    void second(Path text, Path used) {
        usedInstead.putIfAbsent(text, used);
        add("finding.twoTranscripts", text, CorpusNames.extensionOf(used));
    }

    void text(Path file) {
        add("finding.unusedText", file, "");
    }

    /** A table that gave no recording its text. If it cannot be read at all, that is a fault. */
    void table(Path file, List<Finding> findings) {
        try {
            Table.linesOf(file, files.encodingOf(file));
            files.readerOf(file).rows(files.sourceOf(file, new ArrayList<>()));
            add("finding.unusedTable", file, groups.size() < 20 ? files.relativeName(file) : "");
        } catch (InputException unreadable) {
            findings.add(new Finding(Finding.Kind.BAD_TEXT, files.relativeName(file), unreadable.first()));
        }
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        groups.forEach((group, same) -> {
            Path first = same.iterator().next();
            Path used = usedInstead.get(first);
            boolean isBeside = files.sounds().containsKey(CorpusNames.idOf(files.folder(), first));
            boolean ofOneRecording = used != null && (isBeside || !(files.readerOf(first) instanceof TableTranscript));
            String choice = ofOneRecording ? CorpusNames.extensionOf(first) : files.relativeName(first);
            String instead = used == null ? "" : Folders.nameOf(used);
            Problem problem = Problem.of(group.get(0), same.size(), Folders.nameOf(first), instead, choice);
            Finding.Kind kind = used == null ? Finding.Kind.UNUSED_FILE : Finding.Kind.TWO_TRANSCRIPTS;
            findings.add(new Finding(kind, choice, problem.in(first)));
        });
        return findings;
    }

    private void add(String key, Path file, String detail) {
        groups.computeIfAbsent(List.of(key, CorpusNames.extensionOf(file), detail), first -> new LinkedHashSet<>())
                .add(file);
    }

    private static boolean isSound(Path file) {
        try {
            return Files.isRegularFile(file) && AudioFile.isReadable(file);
        } catch (InputException unreadable) {
            return false;
        }
    }
}
