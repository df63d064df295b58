package org.phonarbor.align;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.LabelFile;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.FileNames;
import org.phonarbor.io.Folders;
import org.phonarbor.io.OutputFolder;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.corrections.WrittenAlignments;
import org.phonarbor.settings.Keys;
import org.phonarbor.use.Setup;

/** Writes a corpus's alignments into a folder: in one form per recording or utterance, and as two tables. */
public final class AlignmentFiles {
    public static final String SEGMENTS = WrittenAlignments.FILE;
    public static final String CONFIDENCE = "confidence.tsv";

    private static final String MASTER = "aligned.mlf";

    private final CorpusAlignment alignment;
    private final Path folder;

    /** The forms of an alignment. */
    public enum Format {
        TEXTGRID,
        LAB,
        MLF,
        EAF;

        public String label() {
            return Messages.get(Messages.keyOf("align.format", this));
        }
    }

    public AlignmentFiles(CorpusAlignment alignment, Path folder) {
        this.alignment = alignment;
        this.folder = folder;
    }

    /** Throws if writing into a folder could replace a transcript or a reference, or pass for one later. */
    public static void requireSafe(Setup setup, Path folder) {
        Stream.of(Keys.CORPUS, Keys.ALIGN_CORPUS, Keys.ALIGN_REFERENCE, Keys.REFERENCE)
                .flatMap(setting -> setup.pathOf(setting).stream())
                .filter(input -> Folders.real(input).equals(Folders.real(folder)))
                .findFirst()
                .ifPresent(input -> {
                    throw Problem.of("align.intoInput").in(folder).toException();
                });
    }

    public void write(Format format, Progress progress) {
        save(format, progress);
    }

    /** The names of the files that saving would replace, and that are not as they were written. */
    public List<String> changedByUser(Format format) {
        return Stream.concat(
                        filesOf(format, SpokenTurn.allOf(alignment)).keySet().stream(), Stream.of(SEGMENTS, CONFIDENCE))
                .filter(new OutputFolder(folder)::isChanged)
                .toList();
    }

    /** Writes the files. Of those that the user has changed since they were written, it keeps copies, and says so. */
    public Optional<Problem> save(Format format, Progress progress) {
        Map<String, List<SpokenTurn>> turns = SpokenTurn.allOf(alignment);
        requireSafe(alignment.model().setup(), folder);
        progress.describe(Messages.get("align.writing"));
        Map<String, Supplier<String>> files = filesOf(format, turns);
        Set<Path> transcripts = alignment.corpus().utterances().stream()
                .map(each -> Folders.real(each.transcript().file()))
                .collect(Collectors.toSet());
        if (files.keySet().stream().anyMatch(name -> transcripts.contains(Folders.real(FileNames.in(folder, name))))) {
            throw Problem.of("align.intoInput").in(folder).toException();
        }
        try (OutputFolder output = new OutputFolder(folder)) {
            int done = 0;
            for (Map.Entry<String, Supplier<String>> file : files.entrySet()) {
                progress.checkCancelled();
                // Thousands of small files would each wait for the disk, and can all be made again.
                output.write(
                        file.getKey(),
                        path -> AtomicFile.writeCache(
                                path, out -> out.write(file.getValue().get().getBytes(StandardCharsets.UTF_8))));
                progress.report((double) ++done / files.size());
            }
            AlignmentTables tables = new AlignmentTables(alignment, turns);
            output.write(SEGMENTS, tables::writeSegments);
            output.write(CONFIDENCE, tables::writeConfidence);
            return output.remark();
        }
    }

    private Map<String, Supplier<String>> filesOf(Format format, Map<String, List<SpokenTurn>> turns) {
        Map<String, Supplier<String>> files = new LinkedHashMap<>();
        switch (format) {
            case TEXTGRID, EAF ->
                alignment.byRecording().forEach((id, utterances) -> {
                    if (utterances.stream().anyMatch(each -> each.aligned().isPresent())) {
                        RecordingTiers tiers = new RecordingTiers(
                                utterances.stream()
                                        .flatMap(each -> requireNonNull(
                                                turns.get(each.utterance().id()))
                                                .stream())
                                        .toList(),
                                alignment.model().settings());
                        String name = id + (format == Format.EAF ? ".eaf" : ".TextGrid");
                        files.put(
                                name,
                                () -> format == Format.EAF
                                        ? tiers.asElan(FileNames.in(folder, name))
                                        : tiers.asTextGrid());
                    }
                });
            case LAB -> labelsById().forEach((id, labels) -> files.put(id + ".lab", () -> labels));
            case MLF -> files.put(MASTER, () -> MlfFile.join(labelsById()));
        }
        return files;
    }

    private Map<String, String> labelsById() {
        Analysis.Frames frames = alignment.model().analysis().frames();
        Map<String, String> labels = new LinkedHashMap<>();
        alignment
                .utterances()
                .forEach(each -> each.aligned()
                        .ifPresent(segments -> labels.put(
                                each.utterance().id(),
                                LabelFile.toText(
                                        segments, frames, each.utterance().frames(frames)))));
        return labels;
    }
}
