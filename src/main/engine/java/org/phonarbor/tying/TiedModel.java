package org.phonarbor.tying;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.DecisionTree;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.ModelBuilder;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.Triphone;

/** Builds the tied-state model that a forest gives at one threshold. */
public final class TiedModel {
    private final AcousticModel untied;
    private final double threshold;
    private final ModelBuilder builder;
    private final Map<String, List<DecisionTree>> trees = new TreeMap<>();

    private TiedModel(AcousticModel untied, double threshold) {
        this.untied = untied;
        this.threshold = threshold;
        builder = ModelBuilder.withPausesOf(untied);
    }

    /** Each tied state gets the pooled mean and variance of its members. The pauses stay as they are. */
    public static AcousticModel build(AcousticModel untied, Forest forest, double threshold) {
        TiedModel tying = new TiedModel(untied, threshold);
        forest.trees().forEach(tying::addTree);
        forest.trees().stream().filter(tree -> tree.site().position() == 0).forEach(tying::addTriphones);
        return tying.builder.build(tying.trees);
    }

    private void addTree(GrownTree tree) {
        List<TiedState> tied = tree.statesAt(threshold);
        Map<TreeNode, Integer> stateOfLeaf = new HashMap<>();
        for (int i = 0; i < tied.size(); i++) {
            int index = builder.add(
                    new State(tree.stateName(i, tied.size()), tied.get(i).gaussian(untied)));
            tied.get(i).leaves().forEach(leaf -> stateOfLeaf.put(leaf, index));
        }
        trees.computeIfAbsent(tree.site().phone(), phone -> new ArrayList<>()).add(cut(tree.root(), stateOfLeaf));
    }

    private DecisionTree cut(TreeNode node, Map<TreeNode, Integer> stateOfLeaf) {
        return node.splitAt(threshold)
                .<DecisionTree>map(split -> new DecisionTree.Branch(
                        split.question(), cut(split.yes(), stateOfLeaf), cut(split.no(), stateOfLeaf)))
                .orElseGet(() -> new DecisionTree.Leaf(requireNonNull(stateOfLeaf.get(node))));
    }

    private void addTriphones(GrownTree firstOfPhone) {
        String phone = firstOfPhone.site().phone();
        for (ContextState member : firstOfPhone.root().members()) {
            // A phone that training never saw still needs one named HMM, to hold its transitions.
            Triphone triphone = member.triphone().hasContext()
                    ? member.triphone()
                    : untied.hmms().triphonesOf(List.of(phone)).get(0);
            int[] tied = requireNonNull(trees.get(phone)).stream()
                    .mapToInt(tree -> tree.stateFor(triphone))
                    .toArray();
            int matrix = untied.hmms().get(member.triphone()).matrix();
            builder.name(triphone.name(), new Hmm(matrix, tied));
        }
    }
}
