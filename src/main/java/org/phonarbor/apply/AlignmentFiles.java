package org.phonarbor.apply;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.format.htk.LabelFile;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TextGridWriter;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.corrections.WrittenAlignments;
import org.phonarbor.project.settings.CorpusSettings;
import org.phonarbor.project.settings.Keys;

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
        MLF;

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
        requireSafe(alignment.model().setup(), folder);
        progress.describe(Messages.get("align.writing"));
        Map<String, Supplier<String>> files = new LinkedHashMap<>();
        switch (format) {
            case TEXTGRID ->
                alignment.byRecording().forEach((id, utterances) -> {
                    if (utterances.stream().anyMatch(each -> each.aligned().isPresent())) {
                        files.put(id + ".TextGrid", () -> TextGridWriter.toText(gridOf(utterances)));
                    }
                });
            case LAB -> labelsById().forEach((id, labels) -> files.put(id + ".lab", () -> labels));
            case MLF -> files.put(MASTER, () -> MlfFile.join(labelsById()));
        }
        Set<Path> transcripts = alignment.corpus().utterances().stream()
                .map(each -> Folders.real(each.transcript().file()))
                .collect(Collectors.toSet());
        if (files.keySet().stream().anyMatch(name -> transcripts.contains(Folders.real(folder.resolve(name))))) {
            throw Problem.of("align.intoInput").in(folder).toException();
        }
        int done = 0;
        for (Map.Entry<String, Supplier<String>> file : files.entrySet()) {
            progress.checkCancelled();
            // Thousands of small files would each wait for the disk, and can all be made again.
            AtomicFile.writeCache(
                    folder.resolve(file.getKey()),
                    out -> out.write(file.getValue().get().getBytes(StandardCharsets.UTF_8)));
            progress.report((double) ++done / files.size());
        }
        AlignmentTables tables = new AlignmentTables(alignment);
        tables.writeSegments(folder.resolve(SEGMENTS));
        tables.writeConfidence(folder.resolve(CONFIDENCE));
    }

    private TextGrid gridOf(List<AlignedUtterance> utterances) {
        Utterance first = utterances.get(0).utterance();
        AudioInfo info = first.recording().info();
        AlignmentGrid grid =
                new AlignmentGrid(info.seconds(), alignment.model().settings().get(Keys.ALIGN_STATES));
        // Ids follow the user's tiers, so the speakers come in that order.
        Map<String, List<AlignedUtterance>> bySpeaker = new LinkedHashMap<>();
        Path text = first.transcript().file();
        List<TextGrid.Tier> own = Folders.nameOf(text).toLowerCase(Locale.ROOT).endsWith(".textgrid")
                ? TextGridReader.read(
                                text,
                                CorpusSettings.encodingOf(alignment.model().settings()))
                        .tiers()
                : List.of();
        own.forEach(tier -> bySpeaker.put(tier.name().strip(), new ArrayList<>()));
        utterances.forEach(each -> bySpeaker
                .computeIfAbsent(each.utterance().speaker(), unnamed -> new ArrayList<>())
                .add(each));
        bySpeaker.forEach((speaker, spoken) -> spoken.forEach(each -> grid.add(
                speaker,
                each.utterance().startSeconds(),
                (double) each.utterance().end() / info.sampleRate(),
                each.aligned().orElse(new Segmentation(List.of(), List.of(), List.of())))));
        return grid.after(own);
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
