package org.phonarbor.io;

import java.io.IOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes rows for a spreadsheet or a statistics program. */
public final class SheetWriter {
    private final Appendable out;
    private final CSVFormat format;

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
        String text = cell.toString();
        // A spreadsheet would run such a word as a formula.
        return cell instanceof Number || text.isEmpty() || "=+-@".indexOf(text.charAt(0)) < 0 ? text : "'" + text;
    }
}
