package org.phonarbor.model;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;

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
                            return List.of(
                                    entry.speaker(),
                                    Integer.toString(matrix.getNumRows()),
                                    Arrays.stream(matrix.getDDRM().getData())
                                            .mapToObj(Double::toString)
                                            .collect(Collectors.joining(" ")));
                        })
                        .toList());
    }

    /** Reads a file whose checksum has been verified. */
    public static FeatureTransforms read(Path file) {
        return new FeatureTransforms(Table.read(file, COLUMNS).rows().stream()
                .map(row -> {
                    double[] values = TextFile.fields(row.get("values")).stream()
                            .mapToDouble(Double::parseDouble)
                            .toArray();
                    int rows = Integer.parseInt(row.get("rows"));
                    return new FeatureTransforms.Entry(
                            row.get("speaker"),
                            new FeatureTransform(new SimpleMatrix(rows, values.length / rows, true, values)));
                })
                .toList());
    }
}
