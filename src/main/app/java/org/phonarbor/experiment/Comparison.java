package org.phonarbor.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.FileNames;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Plot;
import org.phonarbor.project.Project;

/** The table that an experiment gave. */
public record Comparison(Experiment experiment, List<Row> rows, List<String> warnings) {
    private static final String FOLDER = "experiments";

    /** The table that was last kept in a project, for its variant. */
    public static Optional<Comparison> keptIn(Project project, Experiment experiment) {
        Path file = fileIn(project, experiment, ".tsv");
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        Table table = Table.read(file, experiment.columns().subList(0, 2));
        InputException.throwIfAny(table.problems());
        Path warnings = fileIn(project, experiment, ".log");
        return Optional.of(new Comparison(
                        experiment,
                        table.rows().stream().map(row -> new Row(row.cells())).toList(),
                        Files.isRegularFile(warnings)
                                ? TextFile.lines(warnings).stream()
                                        .filter(line -> !line.isBlank())
                                        .toList()
                                : List.of()))
                .filter(kept -> !kept.plots().isEmpty());
    }

    public void keepIn(Project project) {
        write(fileIn(project, experiment, ".tsv"));
        AtomicFile.writeText(
                fileIn(project, experiment, ".log"),
                warnings.stream()
                        .map(warning -> warning.replace('\n', ' ') + "\n")
                        .collect(Collectors.joining()));
    }

    public void write(Path file) {
        AtomicFile.writeText(
                file,
                Table.toText(
                        experiment.columns(),
                        rows.stream()
                                .map(row -> experiment.columns().stream()
                                        .map(row::text)
                                        .toList())
                                .toList()));
    }

    public List<Plot> plots() {
        return rows.isEmpty()
                ? List.of()
                : experiment.design().plots(rows).stream()
                        .filter(plot -> !plot.isEmpty())
                        .toList();
    }

    /** The rows for export, with numeric cells as numbers and not as text. */
    public List<List<Object>> cells() {
        return rows.stream()
                .map(row -> experiment.columns().stream()
                        .map(column -> cellOf(row, column))
                        .toList())
                .toList();
    }

    /** How many test items the figures rest on. */
    public String describeItems() {
        DoubleSummaryStatistics items = rows.stream()
                .mapToDouble(row -> row.number("items"))
                .filter(Double::isFinite)
                .summaryStatistics();
        return Messages.get(
                        items.getMin() == items.getMax() ? "experiment.items" : "experiment.itemsBetween",
                        items.getMin(),
                        items.getMax())
                + (experiment.columns().contains("low") ? " " + Messages.get("experiment.intervals") : "");
    }

    private static Object cellOf(Row row, String column) {
        String text = row.text(column);
        if (text.matches("\\d{1,9}")) {
            return Integer.valueOf(text);
        }
        return text.isEmpty() || Decimals.parse(text).isPresent() ? row.number(column) : text;
    }

    private static Path fileIn(Project project, Experiment experiment, String extension) {
        return FileNames.in(
                project.folder().resolve(FOLDER),
                experiment + (project.variantName().isEmpty() ? "" : "." + project.variantName()) + extension);
    }
}
