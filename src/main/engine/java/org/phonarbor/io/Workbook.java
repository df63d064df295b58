package org.phonarbor.io;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.w3c.dom.Element;

/** An Excel workbook, with each cell as the text that the user sees in it. */
final class Workbook {

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern MERGED =
            Pattern.compile("mergeCell\\s++ref=\"([A-Z]{1,3}\\d{1,7}):[A-Z]{1,3}(\\d{1,7})\"");
    private static final Pattern PAST_THE_LAST_COLUMN = Pattern.compile("\\sr=\"[A-Za-z]{4}");
    private static final int MOST_WORDS_OF_A_NAME = 4;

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
                    String xml = xmlOf(sheet, zip, file);
                    // The library makes room for every column up to the one that a cell names.
                    if (PAST_THE_LAST_COLUMN.matcher(xml).find()) {
                        throw Problem.of("io.badWorkbook").in(file).toException();
                    }
                    SortedMap<Integer, List<String>> rows = new TreeMap<>();
                    for (Iterator<Row> stored = sheet.openStream().iterator(); stored.hasNext(); ) {
                        Row row = stored.next();
                        size = limited(size + row.getCellCount(), file);
                        int number = Math.max(row.getRowNum(), rows.isEmpty() ? 1 : rows.lastKey() + 1);
                        rows.put(
                                number,
                                new ArrayList<>(
                                        row.stream().map(Workbook::textOf).toList()));
                    }
                    size = limited(size + fillMerged(rows, xml), file);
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

    /** The library does not tell which cells are merged, so that is looked up in the sheet's own part. */
    private static String xmlOf(Sheet sheet, ZipFile zip, Path file) throws IOException {
        ZipEntry links = zip.getEntry("xl/_rels/workbook.xml.rels");
        for (Element link : links == null
                ? List.<Element>of()
                : XmlFile.children(
                        XmlFile.parse(ZipFolder.textOf(zip, links, file), file).getDocumentElement(), "Relationship")) {
            ZipEntry part = zip.getEntry("xl/" + link.getAttribute("Target").replaceFirst("^/xl/", ""));
            if (part != null && link.getAttribute("Id").equals(sheet.getId())) {
                return ZipFolder.textOf(zip, part, file);
            }
        }
        return "";
    }

    /** A name or a time that is merged over several rows holds for each. A longer text was said only once. */
    private static long fillMerged(SortedMap<Integer, List<String>> rows, String xml) {
        long work = 0;
        for (Matcher range = MERGED.matcher(xml); range.find() && work <= Limits.textBytes(); ) {
            CellAddress top = new CellAddress(range.group(1));
            int column = top.getColumn();
            List<String> first = rows.getOrDefault(top.getRow() + 1, List.of());
            if (column < first.size() && TextFile.fields(first.get(column)).size() <= MOST_WORDS_OF_A_NAME) {
                for (List<String> row : rows.subMap(
                                top.getRow() + 1, Math.max(top.getRow(), Integer.parseInt(range.group(2))) + 1)
                        .values()) {
                    row.addAll(Collections.nCopies(Math.max(0, column + 1 - row.size()), ""));
                    row.set(column, first.get(column));
                    work += column + 1;
                }
            }
        }
        return work;
    }

    private static String textOf(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getType() != CellType.NUMBER
                && !(cell.getType() == CellType.FORMULA && cell.getValue() instanceof BigDecimal)) {
            // ECMA-376, 22.9.2.19, stores a carriage return as _x000D_.
            return TextFile.composed(ESCAPE.matcher(cell.getText())
                    .replaceAll(
                            code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                    .replaceAll("\r+\n?", "\n"));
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
