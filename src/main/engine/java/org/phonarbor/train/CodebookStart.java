package org.phonarbor.train;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.Slice;
import org.phonarbor.hmm.State;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * Initialises a discrete or semi-continuous model. Each stream gets a codebook by {@link Lbg}, and each state gets
 * weights over it that are estimated from a continuous model.
 */
public final class CodebookStart {
    /** The size of the sample, which gives some hundreds of frames to each of 256 cells. */
    private static final int MAX_FRAMES = 100_000;

    /** The share of each state's first weights that is spread evenly, so that training can still choose any code. */
    private static final double EVEN_SHARE = 0.1;

    private CodebookStart() {}

    /** A stream's values, and the size of its codebook. */
    public record Plan(Slice slice, int size) {}

    /** A stream's codebook as LBG's cells, with the Gaussian of all its frames. */
    public record Design(Slice slice, List<Lbg.Cell> cells, Gaussian global) {
        /**
         * The relative distortion: the mean squared distance of a frame from its centroid, divided by that from the
         * global mean.
         */
        public double error() {
            return cells.stream().mapToDouble(Lbg.Cell::error).sum()
                    / cells.stream().mapToInt(Lbg.Cell::frames).sum()
                    / slice.size();
        }
    }

    /** Runs LBG on an even sample of the frames. */
    public static List<Design> design(
            List<Plan> plans, List<? extends FrameSource> speech, Workers workers, Progress progress) {
        Features sample = sampleOf(speech, plans.get(0).slice().dimension(), progress);
        return workers.map(plans, plan -> designOf(plan, sample, progress.part(0, 0)), progress);
    }

    private static Design designOf(Plan plan, Features sample, Progress progress) {
        List<Features> columns = new ArrayList<>();
        plan.slice().indices().forEach(d -> columns.add(sample.columns(d, d + 1)));
        Features own = Features.join(columns);
        Gaussian global = FlatStart.globalGaussian(List.of(own), own.dimension(), progress);
        return new Design(plan.slice(), new Lbg(own, global.variances(), progress).cells(plan.size()), global);
    }

    /**
     * A model with the HMMs of {@code continuous}, over the codebooks. Each cell's frames are divided among the states
     * by their posteriors at its centroid.
     *
     * @param occupancy the occupancy of each of the model's states
     */
    public static AcousticModel model(
            AcousticModel continuous, float[] occupancy, List<Design> designs, boolean discrete) {
        List<Codebook> codebooks = new ArrayList<>();
        double[][][] frames = new double[designs.size()][][];
        for (int s = 0; s < designs.size(); s++) {
            Design design = designs.get(s);
            List<Gaussian> gaussians = new ArrayList<>();
            frames[s] = new double[design.cells().size()][];
            for (Lbg.Cell cell : design.cells()) {
                frames[s][gaussians.size()] = occupancyByState(cell, design.slice(), continuous, occupancy);
                Gaussian spread = cell.spread();
                IntToDoubleFunction floored = d -> Math.max(
                        spread.variance(d),
                        continuous.floorOf(design.slice().indices().get(d)));
                gaussians.add(
                        Gaussian.of(spread.dimension(), spread::mean, discrete ? design.global()::variance : floored));
            }
            codebooks.add(new Codebook("stream" + (s + 1) + "_", design.slice(), gaussians, discrete));
        }
        List<State> states = new ArrayList<>();
        for (int state = 0; state < occupancy.length; state++) {
            List<Mixture> streams = new ArrayList<>();
            for (int s = 0; s < frames.length; s++) {
                streams.add(Mixture.over(codebooks.get(s), 1, weightsOf(frames[s], state)));
            }
            states.add(State.ofStreams(continuous.states().get(state).name(), streams));
        }
        return continuous.withParameters(states, continuous.matrices());
    }

    private static double[] occupancyByState(Lbg.Cell cell, Slice slice, AcousticModel model, float[] occupancy) {
        double[] scores = new double[occupancy.length];
        for (int state = 0; state < scores.length; state++) {
            Gaussian own = model.states().get(state).components().get(0).gaussian();
            scores[state] = Math.log(occupancy[state] + 1);
            for (int d = 0; d < slice.size(); d++) {
                int value = slice.indices().get(d);
                double variance = (double) own.variance(value) + cell.spread().variance(d);
                scores[state] -=
                        (Math.log(variance) + Math.pow(cell.spread().mean(d) - own.mean(value), 2) / variance) / 2;
            }
        }
        double total = Arrays.stream(scores).reduce(LogMath.LOG_ZERO, LogMath::add);
        return Arrays.stream(scores)
                .map(score -> cell.frames() * Math.exp(score - total))
                .toArray();
    }

    private static float[] weightsOf(double[][] frames, int state) {
        double total = Arrays.stream(frames).mapToDouble(cell -> cell[state]).sum();
        float[] weights = new float[frames.length];
        for (int code = 0; code < weights.length; code++) {
            weights[code] = (float)
                    (total > 0
                            ? EVEN_SHARE / weights.length + (1 - EVEN_SHARE) * frames[code][state] / total
                            : 1.0 / weights.length);
        }
        return weights;
    }

    private static Features sampleOf(List<? extends FrameSource> speech, int dimension, Progress progress) {
        long all = speech.stream().mapToLong(FrameSource::frames).sum();
        long step = (all + MAX_FRAMES - 1) / MAX_FRAMES;
        FloatBuffer values = FloatBuffer.allocate((int) ((all + step - 1) / step) * dimension);
        FrameBlocks frames = new FrameBlocks();
        long passed = 0;
        for (FrameSource utterance : speech) {
            progress.checkCancelled();
            utterance.readInto(frames);
            for (long t = Math.floorMod(-passed, step); t < frames.frames(); t += step) {
                values.put(frames.copy((int) t, new float[dimension]));
            }
            passed += frames.frames();
        }
        return new Features(values.array(), dimension);
    }
}
