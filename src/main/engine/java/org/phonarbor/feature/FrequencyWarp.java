package org.phonarbor.feature;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.phonarbor.feature.FeatureSpec.Part;
import org.phonarbor.message.Problem;

/**
 * A warp of the frequency axis, expressed as an affine transform of feature vectors, for vocal tract length
 * normalisation (VTLN) of a model:
 *
 * <pre>c -&gt; B c + q</pre>
 *
 * B takes the cepstra c back to a spectrum, warps that, and takes it to cepstra again. A factor above 1 raises the
 * formants. Energy and LAIF stay as they are.
 */
public final class FrequencyWarp {
    /** The fewest frequencies at which a log spectrum is sampled when no filter bank fixes them. */
    private static final int POINTS = 256;

    private final Analysis analysis;
    private final DoubleFunction<Affine> spectralTransform;

    /** The affine transform from x to matrix x + offset. */
    public record Affine(SimpleMatrix matrix, SimpleMatrix offset) {}

    private FrequencyWarp(Analysis analysis, DoubleFunction<Affine> spectralTransform) {
        this.analysis = analysis;
        this.spectralTransform = spectralTransform;
    }

    /**
     * The linear stretch of Rokui, Nakai, Shimodaira and Sagayama (equations 8, 17 and 18):
     *
     * <pre>T = F W F⁺,  B = C diag(1/r) T C⁻¹,  q = C log r</pre>
     *
     * W stretches the spectrum, F is the mel filter bank and F⁺ its pseudo-inverse, r holds the row sums of T, and C is
     * the cosine transform with the lifter.
     *
     * @param channels the channels of F, for MFCC; 0 for the configuration's own
     */
    public static FrequencyWarp linear(Analysis analysis, int channels) {
        if (analysis.spec().has(Part.LPCC)) {
            return ofAxis(analysis, (angle, factor) -> mirrored(angle / factor, 0, Math.PI));
        }
        Analysis.Filters configured = analysis.filters();
        int count = channels == 0 || analysis.spec().has(Part.FBANK) ? configured.channels() : channels;
        if (count <= analysis.cepstra().count() && analysis.spec().has(Part.MFCC)) {
            throw Problem.of("feature.tooManyCepstra", analysis.cepstra().count(), count)
                    .toException();
        }
        int rate = analysis.frames().sampleRate();
        int size = Spectrum.sizeFor(analysis.frames().windowSamples());
        Analysis.Filters resized = new Analysis.Filters(
                count, configured.lowHz(), configured.highHz(), configured.power(), configured.warp());
        SimpleMatrix filters = new MelFilterBank(resized, rate, size).matrix(size / 2);
        SimpleMatrix inverseFilters = filters.pseudoInverse();
        SimpleMatrix dct = Cepstrum.matrixFor(analysis, count);
        SimpleMatrix inverseDct = dct.pseudoInverse();
        double low = configured.lowHz() * size / rate;
        double high = configured.upperEdge(rate) * size / rate;
        return new FrequencyWarp(analysis, factor -> {
            SimpleMatrix t = filters.mult(interpolateRows(inverseFilters, bin -> mirrored(bin / factor, low, high)));
            SimpleMatrix logSums = normaliseRows(t);
            return new Affine(
                    dct.mult(t).mult(inverseDct),
                    dct.mult(logSums).scale(Math.sqrt((double) configured.channels() / count)));
        });
    }

    /**
     * The bilinear warp, which is the phase of a first-order all-pass filter (Emori and Shinoda's VTLN-R). It acts on
     * the cepstra's own frequency axis, which is mel for MFCC. Its coefficient is (factor - 1) / (factor + 1), so the
     * lowest frequencies are stretched by the factor.
     */
    public static FrequencyWarp allPass(Analysis analysis) {
        return ofAxis(analysis, (angle, factor) -> 2 * Math.atan(Math.tan(angle / 2) / factor));
    }

    /** The matrix B alone. It acts on the cepstra with c0 last, or on the filter-bank channels. */
    public SimpleMatrix spectralMatrix(double factor) {
        return spectralTransform.apply(factor).matrix();
    }

    /** The transform of a whole feature vector. Deltas take B alone, and mean removal cancels q. */
    public Affine at(double factor) {
        SimpleMatrix matrix = SimpleMatrix.identity(analysis.dimension());
        SimpleMatrix offset = new SimpleMatrix(analysis.dimension(), 1);
        if (factor != 1) {
            Affine spectral = spectralTransform.apply(factor);
            List<String> names = analysis.valueNames();
            IntStream.range(0, names.size())
                    .filter(first -> names.get(first).replace("Δ", "").equals(names.get(0)))
                    .forEach(first -> matrix.insertIntoThis(first, first, spectral.matrix()));
            if (!analysis.cepstra().removeMean()) {
                offset.insertIntoThis(0, 0, spectral.offset());
            }
        }
        return new Affine(matrix, offset);
    }

    /**
     * A warp of the log spectrum. Given an angle from 0 to pi and a factor, {@code source} gives the angle to read
     * from.
     */
    private static FrequencyWarp ofAxis(Analysis analysis, DoubleBinaryOperator source) {
        int points = analysis.spec().has(Part.FBANK)
                ? analysis.filters().channels()
                : Math.max(POINTS, 20 * analysis.cepstra().count());
        SimpleMatrix dct = Cepstrum.matrixFor(analysis, points);
        SimpleMatrix inverseDct = dct.pseudoInverse();
        double step = Math.PI / points;
        return new FrequencyWarp(analysis, factor -> {
            IntToDoubleFunction place = point -> source.applyAsDouble((point + 0.5) * step, factor) / step - 0.5;
            return new Affine(dct.mult(interpolateRows(inverseDct, place)), new SimpleMatrix(dct.getNumRows(), 1));
        });
    }

    /**
     * W times a matrix. W interpolates between rows, because rounding down, as the paper's equation 2 does, makes it
     * jump with the factor and leaves rows of T empty.
     */
    private static SimpleMatrix interpolateRows(SimpleMatrix matrix, IntToDoubleFunction source) {
        int last = matrix.getNumRows() - 1;
        SimpleMatrix moved = matrix.createLike();
        for (int row = 0; row <= last; row++) {
            double place = Math.max(0, Math.min(last, source.applyAsDouble(row)));
            int below = Math.min((int) place, last - 1);
            moved.setRow(
                    row, matrix.getRow(below).scale(below + 1 - place).plus(place - below, matrix.getRow(below + 1)));
        }
        return moved;
    }

    /**
     * Divides each row by its sum, and returns the logarithms of the sums. A channel too narrow to hold a bin gets the
     * identity's row.
     */
    private static SimpleMatrix normaliseRows(SimpleMatrix t) {
        SimpleMatrix logSums = new SimpleMatrix(t.getNumRows(), 1);
        for (int row = 0; row < t.getNumRows(); row++) {
            double sum = t.getRow(row).elementSum();
            boolean empty = sum < 1e-3;
            SimpleMatrix own = (empty ? SimpleMatrix.identity(t.getNumRows()) : t).getRow(row);
            t.setRow(row, empty ? own : own.divide(sum));
            logSums.set(row, empty ? 0 : Math.log(sum));
        }
        return logSums;
    }

    /** Reflects a frequency at the edges of the band, since the spectrum beyond them is unknown. */
    private static double mirrored(double place, double low, double high) {
        return place > high ? 2 * high - place : place < low ? 2 * low - place : place;
    }
}
