package org.phonarbor.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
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
        List<Row> rows = table.rows().stream().map(row -> new Row(row.cells())).toList();
        Path log = fileIn(project, experiment, ".log");
        List<String> lines = Files.isRegularFile(log) ? TextFile.lines(log) : List.of();
        Comparison kept = new Comparison(
                experiment, rows, lines.stream().filter(line -> !line.isBlank()).toList());
        return kept.plots().isEmpty() ? Optional.empty() : Optional.of(kept);
    }

    public void keepIn(Project project) {
        write(fileIn(project, experiment, ".tsv"));
        StringBuilder log = new StringBuilder();
        warnings.forEach(warning -> log.append(warning.replace('\n', ' ')).append('\n'));
        AtomicFile.writeText(fileIn(project, experiment, ".log"), log.toString());
    }

    public void write(Path file) {
        AtomicFile.writeText(file, Table.toText(experiment.columns(), cells(Row::text)));
    }

    public List<Plot> plots() {
        List<Plot> all = rows.isEmpty() ? List.of() : experiment.design().plots(new Rows(rows));
        return all.stream().filter(plot -> !plot.isEmpty()).toList();
    }

    /** The rows for export, with numeric cells as numbers and not as text. */
    public List<List<Object>> cells() {
        return cells(Comparison::cellOf);
    }

    private <T> List<List<T>> cells(BiFunction<Row, String, T> cell) {
        List<String> columns = experiment.columns();
        return rows.stream()
                .map(row ->
                        columns.stream().map(column -> cell.apply(row, column)).toList())
                .toList();
    }

    /** How many test items the figures rest on. */
    public String describeItems() {
        DoubleSummaryStatistics items = rows.stream()
                .mapToDouble(row -> row.number("items"))
                .filter(Double::isFinite)
                .summaryStatistics();
        String key = items.getMin() == items.getMax() ? "experiment.items" : "experiment.itemsBetween";
        String intervals = experiment.columns().contains("low") ? " " + Messages.get("experiment.intervals") : "";
        return Messages.get(key, items.getMin(), items.getMax()) + intervals;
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
