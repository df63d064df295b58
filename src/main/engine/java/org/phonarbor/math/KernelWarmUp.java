package org.phonarbor.math;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs the kernel in the background, so that the JIT compiles it while a command still reads its files. Until then
 * vector code is a hundred times slower than plain code, which would show in a short job.
 */
public final class KernelWarmUp {
    private static final int DIMENSION = 25;
    private static final int GAUSSIANS = 5;
    private static final int ROUNDS = 1500;
    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private KernelWarmUp() {}

    /** Starts the warm-up and returns at once. Only the first call has any effect. */
    public static void start() {
        if (!STARTED.getAndSet(true)) {
            Thread thread = new Thread(KernelWarmUp::run, "phonarbor-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void run() {
        float[] ones = new float[2 * FrameBlocks.SIZE * DIMENSION];
        Arrays.fill(ones, 1f);
        List<float[]> vectors = Collections.nCopies(GAUSSIANS, Arrays.copyOf(ones, DIMENSION));
        GaussianBank bank = new GaussianBank(Arrays.copyOf(ones, GAUSSIANS), vectors, vectors);
        FrameBlocks frames = new FrameBlocks();
        frames.load(FloatBuffer.wrap(ones), 2 * FrameBlocks.SIZE, DIMENSION);
        MixtureMath math = new MixtureMath();
        for (int round = 0; round < ROUNDS && !(MixtureMath.fastestKernel() instanceof PlainKernel); round++) {
            math.logLikelihoods(bank, frames, round % 2, ones, 0);
        }
    }
}
