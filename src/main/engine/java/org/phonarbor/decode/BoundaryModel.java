package org.phonarbor.decode;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.phonarbor.progress.Progress;

/**
 * Where a user puts boundaries, as against the HMM: a log-linear model over the places t of a {@link BoundarySite}.
 *
 * <pre>P(t) is proportional to posterior(t) exp(sum_g w_g . f(t))</pre>
 *
 * Here f are the measurements, and g runs over the boundary's groups, from all boundaries down to one speaker's of one
 * kind. A penalty keeps the weights of a group near 0 until it has examples, so a few corrections change little.
 *
 * @param weights by group
 */
public record BoundaryModel(SortedMap<String, List<Double>> weights) {
    public static final BoundaryModel NONE = new BoundaryModel(Collections.emptySortedMap());

    /** The weights of each group. */
    public static final int WEIGHTS = BoundarySite.MEASURES;

    /** How the name of a speaker's group starts. */
    static final String SPEAKER = "speaker ";

    private static final double PENALTY = 20;
    private static final int STEPS = 60;
    private static final double STEP_SIZE = 0.08;

    /**
     * A boundary, and its place in frames.
     *
     * @param moved whether the user has put it there, or has only accepted a model's
     */
    public record Example(BoundarySite site, double place, boolean moved) {}

    /** Maximises the penalised likelihood of the examples by AdaGrad (Duchi, Hazan and Singer 2011). */
    public static BoundaryModel learntFrom(List<Example> examples, Progress progress) {
        Map<String, Group> groups = new HashMap<>();
        List<List<Group>> own = examples.stream()
                .map(example -> example.site.groups.stream()
                        .map(name -> groups.computeIfAbsent(name, first -> new Group()))
                        .toList())
                .toList();
        List<double[]> targets = examples.stream().map(BoundaryModel::targetOf).toList();
        for (int step = 0; step < STEPS; step++) {
            progress.checkCancelled();
            for (int i = 0; i < examples.size(); i++) {
                double[] total = new double[BoundarySite.MEASURES];
                own.get(i).forEach(group -> add(group.weights, total));
                double[] gradient = gradientOf(examples.get(i).site, targets.get(i), total);
                own.get(i).forEach(group -> add(gradient, group.gradient));
            }
            groups.values().forEach(Group::climb);
        }
        SortedMap<String, List<Double>> learnt = new TreeMap<>();
        groups.forEach((name, group) -> {
            DoubleStream rounded = Arrays.stream(group.weights).map(weight -> Math.round(weight * 1e4) / 1e4);
            learnt.put(name, rounded.boxed().toList());
        });
        return new BoundaryModel(learnt);
    }

    /** Without the groups that are named after a speaker. */
    public BoundaryModel withoutSpeakers() {
        SortedMap<String, List<Double>> general = new TreeMap<>(weights);
        general.keySet().removeIf(group -> group.startsWith(SPEAKER));
        return new BoundaryModel(general);
    }

    public boolean isEmpty() {
        return weights.isEmpty();
    }

    BoundaryPosterior posteriorOf(BoundarySite site) {
        double[] total = new double[BoundarySite.MEASURES];
        for (String group : site.groups) {
            List<Double> row = weights.getOrDefault(group, List.of());
            for (int d = 0; d < row.size(); d++) {
                total[d] += row.get(d);
            }
        }
        return posteriorOf(site, total);
    }

    private static BoundaryPosterior posteriorOf(BoundarySite site, double[] weights) {
        double[] scores = site.logPosteriors.clone();
        for (int i = 0; i < scores.length; i++) {
            for (int d = 0; d < weights.length; d++) {
                scores[i] += weights[d] * site.measures[i][d];
            }
        }
        return new BoundaryPosterior(site.first, scores);
    }

    /**
     * The user's place is shared between the two frames beside it. An accepted place says where the boundary is, but
     * not that it is any surer than the HMM held it to be, so it keeps the shape of the HMM's posterior.
     */
    private static double[] targetOf(Example example) {
        BoundarySite site = example.site;
        BoundaryPosterior own = posteriorOf(site, new double[BoundarySite.MEASURES]);
        double shift = example.place - own.median();
        int whole = (int) Math.floor(shift);
        double[] target = new double[site.measures.length];
        for (int i = 0; i < target.length; i++) {
            int frame = site.first + i;
            target[i] = example.moved
                    ? Math.max(0, 1 - Math.abs(frame - example.place))
                    : (1 + whole - shift) * own.at(frame - whole) + (shift - whole) * own.at(frame - whole - 1);
        }
        double sum = example.moved ? 1 : Arrays.stream(target).sum();
        return Arrays.stream(target).map(share -> share / sum).toArray();
    }

    private static double[] gradientOf(BoundarySite site, double[] target, double[] weights) {
        BoundaryPosterior posterior = posteriorOf(site, weights);
        double[] gradient = new double[weights.length];
        for (int i = 0; i < site.measures.length; i++) {
            double error = target[i] - posterior.at(site.first + i);
            for (int d = 0; d < gradient.length; d++) {
                gradient[d] += error * site.measures[i][d];
            }
        }
        return gradient;
    }

    private static void add(double[] values, double[] into) {
        for (int d = 0; d < values.length; d++) {
            into[d] += values[d];
        }
    }

    /** One group's weights while they are learnt. */
    private static final class Group {
        private final double[] weights = new double[BoundarySite.MEASURES];
        private final double[] gradient = new double[BoundarySite.MEASURES];
        private final double[] squares = new double[BoundarySite.MEASURES];

        void climb() {
            for (int d = 0; d < weights.length; d++) {
                double slope = gradient[d] - PENALTY * weights[d];
                squares[d] += slope * slope;
                weights[d] += STEP_SIZE * slope / Math.sqrt(squares[d] + 1e-6);
                gradient[d] = 0;
            }
        }
    }
}
