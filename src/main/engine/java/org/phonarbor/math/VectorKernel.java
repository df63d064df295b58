package org.phonarbor.math;

import static org.phonarbor.math.Series.LN2_HIGH;
import static org.phonarbor.math.Series.LN2_LOW;
import static org.phonarbor.math.Series.LOG2_E;
import static org.phonarbor.math.Series.MANTISSA_BITS;
import static org.phonarbor.math.Series.ROUNDER;
import static org.phonarbor.math.Series.SCALED_BIAS;
import static org.phonarbor.math.Series.SQRT_HALF_BITS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.phonarbor.message.Messages;

/**
 * The kernel on the Vector API. Frames lie in the lanes, so any state can be scored alone and no lane is ever summed
 * with another: the results are the same at every vector width, interpreted or compiled. Vectors never cross a method
 * boundary, because the JIT would box them if it chose not to inline.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;

    private static final int LANES = SPECIES.length();
    private static final int ROW = FrameBlocks.SIZE;

    /**
     * The frame stride for loops whose index steps by 2 through the slopes, so that the JIT can fold it into each
     * address.
     */
    private static final int HALF_ROW = ROW / 2;

    @Override
    public void logDensities(GaussianBank bank, FrameBlocks frames, int block, float[] out, int offset) {
        float[] x = frames.columns();
        int from = frames.offsetOf(block);
        int g = 0;
        for (; 4 * LANES <= ROW && g + 2 <= bank.count; g += 2) {
            for (int f = 0; f < ROW; f += 4 * LANES) {
                twoGaussians(bank, g, x, from + f, out, offset + g * ROW + f);
            }
        }
        for (; g + 4 <= bank.count; g += 4) {
            for (int f = 0; f < ROW; f += 2 * LANES) {
                fourGaussians(bank, g, x, from + f, out, offset + g * ROW + f);
            }
        }
        for (; g < bank.count; g++) {
            for (int f = 0; f < ROW; f += 4 * LANES) {
                oneGaussian(bank, g, x, from + f, out, offset + g * ROW + f);
            }
        }
    }

    /** Eight independent sums hide the latency of the multiply-adds. */
    private static void fourGaussians(GaussianBank bank, int g, float[] x, int from, float[] out, int to) {
        float[] slopes = bank.slopes;
        int dimension = bank.dimension;
        int p0 = 2 * g * dimension;
        int p1 = p0 + 2 * dimension;
        int p2 = p1 + 2 * dimension;
        int p3 = p2 + 2 * dimension;
        FloatVector early0 = FloatVector.zero(SPECIES);
        FloatVector early1 = early0;
        FloatVector early2 = early0;
        FloatVector early3 = early0;
        FloatVector late0 = early0;
        FloatVector late1 = early0;
        FloatVector late2 = early0;
        FloatVector late3 = early0;
        for (int d = 0; d < dimension; d++) {
            FloatVector early = FloatVector.fromArray(SPECIES, x, from + d * ROW);
            FloatVector late = FloatVector.fromArray(SPECIES, x, from + d * ROW + LANES);
            FloatVector a = FloatVector.broadcast(SPECIES, slopes[p0 + 2 * d]);
            FloatVector b = FloatVector.broadcast(SPECIES, slopes[p0 + 2 * d + 1]);
            FloatVector z = early.fma(a, b);
            early0 = z.fma(z, early0);
            z = late.fma(a, b);
            late0 = z.fma(z, late0);
            a = FloatVector.broadcast(SPECIES, slopes[p1 + 2 * d]);
            b = FloatVector.broadcast(SPECIES, slopes[p1 + 2 * d + 1]);
            z = early.fma(a, b);
            early1 = z.fma(z, early1);
            z = late.fma(a, b);
            late1 = z.fma(z, late1);
            a = FloatVector.broadcast(SPECIES, slopes[p2 + 2 * d]);
            b = FloatVector.broadcast(SPECIES, slopes[p2 + 2 * d + 1]);
            z = early.fma(a, b);
            early2 = z.fma(z, early2);
            z = late.fma(a, b);
            late2 = z.fma(z, late2);
            a = FloatVector.broadcast(SPECIES, slopes[p3 + 2 * d]);
            b = FloatVector.broadcast(SPECIES, slopes[p3 + 2 * d + 1]);
            z = early.fma(a, b);
            early3 = z.fma(z, early3);
            z = late.fma(a, b);
            late3 = z.fma(z, late3);
        }
        FloatVector constant = FloatVector.broadcast(SPECIES, bank.constants[g]);
        constant.sub(early0).intoArray(out, to);
        constant.sub(late0).intoArray(out, to + LANES);
        constant = FloatVector.broadcast(SPECIES, bank.constants[g + 1]);
        constant.sub(early1).intoArray(out, to + ROW);
        constant.sub(late1).intoArray(out, to + ROW + LANES);
        constant = FloatVector.broadcast(SPECIES, bank.constants[g + 2]);
        constant.sub(early2).intoArray(out, to + 2 * ROW);
        constant.sub(late2).intoArray(out, to + 2 * ROW + LANES);
        constant = FloatVector.broadcast(SPECIES, bank.constants[g + 3]);
        constant.sub(early3).intoArray(out, to + 3 * ROW);
        constant.sub(late3).intoArray(out, to + 3 * ROW + LANES);
    }

    /**
     * For vectors narrow enough that a block holds four: it keeps eight sums, as {@link #fourGaussians} does, with half
     * the broadcasts.
     */
    private static void twoGaussians(GaussianBank bank, int g, float[] x, int from, float[] out, int to) {
        float[] slopes = bank.slopes;
        int dimension = bank.dimension;
        int p0 = 2 * g * dimension;
        int p1 = p0 + 2 * dimension;
        FloatVector first0 = FloatVector.zero(SPECIES);
        FloatVector second0 = first0;
        FloatVector third0 = first0;
        FloatVector fourth0 = first0;
        FloatVector first1 = first0;
        FloatVector second1 = first0;
        FloatVector third1 = first0;
        FloatVector fourth1 = first0;
        for (int k = 0; k < 2 * dimension; k += 2) {
            FloatVector a0 = FloatVector.broadcast(SPECIES, slopes[p0 + k]);
            FloatVector b0 = FloatVector.broadcast(SPECIES, slopes[p0 + k + 1]);
            FloatVector a1 = FloatVector.broadcast(SPECIES, slopes[p1 + k]);
            FloatVector b1 = FloatVector.broadcast(SPECIES, slopes[p1 + k + 1]);
            FloatVector values = FloatVector.fromArray(SPECIES, x, from + k * HALF_ROW);
            FloatVector z = values.fma(a0, b0);
            first0 = z.fma(z, first0);
            z = values.fma(a1, b1);
            first1 = z.fma(z, first1);
            values = FloatVector.fromArray(SPECIES, x, from + k * HALF_ROW + LANES);
            z = values.fma(a0, b0);
            second0 = z.fma(z, second0);
            z = values.fma(a1, b1);
            second1 = z.fma(z, second1);
            values = FloatVector.fromArray(SPECIES, x, from + k * HALF_ROW + 2 * LANES);
            z = values.fma(a0, b0);
            third0 = z.fma(z, third0);
            z = values.fma(a1, b1);
            third1 = z.fma(z, third1);
            values = FloatVector.fromArray(SPECIES, x, from + k * HALF_ROW + 3 * LANES);
            z = values.fma(a0, b0);
            fourth0 = z.fma(z, fourth0);
            z = values.fma(a1, b1);
            fourth1 = z.fma(z, fourth1);
        }
        FloatVector constant = FloatVector.broadcast(SPECIES, bank.constants[g]);
        constant.sub(first0).intoArray(out, to);
        constant.sub(second0).intoArray(out, to + LANES);
        constant.sub(third0).intoArray(out, to + 2 * LANES);
        constant.sub(fourth0).intoArray(out, to + 3 * LANES);
        constant = FloatVector.broadcast(SPECIES, bank.constants[g + 1]);
        constant.sub(first1).intoArray(out, to + ROW);
        constant.sub(second1).intoArray(out, to + ROW + LANES);
        constant.sub(third1).intoArray(out, to + ROW + 2 * LANES);
        constant.sub(fourth1).intoArray(out, to + ROW + 3 * LANES);
    }

    private static void oneGaussian(GaussianBank bank, int g, float[] x, int from, float[] out, int to) {
        float[] slopes = bank.slopes;
        int dimension = bank.dimension;
        int p = 2 * g * dimension;
        FloatVector first = FloatVector.zero(SPECIES);
        FloatVector second = first;
        FloatVector third = first;
        FloatVector fourth = first;
        for (int k = 0; k < 2 * dimension; k += 2) {
            FloatVector a = FloatVector.broadcast(SPECIES, slopes[p + k]);
            FloatVector b = FloatVector.broadcast(SPECIES, slopes[p + k + 1]);
            FloatVector z =
                    FloatVector.fromArray(SPECIES, x, from + k * HALF_ROW).fma(a, b);
            first = z.fma(z, first);
            z = FloatVector.fromArray(SPECIES, x, from + k * HALF_ROW + LANES).fma(a, b);
            second = z.fma(z, second);
            if (4 * LANES <= ROW) {
                z = FloatVector.fromArray(SPECIES, x, from + k * HALF_ROW + 2 * LANES)
                        .fma(a, b);
                third = z.fma(z, third);
                z = FloatVector.fromArray(SPECIES, x, from + k * HALF_ROW + 3 * LANES)
                        .fma(a, b);
                fourth = z.fma(z, fourth);
            }
        }
        FloatVector constant = FloatVector.broadcast(SPECIES, bank.constants[g]);
        constant.sub(first).intoArray(out, to);
        constant.sub(second).intoArray(out, to + LANES);
        if (4 * LANES <= ROW) {
            constant.sub(third).intoArray(out, to + 2 * LANES);
            constant.sub(fourth).intoArray(out, to + 3 * LANES);
        }
    }

    @Override
    public void findPeaks(float[] rows, int count, float[] peaks) {
        System.arraycopy(rows, 0, peaks, 0, ROW);
        raise(peaks, rows, ROW, count * ROW);
    }

    @Override
    public void exponentiate(float[] rows, int count, float[] peaks, float[] sums) {
        Arrays.fill(sums, 0f);
        exponentiateRows(rows, count, peaks, sums);
    }

    /** A float's own max would spend five more instructions on NaN and -0. */
    private static void raise(float[] peaks, float[] rows, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            FloatVector peak = FloatVector.fromArray(SPECIES, peaks, i & ROW - 1);
            FloatVector value = FloatVector.fromArray(SPECIES, rows, i);
            peak.blend(value, peak.lt(value)).intoArray(peaks, i & ROW - 1);
        }
    }

    /** e^x = 2^n e^r with x = n ln 2 + r, and e^r by its series to the sixth power. */
    private static void exponentiateRows(float[] rows, int count, float[] peaks, float[] sums) {
        for (int i = 0; i < count * ROW; i += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, peaks, i & ROW - 1)
                    .sub(FloatVector.fromArray(SPECIES, rows, i))
                    .reinterpretAsInts()
                    .min(Float.floatToRawIntBits(-MIN_EXPONENT))
                    .reinterpretAsFloats()
                    .neg();
            FloatVector rounded = x.fma(LOG2_E, ROUNDER);
            FloatVector n = rounded.sub(ROUNDER);
            FloatVector r = n.fma(FloatVector.broadcast(SPECIES, -LN2_HIGH), x);
            r = n.fma(FloatVector.broadcast(SPECIES, -LN2_LOW), r);
            FloatVector series = r.fma(1f / 720, 1f / 120);
            series = series.fma(r, FloatVector.broadcast(SPECIES, 1f / 24));
            series = series.fma(r, FloatVector.broadcast(SPECIES, 1f / 6));
            series = series.fma(r, FloatVector.broadcast(SPECIES, 0.5f));
            series = series.fma(r, FloatVector.broadcast(SPECIES, 1f));
            series = series.fma(r, FloatVector.broadcast(SPECIES, 1f));
            IntVector power = rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, MANTISSA_BITS);
            FloatVector share = series.reinterpretAsInts().add(power).reinterpretAsFloats();
            share.intoArray(rows, i);
            FloatVector.fromArray(SPECIES, sums, i & ROW - 1).add(share).intoArray(sums, i & ROW - 1);
        }
    }

    @Override
    public void weightedSum(float[] rows, float[] weights, float[] sums) {
        for (int f = 0; f < ROW; f += 2 * LANES) {
            FloatVector early = FloatVector.zero(SPECIES);
            FloatVector late = early;
            for (int g = 0; g < weights.length; g++) {
                FloatVector weight = FloatVector.broadcast(SPECIES, weights[g]);
                early = FloatVector.fromArray(SPECIES, rows, g * ROW + f).fma(weight, early);
                late = FloatVector.fromArray(SPECIES, rows, g * ROW + f + LANES).fma(weight, late);
            }
            early.intoArray(sums, f);
            late.intoArray(sums, f + LANES);
        }
    }

    /** ln x = n ln 2 + 2 artanh(s) with x = 2^n m, m near 1 and s = (m - 1) / (m + 1). */
    @Override
    public void addLogarithm(float[] peaks, float[] sums, float[] out, int offset) {
        for (int f = 0; f < ROW; f += LANES) {
            IntVector bits = FloatVector.fromArray(SPECIES, sums, f).reinterpretAsInts();
            IntVector power = bits.sub(SQRT_HALF_BITS).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
            FloatVector m = bits.sub(power.lanewise(VectorOperators.LSHL, MANTISSA_BITS))
                    .reinterpretAsFloats();
            FloatVector n = power.add(Float.floatToRawIntBits(ROUNDER))
                    .reinterpretAsFloats()
                    .sub(ROUNDER);
            FloatVector s = m.sub(1f).div(m.add(1f));
            FloatVector square = s.mul(s);
            FloatVector series = square.fma(2f / 7, 2f / 5);
            series = series.fma(square, FloatVector.broadcast(SPECIES, 2f / 3));
            series = series.fma(square, FloatVector.broadcast(SPECIES, 2f));
            FloatVector logarithm = series.fma(s, n.mul(LN2_HIGH + LN2_LOW));
            logarithm.add(FloatVector.fromArray(SPECIES, peaks, f)).intoArray(out, offset + f);
        }
    }

    /** As in {@link #exponentiateRows}, but the result is given a double's exponent, which has three more bits. */
    @Override
    public void scale(float[] logarithms, int[] out, int offset) {
        for (int f = offset; f < offset + ROW; f += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, logarithms, f)
                    .neg()
                    .reinterpretAsInts()
                    .min(Float.floatToRawIntBits(-ScaledLikelihood.MIN_LOG))
                    .reinterpretAsFloats()
                    .neg()
                    .reinterpretAsInts()
                    .min(Float.floatToRawIntBits(ScaledLikelihood.MAX_LOG))
                    .reinterpretAsFloats();
            FloatVector rounded = x.fma(LOG2_E, ROUNDER);
            FloatVector n = rounded.sub(ROUNDER);
            FloatVector r = n.fma(FloatVector.broadcast(SPECIES, -LN2_HIGH), x);
            r = n.fma(FloatVector.broadcast(SPECIES, -LN2_LOW), r);
            FloatVector series = r.fma(1f / 720, 1f / 120);
            series = series.fma(r, FloatVector.broadcast(SPECIES, 1f / 24));
            series = series.fma(r, FloatVector.broadcast(SPECIES, 1f / 6));
            series = series.fma(r, FloatVector.broadcast(SPECIES, 0.5f));
            series = series.fma(r, FloatVector.broadcast(SPECIES, 1f));
            series = series.fma(r, FloatVector.broadcast(SPECIES, 1f));
            series.reinterpretAsInts()
                    .add(4)
                    .lanewise(VectorOperators.ASHR, 3)
                    .add(rounded.reinterpretAsInts().add(SCALED_BIAS).lanewise(VectorOperators.LSHL, MANTISSA_BITS - 3))
                    .intoArray(out, f);
        }
    }

    @Override
    public void addMoments(
            GaussianBank bank, int gaussian, FrameBlocks frames, ComponentPosteriors gamma, float[] sums, int offset) {
        float[] x = frames.rows();
        int at = offset + bank.momentsOffset(gaussian);
        int firstRow = frames.offsetOf(gamma.block);
        float total = 0;
        for (int d = 0; d < bank.dimension; d += 2 * LANES) {
            FloatVector lowMean = FloatVector.fromArray(SPECIES, bank.means, gaussian * bank.stride + d);
            FloatVector highMean = FloatVector.fromArray(SPECIES, bank.means, gaussian * bank.stride + d + LANES);
            FloatVector lowSum = FloatVector.fromArray(SPECIES, sums, at + d);
            FloatVector highSum = FloatVector.fromArray(SPECIES, sums, at + d + LANES);
            FloatVector lowSquares = FloatVector.fromArray(SPECIES, sums, at + bank.stride + d);
            FloatVector highSquares = FloatVector.fromArray(SPECIES, sums, at + bank.stride + d + LANES);
            total = 0;
            for (int i = 0; i < gamma.count; i++) {
                int row = firstRow + gamma.frames[i] * bank.dimension + d;
                FloatVector weight = FloatVector.broadcast(SPECIES, gamma.values[i]);
                FloatVector low = FloatVector.fromArray(SPECIES, x, row).sub(lowMean);
                FloatVector high =
                        FloatVector.fromArray(SPECIES, x, row + LANES).sub(highMean);
                FloatVector weightedLow = low.mul(weight);
                FloatVector weightedHigh = high.mul(weight);
                lowSum = lowSum.add(weightedLow);
                highSum = highSum.add(weightedHigh);
                lowSquares = weightedLow.fma(low, lowSquares);
                highSquares = weightedHigh.fma(high, highSquares);
                total += gamma.values[i];
            }
            lowSum.intoArray(sums, at + d);
            highSum.intoArray(sums, at + d + LANES);
            lowSquares.intoArray(sums, at + bank.stride + d);
            highSquares.intoArray(sums, at + bank.stride + d + LANES);
        }
        sums[at + 2 * bank.stride] += total;
    }

    @Override
    public String describe() {
        return Messages.get("common.vectorKernel", SPECIES.vectorBitSize());
    }
}
