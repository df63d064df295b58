package org.phonarbor.format.htk;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.Problem;

/**
 * HTK's table of centroids. Its first line has a number for the features, 0 for a plain list, the kind of distance, the
 * number of entries, and the streams' count and widths. Each entry has its stream, its code, three numbers that link
 * the entries, its centroid and, for a weighted distance, the inverse variances.
 */
public final class VqTable {
    /** Its name beside a model file. */
    public static final String FILE = "vqtable";

    private static final int WEIGHTED = 1;
    private static final int EUCLIDEAN = 5;
    private static final int MOST = Short.MAX_VALUE;

    private VqTable() {}

    /** Whether a file starts with a line of whole numbers as a table does, and an entry's five after it. */
    public static boolean isAt(Path file) {
        return new String(BinaryFile.head(file, 200), StandardCharsets.ISO_8859_1)
                .matches("(?s)\\d+ [01] \\d( \\d+){3,} *\\r?\\n\\d+( \\d+){4}\\s.*");
    }

    /** The centroids of each stream, in the order of their codes. */
    public static List<List<Gaussian>> read(Path file) {
        HtkScanner in = HtkScanner.ofText(file);
        in.integer(Short.MIN_VALUE, 0xffff);
        boolean tree = in.integer(0, 1) == 1;
        int distance = in.integer(0, EUCLIDEAN);
        if (tree || (distance != WEIGHTED && distance != EUCLIDEAN)) {
            throw in.problem(Problem.of("htk.vqKind"));
        }
        int entries = in.integer(1, MOST);
        int[] widths = new int[in.integer(1, 32)];
        Arrays.setAll(widths, stream -> in.integer(1, 4096));
        List<SortedMap<Integer, Gaussian>> streams = Stream.<SortedMap<Integer, Gaussian>>generate(TreeMap::new)
                .limit(widths.length)
                .toList();
        for (int entry = 0; entry < entries; entry++) {
            int stream = in.integer(1, widths.length) - 1;
            int code = in.integer(1, entries);
            in.numbers(3);
            if (streams.get(stream).put(code, centroid(in, widths[stream], distance == WEIGHTED)) != null) {
                throw in.problem(Problem.of("htk.twice", code));
            }
        }
        if (!in.atEnd() || streams.stream().anyMatch(codes -> codes.isEmpty() || codes.lastKey() != codes.size())) {
            throw in.problem(Problem.of("htk.vqCodes"));
        }
        return streams.stream().map(codes -> List.copyOf(codes.values())).toList();
    }

    public static String toText(AcousticModel model) {
        List<Codebook> codebooks = model.codebooks();
        int kind = ParameterKind.parse(model.featureKind())
                .map(ParameterKind::code)
                .orElse(0);
        StringBuilder text =
                new StringBuilder(kind + " 0 " + WEIGHTED + " " + model.gaussianCount() + " " + codebooks.size());
        model.slices().forEach(slice -> text.append(' ').append(slice.size()));
        text.append('\n');
        for (int stream = 0; stream < codebooks.size(); stream++) {
            List<Gaussian> centroids = codebooks.get(stream).gaussians();
            for (int code = 1; code <= centroids.size(); code++) {
                Gaussian centroid = centroids.get(code - 1);
                int next = code < centroids.size() ? code + 1 : 0;
                text.append(String.format(Locale.ROOT, "%d %d %d 0 %d\n", stream + 1, code, code, next))
                        .append(row(centroid.dimension(), centroid::mean))
                        .append(row(centroid.dimension(), d -> 1.0 / centroid.variance(d)))
                        .append('\n');
            }
        }
        return text.toString();
    }

    private static Gaussian centroid(HtkScanner in, int width, boolean weighted) {
        float[] mean = in.numbers(width);
        float[] variance = new float[width];
        for (int d = 0; d < width; d++) {
            variance[d] = weighted ? 1 / in.number() : 1;
            if (variance[d] <= 0 || Float.isInfinite(variance[d])) {
                throw in.problem(Problem.of("htk.variance"));
            }
        }
        return new Gaussian(mean, variance);
    }

    private static String row(int length, IntToDoubleFunction values) {
        return IntStream.range(0, length)
                .mapToObj(d -> String.format(Locale.ROOT, " %.8e", values.applyAsDouble(d)))
                .collect(Collectors.joining("", "", "\n"));
    }
}
