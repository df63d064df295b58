package org.phonarbor.corpus.read.transcript;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Problem;

/** A table with a header, as text or as an Excel workbook: of one recording's utterances, or of many recordings. */
public record TableTranscript() implements TranscriptReader {
    private static final double SHORTEST_WORD_SECONDS = 0.05;

    @Override
    public boolean recognises(String name) {
        return Set.of("tsv", "csv", "xlsx").contains(CorpusNames.extensionOf(name));
    }

    @Override
    public List<TableRow> rows(Source source) {
        return Table.find(source.file(), TableTranscript::namesRecordings, source.encoding())
                .map(found -> rowsOf(source, found))
                .orElseGet(() -> NamedLines.rowsOf(source, Table.linesOf(source.file(), source.encoding())));
    }

    @Override
    public Listing read(Source source) {
        Path file = source.file();
        Optional<Table> table =
                Table.find(file, header -> !Columns.of(header).text().isEmpty(), source.encoding());
        if (table.isPresent()) {
            boolean untimed = table.get().rows().stream()
                    .limit(1)
                    .noneMatch(row -> Columns.of(row.cells().keySet()).hasTimes());
            List<TableRow> guessed =
                    untimed ? TimedLines.rowsOf(source, Table.linesOf(file, source.encoding()), true) : List.of();
            return listing(source, guessed.isEmpty() ? rowsOf(source, table.get()) : guessed);
        }
        Problem noHeader = Problem.of("io.noHeader", "start, end, text").at(file, 1);
        if (Table.find(file, TableTranscript::lacksItsText, source.encoding()).isPresent()) {
            throw noHeader.toException();
        }
        return TimedLines.read(source, Table.linesOf(file, source.encoding())).orElseThrow(noHeader::toException);
    }

    /** Whether a header names only a speaker and times. The speakers must not be taken for the words. */
    private static boolean lacksItsText(List<String> header) {
        Columns columns = Columns.of(header);
        return header.size() == 3 && columns.hasTimes() && !columns.speaker().isEmpty();
    }

    static boolean namesRecordings(List<String> header) {
        Columns columns = Columns.of(header);
        return !columns.recording().isEmpty() && !columns.text().isEmpty();
    }

