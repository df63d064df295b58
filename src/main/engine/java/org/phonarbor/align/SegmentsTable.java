package org.phonarbor.align;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.BOMInputStream;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Authorship;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.lexicon.Phones;

/**
 * Reads {@code segments.csv} back, for a folder that was saved by an earlier release or copied without its hidden
 * files.
 */
final class SegmentsTable {
    private SegmentsTable() {}

    /**
     * What each recording's file held, by the recording's id. The user may keep any table under this name, and that
     * gives none.
     */
    static Map<String, SavedFile> read(Path file) {
        if (!Files.isRegularFile(file)) {
            return Map.of();
        }
        Map<String, SavedFile> files = new HashMap<>();
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        try (CSVParser parser =
                CSVParser.parse(BOMInputStream.builder().setPath(file).get(), StandardCharsets.UTF_8, format)) {
            Groups.inOrder(parser.getRecords(), row -> textOf(row, "recording")).forEach((recording, rows) -> {
                List<SavedFile.Said> utterances = new ArrayList<>();
                Groups.inOrder(rows, row -> List.of(row.get("utterance"), row.get("speaker")))
                        .values()
                        .forEach(own -> saidOf(own).ifPresent(utterances::add));
                files.put(recording, new SavedFile(-1, List.of(), false, utterances));
            });
            return files;
        } catch (IOException | UncheckedIOException | IllegalArgumentException notOurs) {
            return Map.of();
        }
    }

    private static Optional<SavedFile.Said> saidOf(List<CSVRecord> rows) {
        double start = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.get("start")))
                .min()
                .orElseThrow();
        double end = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.get("end")))
                .max()
                .orElseThrow();
        List<Segment> words = new ArrayList<>();
        List<Segment> phones = new ArrayList<>();
        Set<Double> fixed = new HashSet<>();
        for (CSVRecord row : rows) {
            Segment segment = new Segment(
                    Double.parseDouble(row.get("start")) - start,
                    Double.parseDouble(row.get("end")) - start,
                    textOf(row, "label"));
            if (row.get("tier").equals(TierNames.WORDS)) {
                words.add(segment);
            } else if (row.get("tier").equals(TierNames.PHONES)) {
                phones.add(segment.relabelled(Phones.named(segment.text())));
                // A boundary that the user placed has no uncertainty, and stays theirs when it is written again.
                if (row.isMapped("uncertainty") && row.get("uncertainty").equals("0")) {
                    fixed.add(segment.start());
                }
            }
        }
        Authorship authorship =
                Authorship.NONE.withBoundaries(fixed, fixed).withAccepted(fixed.size() == phones.size());
        Annotation annotation = new Annotation(new Segmentation(words, phones, List.of()), authorship);
        return phones.isEmpty()
                ? Optional.empty()
                : Optional.of(new SavedFile.Said(
                        start, end, textOf(rows.get(0), "speaker"), List.of(), List.of(), annotation));
    }

    /** Without the mark that keeps a spreadsheet from computing it. */
    private static String textOf(CSVRecord row, String column) {
        return row.get(column).replaceFirst("^'(?=[=+@-])", "");
    }
}
