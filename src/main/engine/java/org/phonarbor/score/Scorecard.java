package org.phonarbor.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Utterance;

/** Hypotheses aligned with their references, in words or in phones, for every utterance that has a reference. */
public record Scorecard(List<Line> lines) {
    /** One utterance. */
    public record Line(Utterance utterance, List<Edit> edits) {
        public ErrorCounts counts() {
            return ErrorCounts.of(edits);
        }
    }

    /**
     * A cell of the confusion matrix.
     *
     * @param reference the transcript's token; empty for an insertion
     * @param hypothesis the recognised token; empty for a deletion
     */
    public record Cell(String reference, String hypothesis) {
        public boolean isError() {
            return !reference.equals(hypothesis);
        }
    }

    /** One occurrence of a cell. */
    public record Instance(Line line, Edit edit) {}

    public boolean isEmpty() {
        return lines.isEmpty();
    }

    public ErrorRate rate() {
        return ErrorRate.of(lines.stream().map(Line::counts).toList());
    }

    public SortedMap<String, ErrorRate> bySpeaker() {
        return lines.stream()
                .collect(Collectors.groupingBy(
                        line -> line.utterance().speaker(),
                        TreeMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), own -> new Scorecard(own).rate())));
    }

    /** The cells that occur, the commonest first. */
    public Map<Cell, List<Instance>> confusions() {
        Map<Cell, List<Instance>> cells = new LinkedHashMap<>();
        for (Line line : lines) {
            for (Edit edit : line.edits()) {
                Cell cell = new Cell(edit.reference(), edit.hypothesis());
                cells.computeIfAbsent(cell, first -> new ArrayList<>()).add(new Instance(line, edit));
            }
        }
        Map<Cell, List<Instance>> sorted = new LinkedHashMap<>();
        cells.entrySet().stream()
                .sorted(Comparator.comparingInt(cell -> -cell.getValue().size()))
                .forEach(cell -> sorted.put(cell.getKey(), cell.getValue()));
        return sorted;
    }
}
