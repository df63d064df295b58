package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.io.Table;
import org.phonarbor.message.Problem;

/** A table with a header, as text or as an Excel workbook: of one recording's utterances, or of many recordings. */
public record TableTranscript() implements TranscriptReader {
    /** In sentences that were read aloud, what stands in round brackets was spoken too. */
    static final Pattern ROUND_BRACKETS = Pattern.compile("[()（）]");

    @Override
    public boolean recognises(String name) {
        return Set.of("tsv", "csv", "xlsx").contains(CorpusNames.extensionOf(name));
    }

    @Override
    public List<TableRow> rows(Source source) {
        Optional<Table> table = Table.find(source.file(), TableTranscript::namesRecordings, source.encoding());
        return table.map(found -> rowsOf(source, found))
                .orElseGet(() -> NamedLines.rowsOf(source, Table.linesOf(source.file(), source.encoding())));
    }

    @Override
    public Listing read(Source source) {
        return Table.find(source.file(), header -> !Columns.of(header).text().isEmpty(), source.encoding())
                .map(table -> listing(source, rowsOf(source, table)))
                .or(() -> lacksItsText(source)
                        ? Optional.empty()
                        : TimedLines.read(source, Table.linesOf(source.file(), source.encoding())))
                .orElseThrow(() -> Problem.of("io.noHeader", "start, end, text")
                        .at(source.file(), 1)
                        .toException());
    }

    /** Whether a header names only a speaker and times. The speakers must not be taken for the words. */
    private static boolean lacksItsText(Source source) {
        return Table.find(
                        source.file(),
                        header -> header.size() == 3
                                && Columns.of(header).hasTimes()
                                && !Columns.of(header).speaker().isEmpty(),
                        source.encoding())
                .isPresent();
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
                found.unusedTimes(row)
                        .forEach(name -> source.findings()
                                .add(new Finding(
                                        Finding.Kind.UNUSED_TIMES,
                                        name,
                                        Problem.of("finding.unusedColumn", name).in(source.file()))));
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
            Optional<String> wrong = Stream.of(columns.start(), last)
                    .filter(column -> Columns.secondsIn(row, column).isEmpty())
                    .findFirst();
            if (wrong.isPresent()) {
                source.skip(row.line(), Problem.of("finding.badTime", row.get(wrong.get())));
                return Optional.empty();
            }
            start = Columns.secondsIn(row, columns.start()).orElseThrow();
            end = Columns.secondsIn(row, last).orElseThrow() + (columns.end().isEmpty() ? start : 0);
        }
        boolean commonVoice =
                columns.speaker().equals("client_id") && columns.text().equals("sentence");
        String text =
                commonVoice ? ROUND_BRACKETS.matcher(row.get(columns.text())).replaceAll(" ") : row.get(columns.text());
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

    private static Listing timed(Source source, List<TableRow> rows) {
        Map<List<String>, Tier> tiers = new LinkedHashMap<>();
        for (TableRow row : rows) {
            String name = row.tier().isEmpty() ? row.speaker() : row.tier();
            tiers.computeIfAbsent(
                            List.of(name, row.speaker()),
                            first -> new Tier(name, row.speaker(), name, false, new ArrayList<>()))
                    .labels()
                    .add(row.label());
        }
        return SpeechTiers.listing(source, rows.get(0).format(), List.copyOf(tiers.values()));
    }

    /** Rows that name their recording each give its whole text, and rows that do not are its turns. */
    private static Listing untimed(Source source, List<TableRow> rows) {
        TableRow first = rows.get(0);
        int line = first.label().line();
        if (first.recording().isEmpty()) {
            return Listing.of(
                    first.format(),
                    List.of(Turns.entryOf(
                            source,
                            Turns.joined(
                                    rows.stream()
                                            .map(row -> new Transcript.Turn(
                                                    row.speaker(), row.label().text()))
                                            .toList(),
                                    source.file(),
                                    line,
                                    ""))));
        }
        rows.stream()
                .skip(1)
                .forEach(row -> source.findings()
                        .add(new Finding(
                                Finding.Kind.DUPLICATE,
                                source.target().id(),
                                Problem.of("finding.twoRows", source.target().id(), line)
                                        .at(source.file(), row.label().line()))));
        boolean open = first.speaker().isEmpty() && first.format().equals("table");
        Listing.Entry entry = Turns.entryOf(
                source,
                Turns.in(
                                List.of(first.label().text()),
                                word -> open && source.choices().isName().test(word))
                        .transcriptOf(first.label().text(), source.file(), line, "", ""));
        return Listing.of(
                first.format(),
                List.of(
                        first.speaker().isEmpty()
                                ? entry
                                : new Listing.Entry(entry.id(), entry.sound(), first.speaker(), entry.text())));
    }
}
