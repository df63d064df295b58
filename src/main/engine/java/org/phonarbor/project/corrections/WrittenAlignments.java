package org.phonarbor.project.corrections;

import static org.phonarbor.score.ReferenceLabels.SLACK_SECONDS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.praat.TierNames;

/**
 * The times in the {@code segments.csv} of a folder that Phonarbor wrote. A user who edits some of its TextGrids leaves
 * the rest as they were, and those would only teach the model its own mistakes.
 */
public final class WrittenAlignments {
    public static final String FILE = "segments.csv";

    /** For each utterance, the starts and the ends of its phones. */
    private final Map<String, NavigableSet<Double>> times = new HashMap<>();

    /** For each utterance and tier, the labels at their times in the recording. */
    private final Map<List<String>, List<Segment>> labels = new HashMap<>();

    public WrittenAlignments(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.isRegularFile(file)) {
            return;
        }
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        try (CSVParser rows = CSVParser.parse(file, StandardCharsets.UTF_8, format)) {
            for (CSVRecord row : rows) {
                double start = Double.parseDouble(row.get("start"));
                double end = Double.parseDouble(row.get("end"));
                labels.computeIfAbsent(List.of(row.get("utterance"), row.get("tier")), first -> new ArrayList<>())
                        .add(new Segment(start, end, row.isMapped("label") ? row.get("label") : ""));
                // A boundary that the user placed has no uncertainty, and stays a correction when it is written again.
                boolean byModel =
                        !row.isMapped("uncertainty") || !row.get("uncertainty").equals("0");
                if (row.get("tier").equals(TierNames.PHONES) && byModel) {
                    times.computeIfAbsent(row.get("utterance"), first -> new TreeSet<>())
                            .addAll(List.of(start, end));
                }
            }
        } catch (IOException | UncheckedIOException | IllegalArgumentException notOurs) {
            // The user may keep any table under this name, and then no TextGrid is known to be unedited.
            times.clear();
            labels.clear();
        }
    }

    /**
     * Empty if the table does not have the utterance. A label may carry the marks that keep a spreadsheet from
     * computing it.
     */
    public List<Segment> labelsOf(Utterance utterance, String tier) {
        return labels.getOrDefault(List.of(utterance.id(), tier), List.of());
    }

    /** Whether every boundary of an utterance's phones is one that was written. */
    boolean isUnedited(Utterance utterance, List<Segment> phones) {
        NavigableSet<Double> known = times.get(utterance.id());
        double start = utterance.startSeconds();
        return known != null
                && !phones.isEmpty()
                && phones.stream()
                        .flatMap(phone -> Stream.of(phone.start(), phone.end()))
                        .filter(time -> time > SLACK_SECONDS)
                        .noneMatch(time -> known.subSet(start + time - SLACK_SECONDS, start + time + SLACK_SECONDS)
                                .isEmpty());
    }
}
