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
 * What a stretch of the frequency axis does to an analysis's vectors, as an affine map. A factor above 1 raises the
 * formants. Energy and LAIF stay as they are.
 */
public final class FrequencyWarp {
    /** The steps of a log spectrum that has no filter bank. */
    private static final int POINTS = 256;

    private final Analysis analysis;
    private final DoubleFunction<Affine> ofSpectral;

    /** The map x to offset + matrix x. */
    public record Affine(SimpleMatrix matrix, SimpleMatrix offset) {}

    private FrequencyWarp(Analysis analysis, DoubleFunction<Affine> ofSpectral) {
        this.analysis = analysis;
        this.ofSpectral = ofSpectral;
    }

    /**
     * The linear stretch W of Rokui, Nakai, Shimodaira and Sagayama, equations 8, 17 and 18: with T = F W F⁺ and r its
     * row sums, B = C diag(1/r) T C⁻¹ and q = C log r. C includes the lifter.
     *
     * @param channels those of the filter bank F, for MFCC; 0 for the analysis's own
     */
    public static FrequencyWarp linear(Analysis analysis, int channels) {
        if (analysis.spec().has(Part.LPCC)) {
            return ofAxis(analysis, (angle, factor) -> mirrored(angle / factor, 0, Math.PI));
        }
        Analysis.Filters own = analysis.filters();
        int count = channels == 0 || analysis.spec().has(Part.FBANK) ? own.channels() : channels;
        if (count <= analysis.cepstra().count() && analysis.spec().has(Part.MFCC)) {
            throw Problem.of("feature.tooManyCepstra", analysis.cepstra().count(), count)
                    .toException();
        }
        int rate = analysis.frames().sampleRate();
        int size = Spectrum.sizeFor(analysis.frames().windowSamples());
        SimpleMatrix filters = new MelFilterBank(
                        new Analysis.Filters(count, own.lowHz(), own.highHz(), own.power(), own.warp()), rate, size)
                .matrix(size / 2);
        SimpleMatrix unfilter = filters.pseudoInverse();
        SimpleMatrix cosines = Cepstrum.matrixFor(analysis, count);
        SimpleMatrix uncosine = cosines.pseudoInverse();
        double low = own.lowHz() * size / rate;
        double high = own.upperEdge(rate) * size / rate;
        return new FrequencyWarp(analysis, factor -> {
            SimpleMatrix t = filters.mult(rowsAt(unfilter, bin -> mirrored(bin / factor, low, high)));
            SimpleMatrix logSums = levelRows(t);
            return new Affine(
                    cosines.mult(t).mult(uncosine),
                    cosines.mult(logSums).scale(Math.sqrt((double) own.channels() / count)));
        });
    }

    /**
     * The phase of a first-order all-pass filter, on the cepstra's own axis (Emori and Shinoda's VTLN-R). Its
     * coefficient is (factor - 1) / (factor + 1), so the lowest frequencies are stretched by the factor.
     */
    public static FrequencyWarp allPass(Analysis analysis) {
        return ofAxis(analysis, (angle, factor) -> 2 * Math.atan(Math.tan(angle / 2) / factor));
    }

    /** B, for the cepstra with c0 last, or for the channels. */
    public SimpleMatrix spectralMatrix(double factor) {
        return ofSpectral.apply(factor).matrix();
    }

    /** The map of a whole vector. Deltas take B alone, and mean removal cancels q. */
    public Affine at(double factor) {
        SimpleMatrix matrix = SimpleMatrix.identity(analysis.dimension());
        SimpleMatrix offset = new SimpleMatrix(analysis.dimension(), 1);
        if (factor != 1) {
            Affine spectral = ofSpectral.apply(factor);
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

    /** Reads the log spectrum, from 0 to pi, where {@code source} says for an angle and a factor. */
    private static FrequencyWarp ofAxis(Analysis analysis, DoubleBinaryOperator source) {
        int points = analysis.spec().has(Part.FBANK)
                ? analysis.filters().channels()
                : Math.max(POINTS, 20 * analysis.cepstra().count());
        SimpleMatrix cosines = Cepstrum.matrixFor(analysis, points);
        SimpleMatrix uncosine = cosines.pseudoInverse();
        double step = Math.PI / points;
        return new FrequencyWarp(
                analysis,
                factor -> new Affine(
                        cosines.mult(rowsAt(
                                uncosine, point -> source.applyAsDouble((point + 0.5) * step, factor) / step - 0.5)),
                        new SimpleMatrix(cosines.getNumRows(), 1)));
    }

    /** W times a matrix. W interpolates: equation 2's floor jumps with the factor, and leaves rows of T empty. */
    private static SimpleMatrix rowsAt(SimpleMatrix matrix, IntToDoubleFunction source) {
        int last = matrix.getNumRows() - 1;
        SimpleMatrix moved = matrix.createLike();
        for (int row = 0; row <= last; row++) {
            double place = Math.max(0, Math.min(last, source.applyAsDouble(row)));
            int below = Math.min((int) place, last - 1);
            for (int column = 0; column < matrix.getNumCols(); column++) {
                moved.set(
                        row,
                        column,
                        (below + 1 - place) * matrix.get(below, column)
                                + (place - below) * matrix.get(below + 1, column));
            }
        }
        return moved;
    }

    /**
     * Divides each row by its sum, and returns the sums' logarithms. A channel too narrow to hold a bin stays itself.
     */
    private static SimpleMatrix levelRows(SimpleMatrix t) {
        SimpleMatrix logSums = new SimpleMatrix(t.getNumRows(), 1);
        for (int row = 0; row < t.getNumRows(); row++) {
            double sum = t.getRow(row).elementSum();
            boolean empty = sum < 1e-3;
            t.setRow(
                    row,
                    empty
                            ? SimpleMatrix.identity(t.getNumRows()).getRow(row)
                            : t.getRow(row).divide(sum));
            logSums.set(row, empty ? 0 : Math.log(sum));
        }
        return logSums;
    }

    /** What lies beyond the band is unknown, and its mirror image stands in for it. */
    private static double mirrored(double place, double low, double high) {
        return place > high ? 2 * high - place : place < low ? 2 * low - place : place;
    }
}
