package org.phonarbor.hmnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.lexicon.Triphone;

/** One phone's part of a growing HMnet, with its spoken examples divided among its states. */
final class PhoneNet {
    private static final int TEMPORAL_ROUNDS = 3;
    private static final int RETRAINING_ROUNDS = 2;

    private final double[] floors;
    private final double minFrames;
    private final List<Token> tokens = new ArrayList<>();
    private final List<Node> nodes = new ArrayList<>();

    /** A state with its frames, and its best split once that has been found. */
    private final class Node {
        private final NetState state;
        private Runs runs = new Runs(floors);
        private @Nullable Split best;

        Node(NetState state) {
            this.state = state;
        }
    }

    /** A spoken phone. State i of its path has the frames from {@code cuts[i]} to just before {@code cuts[i + 1]}. */
    private static final class Token {
        private final Triphone triphone;
        private final float[][] frames;
        private final List<Node> path;
        private int[] cuts;

        Token(SpokenPhone spoken, List<Node> path) {
            triphone = spoken.triphone();
            frames = spoken.frames();
            cuts = spoken.cuts();
            this.path = new ArrayList<>(path);
        }
    }

    /**
     * What a state would become.
     *
     * @param inTime the Gaussians of the two states in series; empty for a split by context
     */
    private record Split(double gain, List<NetState> parts, List<Runs.Fit> inTime) {
        static final Split NONE = new Split(0, List.of(), List.of());
    }

    PhoneNet(
            String phone,
            int length,
            Set<String> contexts,
            List<SpokenPhone> speech,
            double[] floors,
            double minFrames) {
        this.floors = floors;
        this.minFrames = Math.max(2, minFrames);
        for (int at = 0; at < length; at++) {
            int frames = 0;
            for (SpokenPhone spoken : speech) {
                frames += spoken.cuts()[at + 1] - spoken.cuts()[at];
            }
            nodes.add(new Node(new NetState(phone, contexts, contexts, at, at + 1, 0, 0, frames)));
        }
        speech.forEach(spoken -> tokens.add(new Token(spoken, nodes)));
        count(Set.copyOf(nodes));
    }

    /** The present states in the order of time, each with its frames. */
    Map<NetState, Runs> states() {
        Map<NetState, Runs> states = new LinkedHashMap<>();
        nodes.stream()
                .sorted(Comparator.comparingDouble(node -> node.state.from()))
                .forEach(node -> states.put(node.state, node.runs));
        return states;
    }

    /** What the best split would gain; 0 if none can be made. */
    double bestGain() {
        return splitOf(bestNode()).gain;
    }

    /** Makes the best split as that of a number, retrains the states that it touches, and returns the two new ones. */
    List<NetState> split(int number) {
        double before = logLikelihood();
        Node old = bestNode();
        Split split = splitOf(old);
        List<Node> parts = split.parts.stream().map(Node::new).toList();
        List<Token> touched = through(old);
        for (Token token : touched) {
            int at = token.path.indexOf(old);
            token.path.remove(at);
            token.path.addAll(at, parts);
            token.path.removeIf(node -> parts.contains(node) && !node.state.accepts(token.triphone));
            if (!split.inTime.isEmpty()) {
                int middle = Segmenter.cutsOf(token.frames, token.cuts[at], token.cuts[at + 1], split.inTime)[1];
                token.cuts = IntStream.concat(Arrays.stream(token.cuts), IntStream.of(middle))
                        .sorted()
                        .toArray();
            }
        }
        nodes.remove(old);
        nodes.addAll(parts);
        retrain(touched);
        double gain = logLikelihood() - before;
        return parts.stream()
                .map(part -> part.state.bornBy(number, gain, part.runs.frames()))
                .toList();
    }

    private double logLikelihood() {
        long skips = 0;
        for (Token token : tokens) {
            for (int i = 0; i < token.path.size(); i++) {
                skips += token.cuts[i] == token.cuts[i + 1] ? 1 : 0;
            }
        }
        return nodes.stream().mapToDouble(node -> node.runs.logLikelihood()).sum() + Segmenter.SKIP * skips;
    }

