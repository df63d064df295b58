package org.phonarbor.math;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times the kernels per Gaussian and frame, beside as many bare fused multiply-adds. Run it with {@code mvn -q -P
 * kernel-benchmark test-compile exec:exec}; {@code -Dphonarbor.args=-XX:UseAVX=2} keeps it to AVX2.
 */
@State(Scope.Thread)
public class KernelBenchmark {
    private static final int DIMENSION = 25;
    private static final int GAUSSIANS = 16;
    private static final int CELLS = GAUSSIANS * FrameBlocks.SIZE;
    private static final int CHAINS = 12;
    private static final int PEAK_CELLS = CHAINS * CELLS;
    private static final int ROUNDS = 5;
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

    private final Random random = new Random(1);
    private final Kernel vector = new VectorKernel();
    private final Kernel plain = new PlainKernel();
    private final MixtureMath vectorMath = new MixtureMath(vector, null);
    private final MixtureMath plainMath = new MixtureMath(plain, null);
    private final GaussianBank bank = new GaussianBank(values(GAUSSIANS), vectors(), vectors());
    private final FrameBlocks frames = new FrameBlocks();
    private final ComponentPosteriors posteriors = new ComponentPosteriors();
    private final float[] out = values(CELLS);
    private final float[] sums = new float[bank.momentsLength()];
    private int block;

    public KernelBenchmark() {
        frames.load(FloatBuffer.wrap(values(2 * FrameBlocks.SIZE * DIMENSION)), 2 * FrameBlocks.SIZE, DIMENSION);
        FrameWeights weights = new FrameWeights();
        weights.set(0, 0, FrameBlocks.SIZE, values(FrameBlocks.SIZE), 0);
        posteriors.setAll(weights);
    }

    /** The benchmarks take turns and the best time counts, since other work on the machine can only slow one down. */
    public static void main(String[] javaOptions) throws RunnerException {
        Map<String, List<Double>> times = new TreeMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (RunResult result : new Runner(new OptionsBuilder()
                            .include(KernelBenchmark.class.getSimpleName())
                            .jvmArgs("--add-modules=jdk.incubator.vector")
                            .jvmArgsAppend(javaOptions)
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.NANOSECONDS)
                            .forks(1)
                            .warmupIterations(3)
                            .warmupTime(TimeValue.milliseconds(400))
                            .measurementIterations(5)
                            .measurementTime(TimeValue.milliseconds(100))
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .run()) {
                times.computeIfAbsent(result.getPrimaryResult().getLabel(), first -> new ArrayList<>())
                        .add(result.getPrimaryResult().getStatistics().getMin());
            }
        }
        double peak = Collections.min(times.get("fmaPeak"));
        times.forEach((name, each) -> System.out.printf(
                Locale.ROOT,
                "%-16s %6.2f ns per Gaussian and frame %4.0f %% of the peak%n",
                name,
                Collections.min(each),
                100 * peak / Collections.min(each)));
    }

    /** Two multiply-adds per dimension, in chains that do not wait for each other and touch no memory. */
    @Benchmark
    @OperationsPerInvocation(PEAK_CELLS)
    public void fmaPeak() {
        FloatVector x = FloatVector.fromArray(SPECIES, bank.slopes, 0);
        FloatVector a = x.add(0);
        FloatVector b = x.add(1);
        FloatVector c = x.add(2);
        FloatVector d = x.add(3);
        FloatVector e = x.add(4);
        FloatVector f = x.add(5);
        FloatVector g = x.add(6);
        FloatVector h = x.add(7);
        FloatVector i = x.add(8);
        FloatVector j = x.add(9);
        FloatVector k = x.add(10);
        FloatVector l = x.add(11);
        for (int step = 0; step < 2 * DIMENSION * PEAK_CELLS / CHAINS / SPECIES.length(); step++) {
            a = x.fma(x, a);
            b = x.fma(x, b);
            c = x.fma(x, c);
            d = x.fma(x, d);
            e = x.fma(x, e);
            f = x.fma(x, f);
            g = x.fma(x, g);
            h = x.fma(x, h);
            i = x.fma(x, i);
            j = x.fma(x, j);
            k = x.fma(x, k);
            l = x.fma(x, l);
        }
        a.add(b)
                .add(c)
                .add(d)
                .add(e)
                .add(f)
                .add(g)
                .add(h)
                .add(i)
                .add(j)
                .add(k)
                .add(l)
                .intoArray(out, 0);
    }

    @Benchmark
    @OperationsPerInvocation(CELLS)
    public void vectorGaussians() {
        vector.logDensities(bank, frames, 0, out, 0);
    }

    /** The Gaussians and the logarithm of their sum. The block changes, as the last one is remembered. */
    @Benchmark
    @OperationsPerInvocation(CELLS)
    public void vectorMixture() {
        vectorMath.logLikelihoods(bank, frames, block++ & 1, out, 0);
    }

    @Benchmark
    @OperationsPerInvocation(FrameBlocks.SIZE)
    public void vectorMoments() {
        vector.addMoments(bank, 0, frames, posteriors, sums, 0);
    }

    @Benchmark
    @OperationsPerInvocation(CELLS)
    public void plainGaussians() {
        plain.logDensities(bank, frames, 0, out, 0);
    }

    @Benchmark
    @OperationsPerInvocation(CELLS)
    public void plainMixture() {
        plainMath.logLikelihoods(bank, frames, block++ & 1, out, 0);
    }

    private List<float[]> vectors() {
        return Stream.generate(() -> values(DIMENSION)).limit(GAUSSIANS).toList();
    }

    private float[] values(int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = 0.5f + random.nextFloat();
        }
        return values;
    }
}
