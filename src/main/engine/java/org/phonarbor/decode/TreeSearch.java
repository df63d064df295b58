package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Word;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.progress.Progress;

/**
 * Token passing through a {@link LexicalTree}, for recognition. It differs from {@link Viterbi} in that a token also
 * has a language-model history, and replaces only one that has the same. So the network holds each word once, however
 * large the language model is. For pruning, a token's score includes a {@link LookAhead} and an
 * {@link AcousticLookAhead}, which it sheds again on its way. Each thread needs its own.
 */
final class TreeSearch {
    private static final int FRAMES_BETWEEN_CHECKS = 64;

    private static final double UNPRUNED = LogMath.LOG_ZERO / 2;

    /** Tokens in one node differ only in their histories, so they keep to this share of the beam. */
    private static final double NODE_BEAM = 0.4;

    /**
     * A frame with more than this share of the allowed tokens narrows the beam, but no further than to
     * {@link #CROWDED_BEAM} of it.
     */
    private static final double CROWDED = 0.04;

    private static final double CROWDED_BEAM = 77.0 / 128;

    /** The share of the beam by which a narrowed one may widen from one frame to the next. */
    private static final double RECOVERY = 1.0 / 32;

    private final LexicalTree tree;
    private final Network network;
    private final Histories histories;
    private final Grammar.Weights weights;
    private final PushedWeights pushed;
    private final LookAhead lookAhead;
    private final FrameBlocks frames = new FrameBlocks();
    private final AcousticLookAhead acoustics;
    private final Progress progress;
    private final Traceback traceback = new Traceback();

    /** The tokens that emitted the last frame, and those that emit the coming one. */
    private Tokens active;

    private Tokens coming;

    /** The tokens between the two that start a word or end the speech. Their look-ahead is their {@link #leaving}. */
    private final Tokens passing;

    private int[] survivors = new int[0];
    private int frame;
    private float[] outputs = new float[0];
    private float[] futures = new float[0];
    private double beam;
    private double nodeBeam;
    private double comingBest;

    /**
     * The most that the coming frame can add to the token that is being passed on, and the least score that it
     * therefore needs.
     */
    private double leaving;

    private double threshold;

    TreeSearch(AcousticModel model, LexicalTree tree, Histories histories, Grammar.Weights weights, Progress progress) {
        this.tree = tree;
        this.histories = histories;
        this.weights = weights;
        this.progress = progress;
        network = tree.network;
        pushed = PushedWeights.of(tree, histories, weights);
        lookAhead = new LookAhead(tree, histories, pushed.arcs(), weights.languageWeight());
        acoustics = new AcousticLookAhead(model, frames, tree.successors, -pushed.perState());
        active = new Tokens(network.size());
        coming = new Tokens(network.size());
        passing = new Tokens(network.size());
    }

