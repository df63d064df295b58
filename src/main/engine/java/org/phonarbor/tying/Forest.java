package org.phonarbor.tying;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.Decimals;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * Every tree of a model, grown once and fully, so that any threshold or state count needs no more clustering.
 *
 * @param trees in the order of phone and position
 */
public record Forest(List<GrownTree> trees) {
    /**
     * With merging, the state count is not monotonic in the threshold, so the search also tries this many on each side.
     */
    private static final int NEIGHBOURHOOD = 24;

    private static final int POINTS = 80;

    /** A curve spans at most this ratio of thresholds. */
    private static final double MAX_SPAN = 3000;

    /** Grows the trees of a triphone model with one Gaussian per state, given each state's occupancy. */
    public static Forest grow(
            AcousticModel untied, float[] occupancy, TreeRules rules, Workers workers, Progress progress) {
        return new Forest(workers.map(
                List.copyOf(TreeSite.statesOf(untied, occupancy).entrySet()),
                site -> new GrownTree(site.getKey(), new TreeGrower(site.getValue(), rules).grow(), rules),
                progress));
    }

    public Optional<GrownTree> treeAt(TreeSite site) {
        return trees.stream().filter(tree -> tree.site().equals(site)).findFirst();
    }

    /** How many splits each question makes at a threshold, by its name. */
    public Map<String, Long> questionUses(double threshold) {
        return splits().filter(split -> split.lastingGain() > threshold)
                .collect(Collectors.groupingBy(split -> split.question().name(), Collectors.counting()));
    }

    /** The number of tied states after merging. The states of the pauses are not tied, and not counted. */
    public int stateCount(double threshold) {
        return trees.stream().mapToInt(tree -> tree.stateCount(threshold)).sum();
    }

    /** The threshold whose state count is nearest to the target. */
    public double thresholdFor(int targetStates) {
        double[] candidates = distinctThresholds();
        int low = 0;
        int high = candidates.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (stateCount(candidates[middle]) > targetStates) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int best = low;
        int bestMiss = Math.abs(stateCount(candidates[low]) - targetStates);
        int end = Math.min(candidates.length, low + NEIGHBOURHOOD);
        for (int i = Math.max(0, low - NEIGHBOURHOOD); i < end && bestMiss > 0; i++) {
            int miss = Math.abs(stateCount(candidates[i]) - targetStates);
            if (miss < bestMiss) {
                best = i;
                bestMiss = miss;
            }
        }
        return candidates[best];
    }

    /** Zero, and each threshold at which some split disappears, in ascending order. */
    public double[] distinctThresholds() {
        return DoubleStream.concat(DoubleStream.of(0), splits().mapToDouble(TreeNode.Split::lastingGain))
                .sorted()
                .distinct()
                .toArray();
    }

    private Stream<TreeNode.Split> splits() {
        return trees.stream().flatMap(tree -> tree.root().subtree().stream()).flatMap(node -> node.split().stream());
    }

    /** Evenly spaced on a logarithmic scale, from the full trees to their roots. */
    public double[] spacedThresholds() {
        double[] gains = distinctThresholds();
        double high = gains.length > 1 ? 1.15 * gains[gains.length - 1] : 1000;
        double low = gains.length > 1 ? Math.max(0.6 * gains[1], high / MAX_SPAN) : 1;
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> Decimals.rounded(low * Math.pow(high / low, i / (POINTS - 1.0)), 3))
                .distinct()
                .toArray();
    }
}
