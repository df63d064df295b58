package org.phonarbor.apply;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.corpus.CorpusFiles;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.SheetWriter;
import org.phonarbor.message.Messages;

/** An alignment as tables for a spreadsheet. Times are seconds from the start of the recording. */
record AlignmentTables(CorpusAlignment alignment) {
    /** One row for each word, phone and state. */
    void writeSegments(Path file) {
        AtomicFile.write(file, out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            SheetWriter sheet = new SheetWriter(text, ',');
            sheet.row(List.of(
                    "recording",
                    "utterance",
                    "speaker",
                    "tier",
                    "label",
                    "word",
                    "start",
                    "end",
                    "duration",
                    "confidence",
                    "uncertainty"));
            for (AlignedUtterance each : alignment.utterances()) {
                Segmentation segments = each.segmentation();
                if (segments != null) {
                    writeTier(sheet, each, TierNames.WORDS, segments.words(), segments.words());
                    writeTier(sheet, each, TierNames.PHONES, segments.phones(), segments.words());
                    writeTier(sheet, each, TierNames.STATES, segments.states(), segments.words());
                }
            }
            text.flush();
        });
    }

    /** One row for each utterance, the worst first. */
    void writeConfidence(Path file) {
        AtomicFile.write(file, out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            SheetWriter sheet = new SheetWriter(text, '\t');
            sheet.row(List.of("utterance", "speaker", "confidence", "flags", "weakest", "at", "text", "problem"));
            for (AlignedUtterance each : alignment.worstFirst()) {
                Utterance utterance = each.utterance();
                Segment weakest = each.weakest();
                sheet.row(List.of(
                        utterance.id(),
                        utterance.speaker(),
                        Decimals.rounded(each.confidence(), 4),
                        each.flags().stream().sorted().map(Messages::idOf).collect(Collectors.joining(" ")),
                        weakest == null ? "" : weakest.text(),
                        weakest == null ? Double.NaN : rounded(utterance.startSeconds() + weakest.start()),
                        utterance.transcript().text(),
                        Objects.toString(each.failure(), "")));
            }
            text.flush();
        });
    }

    private void writeTier(
            SheetWriter sheet, AlignedUtterance aligned, String tier, List<Segment> segments, List<Segment> words)
            throws IOException {
        Utterance utterance = aligned.utterance();
        String recording = CorpusFiles.idOf(alignment.corpus().folder(), utterance.recording());
        List<Optional<Segment>> owners = Segmentation.enclosing(segments, words);
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            sheet.row(List.of(
                    recording,
                    utterance.id(),
                    utterance.speaker(),
                    tier,
                    segment.text(),
                    owners.get(i).map(Segment::text).orElse(""),
                    rounded(utterance.startSeconds() + segment.start()),
                    rounded(utterance.startSeconds() + segment.end()),
                    rounded(segment.seconds()),
                    Decimals.rounded(aligned.confidence(), 4),
                    Math.rint(10 * segment.uncertainty()) / 10));
        }
    }

    private static double rounded(double seconds) {
        return Math.round(seconds * 1e7) / 1e7;
    }
}
