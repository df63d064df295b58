package org.phonarbor.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** A stage's feature transforms as a table, with each matrix on one line, row after row. */
public final class TransformFile {
    private static final List<String> COLUMNS = List.of("speaker", "rows", "values");

    private TransformFile() {}

    public static String toText(FeatureTransforms transforms) {
        return Table.toText(
                COLUMNS,
                transforms.entries().stream()
                        .map(entry -> {
                            SimpleMatrix matrix = entry.transform().matrix();
                            Stream<String> values =
                                    Arrays.stream(matrix.getDDRM().getData()).mapToObj(Double::toString);
                            String cell = values.collect(Collectors.joining(" "));
                            return List.of(entry.speaker(), Integer.toString(matrix.getNumRows()), cell);
                        })
                        .toList());
    }

    /** Each transform must take what the one before gives, and the last must give the model's {@code dimension}. */
    public static FeatureTransforms read(Path file, int dimension) {
        Table table = Table.read(file, COLUMNS);
        InputException.throwIfAny(table.problems());
        List<FeatureTransforms.Entry> entries = new ArrayList<>();
        int given = 0;
        for (Table.Row row : table.rows()) {
            double[] values = TextFile.fields(row.get("values")).stream()
                    .mapToDouble(text -> Decimals.parse(text).orElse(Double.NaN))
                    .toArray();
            int rows = (int) Math.max(2, Decimals.parse(row.get("rows")).orElse(0));
            int columns = values.length / rows;
            boolean fits = columns > 1 && rows * columns == values.length && (given == 0 || (columns - 1) % given == 0);
            if (!fits || !Arrays.stream(values).allMatch(Double::isFinite)) {
                throw Problem.of("apply.badTransform").at(file, row.line()).toException();
            }
            given = rows - 1;
            entries.add(new FeatureTransforms.Entry(
                    row.get("speaker"), new FeatureTransform(new SimpleMatrix(rows, columns, true, values))));
        }
        if (given != dimension) {
            throw Problem.of("apply.badTransform").in(file).toException();
        }
        return new FeatureTransforms(List.copyOf(entries));
    }
}
