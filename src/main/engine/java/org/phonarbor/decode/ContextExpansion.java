package org.phonarbor.decode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;

/**
 * Cross-word context expansion: turns a graph of phones into a network of states. With triphones, a phone gets one copy
 * for each distinct HMM that its possible neighbours give it, across word boundaries too.
 */
final class ContextExpansion {
    private final AcousticModel model;
    private final PhoneGraph graph;
    private final Network.Builder network = new Network.Builder();
    private final List<String> contexts = new ArrayList<>();
    private final Map<String, Integer> contextNumbers = new HashMap<>();
    private final @Nullable BitSet[] rightContexts;
    private final Map<Boundary, Integer> boundaryNodes = new HashMap<>();
    private final Queue<Boundary> unexplored = new ArrayDeque<>();
    private final Map<Copy, Integer> copies = new HashMap<>();
    private final Map<Triphone, Hmm> hmms = new HashMap<>();
    private final int opening;
    private final int closing;

    /**
     * A node of the phone graph in context: paths through it come from phone {@code left}, and must go on with
     * {@code right}.
     */
    private record Boundary(int node, int left, int right) {}

    /** The key of an HMM's copy in the network. Paths share a copy if they have the same continuations after it. */
    private record Copy(Hmm hmm, int label, int node, int left, BitSet rights) {}

    private ContextExpansion(AcousticModel model, PhoneGraph graph) {
        this.model = model;
        this.graph = graph;
        rightContexts = new BitSet[graph.size()];
        opening = numberOf(model.hmms().pauseStyle().opening());
        closing = numberOf(model.hmms().pauseStyle().closing());
    }

    static Network of(AcousticModel model, PhoneGraph graph) {
        return new ContextExpansion(model, graph).expand();
    }

    private Network expand() {
        int start = network.addNonEmitting(PhoneGraph.NO_LABEL);
        int end = network.addNonEmitting(PhoneGraph.NO_LABEL);
        fanOut(start, PhoneGraph.START, opening, rightContextsAt(PhoneGraph.START));
        for (Boundary boundary = unexplored.poll(); boundary != null; boundary = unexplored.poll()) {
            int source = nodeAt(boundary);
            if (boundary.node() == PhoneGraph.END) {
                network.addArc(source, end, 0);
            }
            for (PhoneGraph.Arc arc : graph.arcsFrom(boundary.node())) {
                follow(source, boundary, arc);
            }
        }
        return network.build(start, end);
    }

    private void follow(int source, Boundary boundary, PhoneGraph.Arc arc) {
        String context = arc.sound().context();
        BitSet rights = rightContextsAt(arc.to());
        if (context == null ? !rights.get(boundary.right()) : numberOf(context) != boundary.right()) {
            return;
        }
        if (context == null) {
            rights = new BitSet();
            rights.set(boundary.right());
        }
        int left = context == null ? boundary.left() : boundary.right();
        String phone = arc.sound().phone();
        if (phone == null) {
            int passage = network.addNonEmitting(arc.label());
            network.addArc(source, passage, arc.weight());
            fanOut(passage, arc.to(), left, rights);
            return;
        }
        if (arc.sound().equals(PhoneGraph.Sound.QUIET)) {
            fanOut(addQuiet(source, arc), arc.to(), left, rights);
            return;
        }
        Map<Hmm, BitSet> choices = new LinkedHashMap<>();
        for (int right = rights.nextSetBit(0); right >= 0; right = rights.nextSetBit(right + 1)) {
            Hmm hmm = arc.sound().takesContext() ? hmmOf(boundary.left(), phone, right) : aloneOf(phone);
            choices.computeIfAbsent(hmm, first -> new BitSet()).set(right);
        }
        choices.forEach((hmm, served) -> {
            int entry = copies.computeIfAbsent(new Copy(hmm, arc.label(), arc.to(), left, served), this::addCopy);
            network.addArc(source, entry, arc.weight());
        });
    }

    /** Adds the middle state of silence by itself, and returns its exit. */
    private int addQuiet(int source, PhoneGraph.Arc arc) {
        Hmm silence = model.hmms().get(model.hmms().pauseStyle().closing());
        int state = network.addNode(silence.state(silence.length() / 2), 0, arc.label());
        int exit = network.addNonEmitting(arc.label());
        network.addArc(source, state, arc.weight());
        network.addArc(state, state, 0);
        network.addArc(state, exit, 0);
        return exit;
    }

    /** Adds an HMM's states between a non-emitting entry and exit, and returns the entry. */
    private int addCopy(Copy copy) {
        Hmm hmm = copy.hmm();
        int entry = network.addNonEmitting(PhoneGraph.NO_LABEL);
        for (int position = 0; position < hmm.length(); position++) {
            network.addNode(hmm.state(position), position, copy.label());
        }
        int exit = network.addNonEmitting(copy.label());
        Transitions matrix = model.transitionsOf(hmm);
        for (int from = 0; from <= hmm.length(); from++) {
            for (int to = 1; to <= hmm.length() + 1; to++) {
                if (matrix.probability(from, to) > 0) {
                    network.addArc(entry + from, entry + to, Math.log(matrix.probability(from, to)));
                }
            }
        }
        fanOut(exit, copy.node(), copy.left(), copy.rights());
        return entry;
    }

    private void fanOut(int from, int node, int left, BitSet rights) {
        for (int right = rights.nextSetBit(0); right >= 0; right = rights.nextSetBit(right + 1)) {
            network.addArc(from, nodeAt(new Boundary(node, left, right)), 0);
        }
    }

    private int nodeAt(Boundary boundary) {
        return boundaryNodes.computeIfAbsent(boundary, unseen -> {
            unexplored.add(unseen);
            return network.addNonEmitting(PhoneGraph.NO_LABEL);
        });
    }

    /** The contexts that may come next at a node. The edge of the sound counts as silence. */
    private BitSet rightContextsAt(int node) {
        BitSet next = rightContexts[node];
        if (next == null) {
            next = new BitSet();
            next.set(closing, node == PhoneGraph.END);
            rightContexts[node] = next;
            for (PhoneGraph.Arc arc : graph.arcsFrom(node)) {
                String context = arc.sound().context();
                if (context == null) {
                    next.or(rightContextsAt(arc.to()));
                } else {
                    next.set(numberOf(context));
                }
            }
        }
        return next;
    }

    private Hmm aloneOf(String phone) {
        return Phones.isPause(phone) ? model.hmms().get(Triphone.monophone(phone)) : hmmOf(opening, phone, closing);
    }

    private Hmm hmmOf(int left, String phone, int right) {
        return hmms.computeIfAbsent(new Triphone(contexts.get(left), phone, contexts.get(right)), model.hmms()::get);
    }

    /** For monophones all contexts are alike, and the network needs each phone only once. */
    private int numberOf(String context) {
        return contextNumbers.computeIfAbsent(model.hmms().isContextDependent() ? context : "", unseen -> {
            contexts.add(unseen);
            return contexts.size() - 1;
        });
    }
}
