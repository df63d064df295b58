package org.phonarbor.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes every table: for a spreadsheet, for a statistics program, and for Phonarbor itself. */
public final class SheetWriter {
    /** What a spreadsheet would run as a function or a link. */
    private static final Pattern CALL = Pattern.compile("(?s)[-=+@].*[(|!].*");

    /** What it would work out, and so show as something else. SAMPA's {@code @} and {@code =\} are neither. */
    private static final Pattern SUM = Pattern.compile("[-=+]\\s*+[\\p{L}\\p{N}\"'=+@$.{-]");

    private static final CSVFormat TABS = CSVFormat.DEFAULT
            .builder()
            .setDelimiter('\t')
            .setRecordSeparator('\n')
            .get();

    private final Appendable out;
    private final CSVFormat format;

    /** A cell that must read as in the TextGrid, whatever it starts with. */
    public record Phone(String name) {}

    /** Writes rows in which a spreadsheet will not run a text as a formula. */
    public SheetWriter(Appendable out, char separator) {
        this.out = out;
        format = TABS.builder().setDelimiter(separator).get();
    }

    /** Rows for a spreadsheet, with tabs between their cells. */
    public static String toText(List<? extends List<?>> rows) {
        Function<List<?>, List<String>> texts =
                row -> row.stream().map(SheetWriter::textOf).toList();
        return stored(rows.stream().map(texts).toList(), cell -> true);
    }

    /**
     * Rows that Phonarbor reads back, with tabs between their cells and no mark against formulas.
     *
     * @param mayQuote whether a cell gets the quotes that CSV would give it
     */
    public static String stored(List<List<String>> rows, Predicate<String> mayQuote) {
        CSVFormat bare = TABS.builder().setQuote(null).get();
        StringBuilder text = new StringBuilder();
        try {
            for (List<String> row : rows) {
                for (int i = 0; i < row.size(); i++) {
                    (mayQuote.test(row.get(i)) ? TABS : bare).print(row.get(i), text, i == 0);
                }
                TABS.println(text);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    /** Writes one row. A number that is not finite becomes an empty cell. */
    public void row(List<?> cells) throws IOException {
        format.printRecord(out, cells.stream().map(SheetWriter::textOf).toArray());
    }

    private static String textOf(Object cell) {
        if (cell instanceof Double || cell instanceof Float) {
            double number = ((Number) cell).doubleValue();
            return Double.isFinite(number) ? Decimals.plain(number) : "";
        }
        String text = cell instanceof Phone phone ? phone.name() : cell.toString();
        boolean guarded = !(cell instanceof Number)
                && (CALL.matcher(text).matches()
                        || (!(cell instanceof Phone) && SUM.matcher(text).lookingAt()));
        return guarded ? "'" + text : text;
    }
}
