package org.phonarbor.tying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.GaussianStatistics;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * The held-out likelihood that each threshold would give with each number of Gaussians per state. More Gaussians need
 * more speech in each state, so they are best at a higher threshold. The frames keep one alignment, and a mixture is
 * fitted to the frames of each tied state. Thresholds share most of their states, and each is fitted once.
 */
public final class MixtureCurves {
    /** The least and the most by which a result may fall short of the best, per frame, and still count as its equal. */
    private static final double LEAST_MARGIN = 0.005;

    private static final double MOST_MARGIN = 0.02;

    private final List<Double> thresholds;
    private final List<Integer> states;
    private final List<Integer> sizes;

    /** By threshold, size and utterance. */
    private final double[][][] sums;

    private final double frames;

    /**
     * How the states will be trained.
     *
     * @param sizes the Gaussians per state, rising from 1
     */
    public record Recipe(List<Integer> sizes, int iterations, double smoothing) {}

    /** One model. */
    public record Cell(double threshold, int states, int gaussians, double heldOut) {}

    /**
     * The models that the held-out speech cannot tell from the best, and the smallest of them.
     *
     * @param low the lowest threshold among them, as {@code high} is the highest
     */
    public record Advice(Cell best, List<Cell> alike, double low, double high) {
        public String describe() {
            String key = low < high ? "tying.advice" : "tying.adviceSharp";
            return Messages.get(key, best.threshold, best.states, best.gaussians, low, high);
        }
    }

    private MixtureCurves(
            List<Double> thresholds, List<Integer> states, List<Integer> sizes, double[][][] sums, double frames) {
        this.thresholds = thresholds;
        this.states = states;
        this.sizes = sizes;
        this.sums = sums;
        this.frames = frames;
    }

    /** Empty if no frame is held out. The thresholds rise, and the last leaves one state to each tree. */
    public static Optional<MixtureCurves> of(
            AcousticModel untied,
            Forest forest,
            List<Double> thresholds,
            TreeFrames speech,
            Recipe recipe,
            Workers workers,
            Progress progress) {
        double frames = speech.trees().stream()
                .flatMap(tree -> speech.of(tree).values().stream())
                .mapToInt(own -> own.heldOut().size())
                .sum();
        if (frames == 0) {
            return Optional.empty();
        }
        float[] floors = new float[untied.dimension()];
        float[] pooled = new float[untied.dimension()];
        List<GaussianStatistics> leaves = forest.trees().stream()
                .flatMap(tree -> tree.statesAt(thresholds.get(thresholds.size() / 2)).stream())
                .map(TiedState::pool)
                .filter(pool -> pool.occupancy() > 0)
                .toList();
        double occupancy =
                leaves.stream().mapToDouble(GaussianStatistics::occupancy).sum();
        IntStream.range(0, floors.length).forEach(d -> {
            DoubleStream scatters = leaves.stream().mapToDouble(pool -> pool.occupancy() * pool.variance(d));
            floors[d] = untied.floorOf(d);
            pooled[d] = (float) (scatters.sum() / occupancy);
        });
        BiFunction<TiedState, List<float[]>, FrameMixture> start =
                (state, training) -> new FrameMixture(state.gaussian(untied), training, recipe, floors, pooled);
        IntFunction<double[][][]> scores =
                tree -> scoresOf(speech.trees().get(tree), thresholds, speech, recipe, start, progress);
        double[][][] sums = new double[thresholds.size()][recipe.sizes.size()][speech.heldOutUtterances()];
        workers.inOrder(speech.trees().size(), () -> scores, own -> add(own, sums), progress);
        List<Integer> states = thresholds.stream().map(forest::stateCount).toList();
        return Optional.of(new MixtureCurves(thresholds, states, recipe.sizes, sums, frames));
    }

    private static void add(double[][][] scores, double[][][] sums) {
        for (int i = 0; i < sums.length; i++) {
            for (int k = 0; k < sums[i].length; k++) {
                for (int u = 0; u < sums[i][k].length; u++) {
                    sums[i][k][u] += scores[i][k][u];
                }
            }
        }
    }

    public List<Integer> sizes() {
        return sizes;
    }

    /** By rising threshold. */
    public List<Cell> curve(int gaussians) {
        int k = sizes.indexOf(gaussians);
        List<Cell> curve = new ArrayList<>();
        for (int i = 0; i < thresholds.size(); i++) {
            double heldOut = Arrays.stream(sums[i][k]).sum() / frames;
            curve.add(new Cell(thresholds.get(i), states.get(i), gaussians, heldOut));
        }
        return curve;
    }