    static List<TableRow> rowsOf(Source source, Table table) {
        table.problems().forEach(problem -> source.skip(problem.line(), problem));
        Map<Set<String>, Columns> headers = new HashMap<>();
        Map<String, String> spellings = new HashMap<>();
        List<TableRow> rows = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Columns columns = headers.computeIfAbsent(row.cells().keySet(), header -> {
                Columns found = Columns.of(header);
                for (String name : found.unusedTimes(row)) {
                    source.report(Finding.Kind.UNUSED_TIMES, name, 0, Problem.of("finding.unusedColumn", name));
                }
                return found;
            });
            rowOf(source, row, columns)
                    .map(found -> found.spelledAsIn(spellings))
                    .ifPresent(rows::add);
        }
        return rows;
    }

    private static Optional<TableRow> rowOf(Source source, Table.Row row, Columns columns) {
        UnaryOperator<String> cell = column -> column.isEmpty() ? "" : row.get(column);
        String last = columns.end().isEmpty() ? columns.duration() : columns.end();
        double start = Double.NaN;
        double end = Double.NaN;
        if (columns.hasTimes() && !(row.get(columns.start()) + row.get(last)).isEmpty()) {
            for (String column : List.of(columns.start(), last)) {
                if (Columns.secondsIn(row, column).isEmpty()) {
                    source.skip(row.line(), Problem.of("finding.badTime", row.get(column)));
                    return Optional.empty();
                }
            }
            start = Columns.secondsIn(row, columns.start()).orElseThrow();
            end = Columns.secondsIn(row, last).orElseThrow() + (columns.end().isEmpty() ? start : 0);
        }
        boolean commonVoice =
                columns.speaker().equals("client_id") && columns.text().equals("sentence");
        String text = row.get(columns.text());
        return Optional.of(new TableRow(
                commonVoice ? "common-voice" : "table",
                cell.apply(columns.recording()),
                cell.apply(columns.speaker()),
                cell.apply(columns.tier()),
                Sex.parse(cell.apply(columns.sex())).orElse(Sex.UNKNOWN),
                new TextGrid.Interval(start, end, text, row.line())));
    }

    /** The utterances of one recording's rows. */
    public static Listing listing(Source source, List<TableRow> rows) {
        if (rows.isEmpty()) {
            throw Problem.of("finding.emptyGrid").in(source.file()).toException();
        }
        Map<String, Sex> sexes = new HashMap<>();
        rows.stream()
                .filter(row -> row.sex() != Sex.UNKNOWN)
                .forEach(row ->
                        sexes.put(row.speaker().isEmpty() ? source.target().speaker() : row.speaker(), row.sex()));
        return (rows.stream().anyMatch(TableRow::isTimed) ? timed(source, rows) : untimed(source, rows))
                .withSexes(sexes);
    }

    /** Whole numbers that pass the recording's end are in a smaller unit, if that leaves the words time to be said. */
    private static double unitOf(Source source, List<TableRow> rows) {
        List<TextGrid.Interval> labels =
                rows.stream().filter(TableRow::isTimed).map(TableRow::label).toList();
        boolean whole = labels.stream().allMatch(label -> label.start() % 1 == 0 && !(label.end() % 1 > 0));
        double last = labels.stream()
                .mapToDouble(TextGrid.Interval::end)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double unit = whole ? TimeUnits.ofWhole(last, source).orElse(1) : 1;
        long hurried = labels.stream()
                .filter(label -> unit * (label.end() - label.start())
                        < SHORTEST_WORD_SECONDS * TextFile.fields(label.text()).size())
                .count();
        return 2 * hurried > labels.size() ? 1 : unit;
    }

    private static Listing timed(Source source, List<TableRow> rows) {
        double unit = unitOf(source, rows);
        List<Tier> tiers = new ArrayList<>();
        Groups.inOrder(rows, row -> List.of(row.tier().isEmpty() ? row.speaker() : row.tier(), row.speaker()))
                .forEach((names, own) -> {
                    List<TextGrid.Interval> labels = own.stream()
                            .map(row -> row.label().retimed(time -> TimeUnits.seconds(time, unit, source)))
                            .toList();
                    tiers.add(Tier.of(names.get(0), names.get(1), labels));
                });
        return SpeechTiers.listing(source, rows.get(0).format(), tiers);
    }

    /** Rows that name their recording each give its whole text, and rows that do not are its turns. */
    private static Listing untimed(Source source, List<TableRow> rows) {
        TableRow first = rows.get(0);
        String id = source.target().id();
        int line = first.label().line();
        if (first.recording().isEmpty()) {
            List<Transcript.Turn> turns = new ArrayList<>();
            rows.forEach(row ->
                    turns.add(new Transcript.Turn(row.speaker(), row.label().text())));
            Transcript all = Turns.joined(turns, source.file(), line, "");
            return Listing.of(first.format(), List.of(Turns.entryOf(source, all)));
        }
        for (TableRow row : rows.subList(1, rows.size())) {
            source.report(Finding.Kind.DUPLICATE, id, row.label().line(), Problem.of("finding.twoRows", id, line));
        }
        String text = first.label().text();
        boolean open = first.speaker().isEmpty() && first.format().equals("table");
        Turns turns = Turns.in(
                List.of(text), word -> open && source.choices().isName().test(word));
        Listing.Entry entry = Turns.entryOf(
                source,
                turns.transcriptOf(
                        text, source.file(), line, "", "", source.target().speaker()));
        String speaker = first.speaker().isEmpty() ? entry.speaker() : first.speaker();
        return Listing.of(first.format(), List.of(new Listing.Entry(id, entry.sound(), speaker, entry.text())));
    }
}
