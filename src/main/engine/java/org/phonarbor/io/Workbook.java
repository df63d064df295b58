package org.phonarbor.io;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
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
    private static final int MAX_COLUMNS = 256;
    private static final int MAX_PARTS = 1000;

    /** A column beyond Excel's own, for which the library would make room. */
    private static final Pattern IMPOSSIBLE_CELL =
            Pattern.compile("\\sr\\s*+=\\s*+[\"'](?![$]?[A-Za-z]{0,3}[$]?\\d{1,7}[\"'])");

    private Workbook() {}

    static boolean isAt(Path file) {
        return Files.isRegularFile(file) && Arrays.equals(BinaryFile.head(file, 4), new byte[] {'P', 'K', 3, 4});
    }

    /** For each sheet, the cells of its rows by their numbers. */
    static List<SortedMap<Integer, List<String>>> read(Path file) {
        try {
            requireModest(file);
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(file.toFile(), new ReadingOptions(hasStyles(file), true))) {
                List<SortedMap<Integer, List<String>>> sheets = new ArrayList<>();
                AtomicLong cells = new AtomicLong();
                for (Sheet sheet : workbook.getSheets().limit(MAX_PARTS).toList()) {
                    sheets.add(rowsOf(sheet, cells, file));
                }
                return sheets;
            }
        } catch (InputException explained) {
            throw explained;
        } catch (IOException | RuntimeException damaged) {
            throw Problem.of("io.badWorkbook").in(file).toException();
        }
    }

    /** Programs other than Excel may write no styles, and the library then fails if it is asked for them. */
    private static boolean hasStyles(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.stream().anyMatch(part -> part.getName().matches("(?i).*styles\\d*\\.xml"));
        }
    }

    private static SortedMap<Integer, List<String>> rowsOf(Sheet sheet, AtomicLong count, Path file)
            throws IOException {
        SortedMap<Integer, List<String>> rows = new TreeMap<>();
        try (Stream<Row> stored = sheet.openStream()) {
            stored.forEach(row -> {
                if (count.addAndGet(1L + row.getCellCount()) > Limits.cells()) {
                    throw Problem.of("io.tooManyCells", Limits.cells()).in(file).toException();
                }
                rows.put(
                        Math.max(row.getRowNum(), rows.isEmpty() ? 1 : rows.lastKey() + 1),
                        row.stream().limit(MAX_COLUMNS).map(Workbook::textOf).toList());
            });
        }
        return rows;
    }

    /** Unpacks the text parts once, since a small zip can hold more than the memory does. */
    private static void requireModest(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.size() > MAX_PARTS) {
                throw new IOException();
            }
            int room = Limits.textBytes();
            long tags = 0;
            for (ZipEntry part : zip.stream().toList()) {
                try (InputStream in = zip.getInputStream(part)) {
                    byte[] bytes = in.readNBytes(room + 1);
                    room -= bytes.length;
                    if (room < 0) {
                        throw Problem.of("io.tooLarge", Limits.textBytes() >> 20)
                                .in(file)
                                .toException();
                    }
                    String text = new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
                    boolean isXml =
                            text.substring(0, Math.min(text.length(), 100)).contains("<")
                                    && !part.getName().contains("/media/");
                    if (isXml
                            && (text.contains("<!DOCTYPE")
                                    || (text.contains("sheetData")
                                            && IMPOSSIBLE_CELL.matcher(text).find()))) {
                        throw new IOException();
                    }
                    tags += isXml ? text.chars().filter(c -> c == '<').count() : 0;
                }
            }
            if (tags > 4 * Limits.cells()) {
                throw Problem.of("io.tooManyCells", Limits.cells()).in(file).toException();
            }
        }
    }

    private static String textOf(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getType() != CellType.NUMBER
                && !(cell.getType() == CellType.FORMULA && cell.getValue() instanceof BigDecimal)) {
            return Normalizer.normalize(cell.getText(), Normalizer.Form.NFC);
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
