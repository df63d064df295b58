package org.phonarbor.io;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes rows for a spreadsheet or a statistics program. */
public final class SheetWriter {
    /** What a spreadsheet would run as a function or a link. */
    private static final Pattern CALL = Pattern.compile("(?s)[-=+@].*[(|!].*");

    /** What it would work out, and so show as something else. SAMPA's {@code @} and {@code =\} are neither. */
    private static final Pattern SUM = Pattern.compile("[-=+]\\s*+[\\p{L}\\p{N}\"'=+@$.{-]");

    private final Appendable out;
    private final CSVFormat format;

    /** A cell that must read as in the TextGrid, whatever it starts with. */
    public record Phone(String name) {}

    public SheetWriter(Appendable out, char separator) {
        this.out = out;
        format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setRecordSeparator('\n')
                .get();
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