    private void retrain(List<Token> touched) {
        Set<Node> changed = new HashSet<>();
        touched.forEach(token -> changed.addAll(token.path));
        count(changed);
        for (int round = 0; round < RETRAINING_ROUNDS; round++) {
            Map<Node, Runs.Fit> fits = new HashMap<>();
            changed.forEach(node -> fits.put(node, node.runs.fit()));
            for (Token token : touched) {
                List<Runs.Fit> path = token.path.stream().map(fits::get).toList();
                token.cuts = Segmenter.cutsOf(token.frames, 0, token.frames.length, path);
            }
            count(changed);
        }
        for (Node node : nodes) {
            // A state that shares only unseen triphones with the new ones may have lost its room for a split in time.
            if (changed.contains(node) || (node.best != null && !node.best.inTime.isEmpty() && !hasRoom(node))) {
                node.best = null;
            }
        }
    }

    private void count(Set<Node> some) {
        some.forEach(node -> node.runs = new Runs(floors));

        for (Token token : tokens) {
            for (int i = 0; i < token.path.size(); i++) {
                if (some.contains(token.path.get(i))) {
                    token.path.get(i).runs.add(token.frames, token.cuts[i], token.cuts[i + 1]);
                }
            }
        }
    }

    private List<Token> through(Node node) {
        return tokens.stream().filter(token -> token.path.contains(node)).toList();
    }

    private Node bestNode() {
        return Collections.max(nodes, Comparator.comparingDouble(node -> splitOf(node).gain));
    }

    private Split splitOf(Node node) {
        if (node.best == null) {
            node.best = node.runs.frames() < 2 * minFrames
                    ? Split.NONE
                    : Collections.max(
                            List.of(Split.NONE, byContext(node, true), byContext(node, false), inTime(node)),
                            Comparator.comparingDouble(Split::gain));
        }
        return node.best;
    }

    private Split byContext(Node node, boolean left) {
        SortedMap<String, Runs> neighbours = new TreeMap<>();
        for (Token token : through(node)) {
            int at = token.path.indexOf(node);
            neighbours
                    .computeIfAbsent(left ? token.triphone.left() : token.triphone.right(), first -> new Runs(floors))
                    .add(token.frames, token.cuts[at], token.cuts[at + 1]);
        }
        ContextSplit found =
                ContextSplit.of(neighbours, () -> new Runs(floors), minFrames).orElse(null);
        if (found == null) {
            return Split.NONE;
        }
        NetState old = node.state;
        Set<String> heavier = new HashSet<>(left ? old.lefts() : old.rights());
        heavier.removeAll(found.lighter());
        List<NetState> parts = Stream.of(found.lighter(), heavier)
                .map(set -> left ? old.withContexts(set, old.rights()) : old.withContexts(old.lefts(), set))
                .toList();
        return new Split(found.gain(), parts, List.of());
    }

    /** Each run of the state is first cut in half, and then where the two halves' Gaussians say. */
    private Split inTime(Node node) {
        if (!hasRoom(node)) {
            return Split.NONE;
        }
        List<Token> own = through(node);
        List<Runs.Fit> fits = List.of();
        double gain = 0;
        for (int round = 0; round < TEMPORAL_ROUNDS; round++) {
            Runs early = new Runs(floors);
            Runs late = new Runs(floors);
            int skips = 0;
            for (Token token : own) {
                int start = token.cuts[token.path.indexOf(node)];
                int end = token.cuts[token.path.indexOf(node) + 1];
                int middle = round == 0 ? (start + end) / 2 : Segmenter.cutsOf(token.frames, start, end, fits)[1];
                early.add(token.frames, start, middle);
                late.add(token.frames, middle, end);
                skips += middle == start || middle == end ? 1 : 0;
            }
            if (Math.min(early.frames(), late.frames()) < minFrames) {
                return Split.NONE;
            }
            fits = List.of(early.fit(), late.fit());
            gain = early.logLikelihood() + late.logLikelihood() + Segmenter.SKIP * skips - node.runs.logLikelihood();
        }
        NetState old = node.state;
        double middle = (old.from() + old.to()) / 2;
        return new Split(gain, List.of(old.between(old.from(), middle), old.between(middle, old.to())), fits);
    }

    /**
     * A path may be one state longer than the monophone, since each state asks one frame more of the shortest phones.
     */
    private boolean hasRoom(Node node) {
        return nodes.stream()
                .noneMatch(other -> other.state.to() - other.state.from() < 1 && other.state.meets(node.state));
    }
}