    /**
     * Tries each beam width until a token reaches the end. About {@code maxActive} tokens at most survive a frame of
     * the first try.
     */
    Optional<Recogniser.Hypothesis> bestPath(FrameSource speech, List<Double> widths, int maxActive) {
        speech.readInto(frames);
        for (double width : widths) {
            double widening = width > widths.get(0) ? width / widths.get(0) : 1;
            Optional<Recogniser.Hypothesis> found = search(width, maxActive * widening);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private Optional<Recogniser.Hypothesis> search(double width, double maxActive) {
        traceback.clear();
        active.clear();
        beam = width;
        nodeBeam = NODE_BEAM * width;
        double survival = UNPRUNED;
        for (frame = 0; frame < frames.frames(); frame++) {
            if (frame % FRAMES_BETWEEN_CHECKS == 0) {
                progress.checkCancelled();
            }
            acoustics.moveTo(frame);
            propagate(survival);
            Tokens emitted = coming;
            coming = active;
            active = emitted;
            if (active.count == 0) {
                return Optional.empty();
            }
            double narrowed = histogramBeam(width, maxActive);
            survival = Math.max(comingBest - narrowed, UNPRUNED);
            beam = Math.min(width, narrowed + RECOVERY * width);
            traceback.collectGarbage(active.traces, active.count);
        }
        propagate(survival);
        for (int token = 0; token < passing.count; token++) {
            if (passing.nodes[token] == network.end) {
                List<Word> words = new ArrayList<>();
                traceback
                        .stepsTo(passing.traces[token])
                        .forEach(step -> words.add(tree.entries.get(network.labels[step.node()])));
                return Optional.of(new Recogniser.Hypothesis(words, passing.scores[token]));
            }
        }
        return Optional.empty();
    }

    /**
     * Moves the active tokens that have the score to survive across the non-emitting nodes, and into the states of the
     * coming frame.
     */
    private void propagate(double survival) {
        coming.clear();
        passing.clear();
        comingBest = LogMath.LOG_ZERO;
        outputs = acoustics.outputs(frame);
        futures = acoustics.futures(frame);
        if (frame == 0) {
            Histories.Onward start = histories.start();
            leave(0);
            double score = pushed.initial() + weights.languageWeight() * start.logBackOff();
            cross(network.start, start.history(), score, 0, Traceback.NONE);
        }
        if (survivors.length < active.count) {
            survivors = new int[2 * active.count];
        }
        // Staying comes first. It gives a good idea of the best score, which prunes the rest before they are stored.
        float[] shed = acoustics.futures(Math.max(0, frame - 1));
        int kept = 0;
        for (int token = 0; token < active.count; token++) {
            if (active.scores[token] >= survival && active.shortfall(token) <= nodeBeam) {
                survivors[kept++] = token;
                int node = active.nodes[token];
                double staying = active.scores[token] - shed[network.states[node]] + network.selfLoops[node];
                emit(node, active.histories[token], staying, active.lookAheads[token], active.traces[token]);
            }
        }
        float[] leavings = acoustics.leavings(frame);
        for (int i = 0; i < kept; i++) {
            int token = survivors[i];
            int node = active.nodes[token];
            leave(leavings[network.states[node]]);
            double score = active.scores[token] - shed[network.states[node]];
            follow(node, active.histories[token], score, active.lookAheads[token], active.traces[token]);
        }
        for (int token = 0; token < passing.count; token++) {
            leave(passing.lookAheads[token]);
            follow(passing.nodes[token], passing.histories[token], passing.scores[token], 0, passing.traces[token]);
        }
    }

    private void leave(double most) {
        leaving = most;
        double least = comingBest - beam - most;
        threshold = frame > 0 && frame < frames.frames() && least > UNPRUNED ? least : UNPRUNED;
    }

    /** Passes a token along a node's arcs. At a fork, it takes only those to the words that its history lists. */
    private void follow(int node, int history, double score, double carried, int trace) {
        if (tree.forks[node]) {
            double[] ways = lookAhead.from(node, history);
            for (int i = 0; i < ways.length; i += LookAhead.STRIDE) {
                double onward = score - carried + ways[i + LookAhead.WEIGHT];
                if (onward < threshold) {
                    break;
                }
                arrive((int) ways[i], history, onward, ways[i + LookAhead.LOOK_AHEAD], trace);
            }
            return;
        }
        double[] arcs = pushed.arcs();
        for (int arc = network.firstArcs[node]; arc < network.firstArcs[node + 1]; arc++) {
            if (score + arcs[arc] >= threshold) {
                arrive(network.targets[arc], history, score + arcs[arc], carried, trace);
            }
        }
    }

    private void arrive(int node, int history, double score, double carried, int trace) {
        if (network.states[node] == Network.NON_EMITTING) {
            cross(node, history, score, carried, trace);
        } else {
            emit(node, history, score, carried, trace);
        }
    }

    private void emit(int node, int history, double score, double carried, int trace) {
        double emitted = score + outputs[network.states[node]] + futures[network.states[node]];
        if (emitted >= comingBest - beam && emitted > UNPRUNED && frame < frames.frames()) {
            if (emitted > comingBest) {
                comingBest = emitted;
            }
            coming.offer(node, history, emitted, carried, trace, nodeBeam);
        }
    }

    /** Takes a token through a non-emitting node, where a label has the language model's say. */
    private void cross(int node, int number, double score, double carried, int trace) {
        int label = network.labels[node];
        if (label >= 0) {
            Histories.History history = histories.get(number);
            Histories.Onward after = history.after()[Arrays.binarySearch(history.successors(), label)];
            // The look-ahead for a branch of one word is that word's probability, so it stays in the score.
            double onward = score + weights.languageWeight() * after.logBackOff();
            follow(node, after.history(), onward, 0, traceback.add(trace, node, frame, score));
        } else if (label == GrammarGraph.WORD_START) {
            startWord(node, number, score + weights.penalty(), trace);
        } else if (label == GrammarGraph.SENTENCE_END) {
            double ended =
                    score + weights.languageWeight() * histories.get(number).logEnd();
            follow(node, Histories.EMPTY, ended, 0, trace);
        } else if (node == network.end) {
            passing.offer(node, Histories.EMPTY, score, 0, trace, nodeBeam);
        } else {
            follow(node, number, score, carried, trace);
        }
    }

    /**
     * A token enters the tree under its own history, and under each that it backs off to. There it meets those of other
     * words.
     */
    private void startWord(int node, int number, double score, int trace) {
        if (score >= threshold) {
            passing.offer(node, number, score, leaving, trace, Double.POSITIVE_INFINITY);
            if (number != Histories.EMPTY) {
                Histories.Onward shorter = histories.get(number).shorter();
                startWord(node, shorter.history(), score + weights.languageWeight() * shorter.logBackOff(), trace);
            }
        }
    }

    /**
     * Histogram pruning: the beam narrows gently in a crowded frame, and as far as need be to keep to {@code maxActive}
     * tokens.
     */
    private double histogramBeam(double width, double maxActive) {
        if (active.count <= CROWDED * maxActive) {
            return width;
        }
        double gentle = Math.max(active.beamHolding(CROWDED * maxActive, comingBest, width), CROWDED_BEAM * width);
        return Math.min(gentle, active.beamHolding(maxActive, comingBest, width));
    }
}
