package org.phonarbor.io;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** An Excel workbook, with each cell as the text that the user sees in it. */
final class Workbook {

    private Workbook() {}

    /** For each sheet, the cells of its rows by their numbers. */
    static List<SortedMap<Integer, List<String>>> read(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            // A small zip can hold more than the memory does, and so can the empty cells between two that are far
            // apart.
            long size = limited(zip.stream().mapToLong(ZipEntry::getSize).sum(), file);
            // Programs other than Excel may write no styles, and the library then fails if it is asked for them.
            boolean styled = zip.stream().anyMatch(part -> part.getName().matches("(?i).*styles\\d*\\.xml"));
            List<SortedMap<Integer, List<String>>> sheets = new ArrayList<>();
            try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true))) {
                for (Sheet sheet : workbook.getSheets().toList()) {
                    SortedMap<Integer, List<String>> rows = new TreeMap<>();
                    for (Iterator<Row> stored = sheet.openStream().iterator(); stored.hasNext(); ) {
                        Row row = stored.next();
                        size = limited(size + row.getCellCount(), file);
                        int number = Math.max(row.getRowNum(), rows.isEmpty() ? 1 : rows.lastKey() + 1);
                        Stream<Cell> cells = row.stream().limit(Table.MAX_COLUMNS);
                        rows.put(number, cells.map(Workbook::textOf).toList());
                    }
                    sheets.add(rows);
                }
            }
            return sheets;
        } catch (InputException explained) {
            throw explained;
        } catch (IOException | RuntimeException damaged) {
            throw Problem.of("io.badWorkbook").in(file).toException();
        }
    }

    private static long limited(long size, Path file) {
        if (size > Limits.textBytes()) {
            throw BinaryFile.tooLarge(file, Limits.textBytes());
        }
        return size;
    }

    private static String textOf(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getType() != CellType.NUMBER
                && !(cell.getType() == CellType.FORMULA && cell.getValue() instanceof BigDecimal)) {
            return TextFile.composed(cell.getText());
        }
        double value = ((BigDecimal) cell.getValue()).doubleValue();
        String format = requireNonNullElse(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT);
        if (format.matches("0{2,20}")) {
            return String.format(Locale.ROOT, "%0" + format.length() + "d", Math.round(value));
        }
        // ECMA-376 lists Excel's own format mm:ss.0 without its colon.
        if (!format.contains(":") && !format.startsWith("mmss")) {
            return Decimals.plain(Decimals.rounded(value, 15));
        }
        // A time is stored in days. Excel takes a typed 1:30 for hours, but shows it as it was typed, and so it is
        // read.
        long milliseconds = Math.round(value * (format.contains("s") ? 86_400_000 : 1_440_000));
        return String.format(
                Locale.ROOT, "%d:%02d.%03d", milliseconds / 60_000, milliseconds / 1000 % 60, milliseconds % 1000);
    }
}
