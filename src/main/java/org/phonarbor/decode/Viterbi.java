package org.phonarbor.decode;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.progress.Progress;

/**
 * The Viterbi algorithm, for alignment and recognition alike: the most likely path through a network.
 *
 * <pre>delta_t(j) = b_j(o_t) * max over i of delta_t-1(i) a_ij</pre>
 *
 * Only the paths within a beam of the best are passed on, so the cost follows the beam and not the network. Each thread
 * needs its own.
 */
final class Viterbi {
    private static final int FRAMES_BETWEEN_CHECKS = 64;
    private static final int BINS = 128;

    private final Emissions emissions;
    private final FrameBlocks frames;
    private final Progress progress;
    private final History history = new History();

    /** The best offer that each node has had for the coming frame, and that path's history. */
    private double[] offers = new double[0];

    private int[] offerHistories = new int[0];

    /** The emitting nodes that have an offer. */
    private int[] offered = new int[0];

    private int offeredCount;

    /** The junctions that have an offer, as one linked list per level. */
    private int[] firstWaiting = new int[0];

    private int[] nextWaiting = new int[0];

    /** The paths that emitted the last frame. */
    private int[] nodes = new int[0];

    private double[] scores = new double[0];
    private int[] histories = new int[0];
    private int living;

    /** The labelled nodes on the best path, its log likelihood, and the width of the beam that found it. */
    record Result(List<History.Step> steps, double score, double width) {}

    /** Searches whatever {@code frames} holds at the time. */
    Viterbi(AcousticModel model, FrameBlocks frames, Progress progress) {
        this.frames = frames;
        this.progress = progress;
        emissions = new Emissions(model, frames);
    }

    /** Tries each width of beam until a path reaches the end. About {@code mostPaths} at most survive a frame. */
    Optional<Result> bestPath(Network network, List<Double> widths, int mostPaths) {
        return widths.stream()
                .flatMap(width -> search(network, width, mostPaths).stream())
                .findFirst();
    }

    private Optional<Result> search(Network network, double width, int mostPaths) {
        reset(network);
        offer(network, network.start, 0, History.NONE);
        double threshold = LogMath.LOG_ZERO / 2;
        for (int t = 0; t < frames.frames(); t++) {
            if (t % FRAMES_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
            crossJunctions(network, t, threshold);
            double best = emit(network, t);
            if (living == 0) {
                return Optional.empty();
            }
            threshold = Math.max(best - narrowed(best, width, mostPaths), LogMath.LOG_ZERO / 2);
            history.tidy(histories, living);
            passOn(network, threshold, t + 1 < frames.frames() ? threshold : LogMath.LOG_ZERO / 2);
        }
        crossJunctions(network, frames.frames(), LogMath.LOG_ZERO / 2);
        return LogMath.isZero(offers[network.end])
                ? Optional.empty()
                : Optional.of(new Result(history.stepsTo(offerHistories[network.end]), offers[network.end], width));
    }

    /** Lets each path that is within the beam stay in its node, or move on where it keeps above {@code least}. */
    private void passOn(Network network, double threshold, double least) {
        for (int i = 0; i < living; i++) {
            if (scores[i] >= threshold) {
                int node = nodes[i];
                double staying = scores[i] + network.stays[node];
                if (staying >= threshold) {
                    offer(network, node, staying, histories[i]);
                }
                leave(network, node, scores[i], histories[i], least);
            }
        }
    }

    private void leave(Network network, int node, double score, int past, double threshold) {
        for (int arc = network.firstArcs[node]; arc < network.firstArcs[node + 1]; arc++) {
            double moved = score + network.weights[arc];
            if (moved >= threshold) {
                offer(network, network.targets[arc], moved, past);
            }
        }
    }

    private void offer(Network network, int node, double score, int past) {
        double standing = offers[node];
        if (score <= standing) {
            return;
        }
        offers[node] = score;
        offerHistories[node] = past;
        if (standing == LogMath.LOG_ZERO) {
            if (network.states[node] != Network.JUNCTION) {
                offered[offeredCount++] = node;
            } else if (node != network.end) {
                nextWaiting[node] = firstWaiting[network.levels[node]];
                firstWaiting[network.levels[node]] = node;
            }
        }
    }

    /** Level by level, so that a junction has had all its offers before it passes the best one on. */
    private void crossJunctions(Network network, int t, double threshold) {
        for (int level = 0; level < firstWaiting.length; level++) {
            for (int node = firstWaiting[level]; node >= 0; node = nextWaiting[node]) {
                double score = offers[node];
                offers[node] = LogMath.LOG_ZERO;
                int past = network.labels[node] == PhoneGraph.NO_LABEL
                        ? offerHistories[node]
                        : history.add(offerHistories[node], node, t, score);
                leave(network, node, score, past, threshold);
            }
            firstWaiting[level] = -1;
        }
    }

    /** Makes the offers the living paths, with frame {@code t} emitted, and returns the best score. */
    private double emit(Network network, int t) {
        emissions.moveTo(t);
        offers[network.end] = LogMath.LOG_ZERO;
        double best = LogMath.LOG_ZERO;
        for (int i = 0; i < offeredCount; i++) {
            int node = offered[i];
            int past = offerHistories[node];
            boolean entered = network.labels[node] != PhoneGraph.NO_LABEL && !history.endsAt(past, node);
            histories[i] = entered ? history.add(past, node, t, offers[node]) : past;
            nodes[i] = node;
            double score = offers[node] + emissions.of(network.states[node], t);
            scores[i] = score;
            offers[node] = LogMath.LOG_ZERO;
            if (score > best) {
                best = score;
            }
        }
        living = offeredCount;
        offeredCount = 0;
        return best;
    }

    /** The width that keeps about {@code mostPaths} of the living paths, by a histogram of their scores. */
    private double narrowed(double best, double width, int mostPaths) {
        if (living <= mostPaths || Double.isInfinite(width)) {
            return width;
        }
        int[] counts = new int[BINS + 1];
        for (int i = 0; i < living; i++) {
            counts[(int) Math.min(BINS, (best - scores[i]) * BINS / width)]++;
        }
        int bins = 0;
        for (int kept = 0; bins < BINS && kept < mostPaths; bins++) {
            kept += counts[bins];
        }
        return width * bins / BINS;
    }

    private void reset(Network network) {
        if (offers.length < network.size()) {
            int room = network.size() + network.size() / 4;
            offers = new double[room];
            offerHistories = new int[room];
            offered = new int[room];
            nextWaiting = new int[room];
            nodes = new int[room];
            scores = new double[room];
            histories = new int[room];
        }
        Arrays.fill(offers, 0, network.size(), LogMath.LOG_ZERO);
        firstWaiting = new int[network.levelCount];
        Arrays.fill(firstWaiting, -1);
        offeredCount = 0;
        living = 0;
        history.clear();
    }
}
