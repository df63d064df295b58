package org.phonarbor.format.htk;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.Problem;

/**
 * An HTK feature file: a header, then frames of floats, or of scaled 16-bit integers if it is compressed. It is written
 * big-endian, and read in either order.
 *
 * @param kind with _C for compression and _K for a checksum
 * @param period the frame shift, in units of 100 ns
 */
public record FeatureFile(Features features, ParameterKind kind, int period) {
    private static final int HEADER_BYTES = 12;

    /** A compressed file's scales and offsets are floats, and so take the room of four frames. */
    private static final int SCALE_FRAMES = 4;

    private static final int CHECKSUM_MODULUS = 36_897;
    private static final Set<String> OF_INTEGERS = Set.of("", "WAVEFORM", "DISCRETE", "IREFC");

    public static FeatureFile of(Features features, Analysis analysis, boolean compressed, boolean checksum) {
        return new FeatureFile(
                features, ParameterKind.of(analysis).with('C', compressed).with('K', checksum), (int)
                        Math.round(analysis.frames().shiftMs() * 1e4));
    }

    /** Whether a file's first bytes could be the header of a feature file. */
    public static boolean isHeader(byte[] head) {
        return head.length >= HEADER_BYTES && inEitherOrder(head).anyMatch(FeatureFile::isHeader);
    }

    private static Stream<ByteBuffer> inEitherOrder(byte[] bytes) {
        return Stream.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)
                .map(order -> ByteBuffer.wrap(bytes).order(order));
    }

    private static boolean isHeader(ByteBuffer header) {
        ParameterKind kind = new ParameterKind(header.getChar(10));
        return header.getInt(0) >>> 27 == 0
                && header.getInt(4) > 0
                && header.getShort(8) > 0
                && header.getShort(8) % (kind.has('C') ? Short.BYTES : Float.BYTES) == 0
                && !OF_INTEGERS.contains(kind.base());
    }

    /**
     * Whether a file is as long as its header says. Headerless samples may look like a header, but will hardly pass
     * this too.
     */
    static boolean isWhole(byte[] head, long length) {
        return head.length >= HEADER_BYTES
                && inEitherOrder(head).anyMatch(header -> isHeader(header) && hasAnnouncedLength(header, length));
    }

    private static boolean hasAnnouncedLength(ByteBuffer header, long length) {
        long announced = HEADER_BYTES + (long) header.getInt(0) * header.getShort(8);
        return length == announced || length == announced + Short.BYTES;
    }

    public static FeatureFile read(Path file) {
        byte[] bytes = BinaryFile.read(file);
        ByteBuffer in = inEitherOrder(bytes)
                .filter(header -> bytes.length >= HEADER_BYTES && isHeader(header))
                .min(Comparator.comparing(header -> !hasAnnouncedLength(header, bytes.length)))
                .orElseThrow(() -> Problem.of("htk.notFeatures").in(file).toException());
        int rows = in.getInt();
        int period = in.getInt();
        int rowBytes = in.getShort();
        ParameterKind kind = new ParameterKind(in.getChar());
        long expected = HEADER_BYTES + (long) rows * rowBytes + (kind.has('K') ? Short.BYTES : 0);
        if (in.capacity() != expected || (kind.has('C') && rows < SCALE_FRAMES)) {
            throw Problem.of("htk.featureLength", expected, in.capacity())
                    .in(file)
                    .toException();
        }
        if (kind.has('K') && checksum(in, in.capacity() - Short.BYTES) != in.getChar(in.capacity() - Short.BYTES)) {
            throw Problem.of("htk.checksum").in(file).toException();
        }
        if (kind.has('C')) {
            return new FeatureFile(expand(in, rows - SCALE_FRAMES, rowBytes / Short.BYTES), kind, period);
        }
        float[] values = new float[rows * (rowBytes / Float.BYTES)];
        in.asFloatBuffer().get(values);
        return new FeatureFile(new Features(values, rowBytes / Float.BYTES), kind, period);
    }

    public void write(Path file) {
        int rows = features.frames() + (kind.has('C') ? SCALE_FRAMES : 0);
        int rowBytes = features.dimension() * (kind.has('C') ? Short.BYTES : Float.BYTES);
        int end = HEADER_BYTES + rows * rowBytes;
        ByteBuffer out = ByteBuffer.allocate(end + (kind.has('K') ? Short.BYTES : 0));
        out.putInt(rows).putInt(period).putShort((short) rowBytes).putShort((short) kind.code());
        if (kind.has('C')) {
            compress(out);
        } else {
            out.asFloatBuffer().put(features.asBuffer());
        }
        if (kind.has('K')) {
            out.putShort(end, (short) checksum(out, end));
        }
        AtomicFile.write(file, stream -> stream.write(out.array()));
    }

    /** Stores A x - B, with A and B chosen for each column so that it fills the 16-bit range. */
    private void compress(ByteBuffer out) {
        int width = features.dimension();
        float[] scales = new float[2 * width];
        for (int d = 0; d < width; d++) {
            int column = d;
            DoubleSummaryStatistics range = IntStream.range(0, features.frames())
                    .mapToDouble(t -> features.get(t, column))
                    .summaryStatistics();
            double span = range.getMax() - range.getMin();
            scales[d] = span > 0 ? (float) (2 * Short.MAX_VALUE / span) : 1;
            scales[width + d] =
                    (float) (span > 0 ? Short.MAX_VALUE * (range.getMax() + range.getMin()) / span : range.getMax());
        }
        for (float scale : scales) {
            out.putFloat(scale);
        }
        for (int t = 0; t < features.frames(); t++) {
            for (int d = 0; d < width; d++) {
                float scaled = scales[d] * features.get(t, d) - scales[width + d];
                int size = Math.min(Short.MAX_VALUE, Math.round(Math.abs(scaled)));
                out.putShort((short) (scaled < 0 ? -size : size));
            }
        }
    }

    private static Features expand(ByteBuffer in, int frames, int width) {
        float[] scales = new float[2 * width];
        for (int i = 0; i < scales.length; i++) {
            scales[i] = in.getFloat();
        }
        float[] values = new float[frames * width];
        for (int i = 0; i < values.length; i++) {
            values[i] = (in.getShort() + scales[width + i % width]) / scales[i % width];
        }
        return new Features(values, width);
    }

    private static int checksum(ByteBuffer bytes, int end) {
        long sum = 0;
        for (int at = HEADER_BYTES; at < end; at += Short.BYTES) {
            sum = ((sum << Short.SIZE) + bytes.getChar(at)) % CHECKSUM_MODULUS;
        }
        return (int) sum;
    }
}
