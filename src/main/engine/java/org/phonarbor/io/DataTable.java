package org.phonarbor.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of numbers and texts under named columns. */
public record DataTable(List<String> columns, Iterable<List<Object>> rows) {
    private static final int DIGITS = 7;

    /** A table whose columns are named in one text, with commas between. */
    public static DataTable of(String columns, Stream<List<Object>> rows) {
        return new DataTable(List.of(columns.split(",", -1)), rows.toList());
    }

    public void writeTo(Appendable out, char separator) throws IOException {
        SheetWriter sheet = new SheetWriter(out, separator);
        sheet.row(columns);
        for (List<Object> row : rows) {
            sheet.row(row.stream().map(DataTable::rounded).toList());
        }
    }

    /** The rows as maps, for JSON. A missing number is left out. */
    public List<Map<String, Object>> toMaps() {
        List<Map<String, Object>> maps = new ArrayList<>();
        for (List<Object> row : rows) {
            Map<String, Object> map = new LinkedHashMap<>();
            IntStream.range(0, row.size())
                    .filter(i -> !(row.get(i) instanceof Double number) || Double.isFinite(number))
                    .forEach(i -> map.put(columns.get(i), row.get(i)));
            maps.add(map);
        }
        return maps;
    }

    private static Object rounded(Object cell) {
        return (cell instanceof Double || cell instanceof Float) && Double.isFinite(((Number) cell).doubleValue())
                ? Decimals.rounded(((Number) cell).doubleValue(), DIGITS)
                : cell;
    }
}