    /** Among the models of one size. */
    public Advice adviceFor(int gaussians) {
        return among(curve(gaussians));
    }

    /** Among the models of every size up to one. */
    public Advice adviceUpTo(int gaussians) {
        return among(sizes.stream()
                .filter(size -> size <= gaussians)
                .flatMap(size -> curve(size).stream())
                .toList());
    }

    /** Whether the best model is no better than one without contexts, of the same size or the next. */
    public boolean tyingCannotPay(int gaussians) {
        double plain = sizes.stream()
                .filter(size -> size <= 2 * gaussians)
                .mapToDouble(size -> curve(size).get(thresholds.size() - 1).heldOut())
                .max()
                .orElseThrow();
        return adviceUpTo(gaussians).best.heldOut < plain + MOST_MARGIN;
    }

    /** Whether the likelihood is still at its best where the trees can grow no further. */
    public boolean isStoppedByOccupancy(int gaussians) {
        Advice advice = adviceFor(gaussians);
        return advice.low == thresholds.get(0) && advice.high < thresholds.get(thresholds.size() - 1);
    }

    private Advice among(List<Cell> cells) {
        Cell top = Collections.max(cells, Comparator.comparingDouble(Cell::heldOut));
        List<Cell> alike = new ArrayList<>();
        for (Cell cell : cells) {
            double margin = Math.max(LEAST_MARGIN, Math.min(MOST_MARGIN, standardError(top, cell)));
            if (top.heldOut - cell.heldOut <= margin) {
                alike.add(cell);
            }
        }
        DoubleSummaryStatistics range =
                alike.stream().mapToDouble(Cell::threshold).summaryStatistics();
        Comparator<Cell> bySize = Comparator.comparingLong(cell -> (long) cell.states * cell.gaussians);
        Cell smallest = Collections.min(alike, bySize.thenComparingDouble(cell -> -cell.threshold));
        return new Advice(smallest, alike, range.getMin(), range.getMax());
    }

    /** Of the difference per frame between two models, from its spread over the utterances. */
    private double standardError(Cell one, Cell other) {
        double[] a = sums[thresholds.indexOf(one.threshold)][sizes.indexOf(one.gaussians)];
        double[] b = sums[thresholds.indexOf(other.threshold)][sizes.indexOf(other.gaussians)];
        double mean = (one.heldOut - other.heldOut) * frames / a.length;
        DoubleStream squares = IntStream.range(0, a.length).mapToDouble(u -> Math.pow(a[u] - b[u] - mean, 2));
        return Math.sqrt(squares.sum()) / frames;
    }

    private static double[][][] scoresOf(
            GrownTree tree,
            List<Double> thresholds,
            TreeFrames speech,
            Recipe recipe,
            BiFunction<TiedState, List<float[]>, FrameMixture> start,
            Progress progress) {
        Map<TreeNode, List<TreeFrames.Spoken>> reaching = new HashMap<>();
        speech.of(tree).forEach((triphone, own) -> {
            for (TreeNode node : tree.pathOf(triphone, 0)) {
                reaching.computeIfAbsent(node, first -> new ArrayList<>()).add(own);
            }
        });
        Map<TiedState, List<Integer>> places = new LinkedHashMap<>();
        for (int i = 0; i < thresholds.size(); i++) {
            for (TiedState state : tree.statesAt(thresholds.get(i))) {
                places.computeIfAbsent(state, first -> new ArrayList<>()).add(i);
            }
        }
        double[][][] sums = new double[thresholds.size()][recipe.sizes.size()][speech.heldOutUtterances()];
        places.forEach((state, at) -> {
            progress.checkCancelled();
            TreeFrames.Spoken own = new TreeFrames.Spoken();
            state.leaves()
                    .forEach(leaf -> reaching.getOrDefault(leaf, List.of()).forEach(own::add));
            FrameMixture mixture = start.apply(state, own.training());
            for (int k = 0; k < recipe.sizes.size() && !own.heldOut().isEmpty(); k++) {
                mixture.growTo(recipe.sizes.get(k));
                double[] logs = mixture.score(own.heldOut());
                for (int i : at) {
                    for (int t = 0; t < logs.length; t++) {
                        sums[i][k][own.utterances().get(t)] += logs[t];
                    }
                }
            }
        });
        return sums;
    }
}
