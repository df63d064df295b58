package org.phonarbor.tying;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phonarbor.feature.Features;
import org.phonarbor.lexicon.Triphone;

/**
 * The frames of some trees, by the triphone that they were spoken in. A large corpus gives only some of its trees, but
 * all their frames.
 */
public final class TreeFrames {
    /**
     * It bounds the memory and the time. Fewer frames of each tree would move the best threshold, and fewer trees do
     * not.
     */
    private static final double MOST_FRAMES = 400_000;

    private final List<GrownTree> trees = new ArrayList<>();
    private final Map<TreeSite, Map<Triphone, Spoken>> frames = new HashMap<>();
    private int heldOutUtterances;

    /** @param utterances the number of each held-out frame's utterance */
    record Spoken(List<float[]> training, List<float[]> heldOut, List<Integer> utterances) {
        Spoken() {
            this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }

        void add(Spoken other) {
            training.addAll(other.training);
            heldOut.addAll(other.heldOut);
            utterances.addAll(other.utterances);
        }
    }

    public TreeFrames(Forest forest) {
        List<GrownTree> bySize = forest.trees().stream()
                .sorted(Comparator.comparingDouble(tree -> tree.root().pool().occupancy()))
                .toList();
        double total = bySize.stream()
                .mapToDouble(tree -> tree.root().pool().occupancy())
                .sum();
        double share = Math.min(1, MOST_FRAMES / total);
        for (int i = 0; i < bySize.size(); i++) {
            if (Math.round((i + 1) * share) > Math.round(i * share)) {
                trees.add(bySize.get(i));
                frames.put(bySize.get(i).site(), new LinkedHashMap<>());
            }
        }
    }

    /**
     * Takes an utterance's frames of one state of one phone. Those of the held-out utterances must come utterance by
     * utterance.
     */
    public void add(Triphone triphone, int position, Features values, boolean heldOut) {
        Map<Triphone, Spoken> own = frames.get(new TreeSite(triphone.centre(), position));
        for (int t = 0; own != null && t < values.frames(); t++) {
            Spoken spoken = own.computeIfAbsent(triphone, first -> new Spoken());
            (heldOut ? spoken.heldOut : spoken.training).add(values.frame(t));
            if (heldOut) {
                spoken.utterances.add(heldOutUtterances);
            }
        }
    }

    public void endHeldOutUtterance() {
        heldOutUtterances++;
    }

    int heldOutUtterances() {
        return heldOutUtterances;
    }

    List<GrownTree> trees() {
        return trees;
    }

    Map<Triphone, Spoken> of(GrownTree tree) {
        return requireNonNull(frames.get(tree.site()));
    }
}
