package org.phonarbor.align;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.LabelFile;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.io.FileNames;
import org.phonarbor.io.OutputFolder;
import org.phonarbor.io.TextEncoding;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;

/** Writes a corpus's alignments into a folder: in one form per recording or utterance, and as tables. */
public final class AlignmentFiles {
    public static final String SEGMENTS = "segments.csv";
    public static final String CONFIDENCE = "confidence.tsv";

    public static final String CHOICES = "choices.csv";
    private static final String MASTER = "aligned.mlf";

    private final CorpusAlignment alignment;
    private final Path folder;
    private final Collection<Path> inputs;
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
     * @param inputs the files that saving must not replace
     * @param forExcel whether a table that needs it starts with a byte-order mark
     * @param encoding that of the transcripts whose tiers are kept; null to guess it
     */
    public AlignmentFiles(
            CorpusAlignment alignment,
            Path folder,
            Collection<Path> inputs,
            boolean forExcel,
            @Nullable Charset encoding) {
        this.inputs = inputs;
        this.forExcel = forExcel;
        this.encoding = encoding;
        this.alignment = alignment;
        this.folder = folder;
    }

    /** The names of the files that saving would replace, and that are not as they were written. */
    public List<String> changedByUser(Format format) {
        List<String> names = new ArrayList<>(
                isOfTiers(format)
                        ? recordingsBy(format).keySet()
                        : labelFiles(format).keySet());
        names.addAll(List.of(SEGMENTS, CONFIDENCE, CHOICES));
        return names.stream().filter(OutputFolder.at(folder)::isChanged).toList();
    }

    /** Writes the files. Of those that the user has changed since they were written, it keeps copies, and says so. */
    public Optional<Problem> save(Format format, Progress progress) {
        return save(format, OutputFolder.InTheWay.COPY_EDITED, progress);
    }

    public Optional<Problem> save(Format format, OutputFolder.InTheWay rule, Progress progress) {
        Map<String, List<SpokenTurn>> turns = SpokenTurn.allOf(alignment);
        progress.describe(Messages.get("align.writing"));
        try (OutputFolder output = new OutputFolder(folder, inputs, rule)) {
            AlignmentTables tables = new AlignmentTables(alignment, turns, forExcel);
            if (isOfTiers(format)) {
                draftTiers(format, turns, output, progress);
            } else {
                labelFiles(format)
                        .forEach((name, text) ->
                                output.draft(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8))));
            }
            output.draft(SEGMENTS, tables::writeSegments);
            output.draft(CONFIDENCE, tables::writeConfidence);
            // A table from an earlier run must not outlast the choices that it lists.
            if (alignment.count(each -> !each.choices().isEmpty()) > 0 || output.wasWritten(CHOICES)) {
                output.draft(CHOICES, tables::writeChoices);
            }
            output.commit();
            return output.remark();
        }
    }

    private void draftTiers(
            Format format, Map<String, List<SpokenTurn>> turns, OutputFolder output, Progress progress) {
        SavedAlignments saved = new SavedAlignments(folder);
        Map<String, List<AlignedUtterance>> recordings = recordingsBy(format);
        int done = 0;
        for (Map.Entry<String, List<AlignedUtterance>> recording : recordings.entrySet()) {
            progress.checkCancelled();
            String name = recording.getKey();
            Path file = FileNames.in(folder, name);
            List<SpokenTurn> own = new ArrayList<>();
            recording
                    .getValue()
                    .forEach(each ->
                            own.addAll(requireNonNull(turns.get(each.utterance().id()))));
            boolean mayHaveAdded = Files.isRegularFile(file) && (saved.hasAddedTiers(name) || output.isChanged(name));
            List<SavedFile> versions = mayHaveAdded ? saved.versionsOf(name) : List.of();
            RecordingTiers tiers = new RecordingTiers(own, alignment.options(), this::encodingOf);
            RecordingTiers.Written written =
                    format == Format.EAF ? tiers.asElan(file, versions) : tiers.asTextGrid(file, versions);
            output.draft(name, out -> out.write(written.text().getBytes(StandardCharsets.UTF_8)));
            if (!written.isWhole()) {
                output.keepCopyOf(name);
            }
            saved.add(name, written.saved());
            progress.report((double) ++done / recordings.size());
        }
        output.beforeMoving(saved::store);
    }

    private static boolean isOfTiers(Format format) {
        return format == Format.TEXTGRID || format == Format.EAF;
    }

    /** The utterances of each recording that has an alignment, by the name of its file. */
    private Map<String, List<AlignedUtterance>> recordingsBy(Format format) {
        Map<String, List<AlignedUtterance>> files = new LinkedHashMap<>();
        alignment.byRecording().forEach((id, utterances) -> {
            if (utterances.stream().anyMatch(each -> each.aligned().isPresent())) {
                files.put(id + (format == Format.EAF ? ".eaf" : ".TextGrid"), utterances);
            }
        });
        return files;
    }

    private Map<String, String> labelFiles(Format format) {
        if (format == Format.MLF) {
            return Map.of(MASTER, MlfFile.join(labelsById()));
        }
        Map<String, String> files = new LinkedHashMap<>();
        labelsById().forEach((id, labels) -> files.put(id + ".lab", labels));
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
