package org.phonarbor.align;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.LabelFile;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.FileNames;
import org.phonarbor.io.Folders;
import org.phonarbor.io.OutputFolder;
import org.phonarbor.io.TextEncoding;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;

/** Writes a corpus's alignments into a folder: in one form per recording or utterance, and as two tables. */
public final class AlignmentFiles {
    public static final String SEGMENTS = "segments.csv";
    public static final String CONFIDENCE = "confidence.tsv";

    private static final String MASTER = "aligned.mlf";

    private final CorpusAlignment alignment;
    private final Path folder;
    private final boolean forExcel;
    private final @Nullable Charset encoding;
    private @Nullable Map<Path, Charset> guesses;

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

    /**
     * @param forExcel whether a table that needs it starts with a byte-order mark
     * @param encoding that of the transcripts whose tiers are kept; null to guess it
     */
    public AlignmentFiles(CorpusAlignment alignment, Path folder, boolean forExcel, @Nullable Charset encoding) {
        this.forExcel = forExcel;
        this.encoding = encoding;
        this.alignment = alignment;
        this.folder = folder;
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
            AlignmentTables tables = new AlignmentTables(alignment, turns, forExcel);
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
                        List<SpokenTurn> own = new ArrayList<>();
                        utterances.forEach(each -> own.addAll(
                                requireNonNull(turns.get(each.utterance().id()))));
                        RecordingTiers tiers = new RecordingTiers(own, alignment.options(), this::encodingOf);
                        String name = id + (format == Format.EAF ? ".eaf" : ".TextGrid");
                        Path file = FileNames.in(folder, name);
                        files.put(name, format == Format.EAF ? () -> tiers.asElan(file) : tiers::asTextGrid);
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
        for (AlignedUtterance each : alignment.utterances()) {
            Utterance spoken = each.utterance();
            each.aligned()
                    .ifPresent(own -> labels.put(spoken.id(), LabelFile.toText(own, frames, spoken.frames(frames))));
        }
        return labels;
    }

    /** Short transcripts are guessed together, as when the corpus was read. */
    private @Nullable Charset encodingOf(Path transcript) {
        if (encoding == null && guesses == null) {
            Stream<Path> all = alignment.corpus().utterances().stream()
                    .map(each -> each.transcript().file());
            guesses = TextEncoding.guessesFor(all.distinct().toList());
        }
        return guesses == null ? encoding : guesses.get(transcript);
    }
}
