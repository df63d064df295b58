package org.phonarbor.model;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** {@code boundaries.tsv}: the weights of a {@link BoundaryModel}, one row for each group of boundaries. */
public final class BoundaryFile {
    public static final String NAME = "boundaries.tsv";
    private static final List<String> COLUMNS = List.of("group", "weights");

    /** Learnt weights stay below 10, and far larger ones would overflow. */
    private static final double MAX_WEIGHT = 1e3;

    private BoundaryFile() {}

    public static String toText(BoundaryModel learnt) {
        return Table.toText(
                COLUMNS,
                learnt.weights().entrySet().stream()
                        .map(group -> List.of(
                                group.getKey(),
                                group.getValue().stream().map(Decimals::plain).collect(Collectors.joining(" "))))
                        .toList());
    }

    public static BoundaryModel read(Path file) {
        Table table = Table.read(file, COLUMNS);
        InputException.throwIfAny(table.problems().stream().limit(1).toList());
        SortedMap<String, List<Double>> weights = new TreeMap<>();
        for (Table.Row row : table.rows()) {
            List<Double> values = TextFile.fields(row.get("weights")).stream()
                    .map(text -> Decimals.parse(text).orElse(Double.NaN))
                    .toList();
            if (values.size() != BoundaryModel.WEIGHTS
                    || !values.stream().allMatch(value -> Math.abs(value) < MAX_WEIGHT)) {
                throw Problem.of("align.badWeights", BoundaryModel.WEIGHTS)
                        .at(file, row.line())
                        .toException();
            }
            weights.put(row.get("group"), values);
        }
        return new BoundaryModel(weights);
    }
}
