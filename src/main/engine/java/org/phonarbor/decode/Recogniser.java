package org.phonarbor.decode;

import java.util.List;
import java.util.Optional;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;

/** Finds the most likely words for some frames. Threads share its network, and each has a {@link Search} of its own. */
public final class Recogniser {
    private final AcousticModel model;
    private final Grammar grammar;
    private final Grammar.Weights weights;
    private final LexicalTree tree;
    private final Histories histories;

    /** The recognised words, each with the pronunciation that was chosen, and the score of their path. */
    public record Hypothesis(List<Word> words, double score) {}

    public Recogniser(AcousticModel model, Grammar grammar, Grammar.Weights weights) {
        if (grammar.vocabulary().isEmpty()) {
            throw Problem.of("decode.noVocabulary").toException();
        }
        this.model = model;
        this.grammar = grammar;
        this.weights = weights;
        tree = new LexicalTree(model, grammar);
        histories = new Histories(grammar, tree.entries);
    }

    private Recogniser(Recogniser other, AcousticModel model, Grammar.Weights weights) {
        this.model = model;
        this.weights = weights;
        grammar = other.grammar;
        tree = other.tree;
        histories = other.histories;
    }

    /** This recogniser with other weights. It shares the network. */
    public Recogniser with(Grammar.Weights other) {
        return new Recogniser(this, model, other);
    }

    /** This recogniser with another model. An adapted one shares the network. */
    public Recogniser with(AcousticModel other) {
        return other.hmms().equals(model.hmms()) && other.matrices().equals(model.matrices())
                ? new Recogniser(this, other, weights)
                : new Recogniser(other, grammar, weights);
    }

    /**
     * A search that tries each beam width until one leaves a path, and keeps about {@code maxActive} tokens per frame.
     */
    public Search newSearch(List<Double> widths, int maxActive, Progress progress) {
        // With no language model, every word has the same share, whatever the weight.
        Grammar.Weights used = grammar.language() == null ? new Grammar.Weights(weights.penalty(), 1) : weights;
        TreeSearch search = new TreeSearch(model, tree, histories, used, progress);
        return speech -> search.bestPath(speech, widths, maxActive);
    }

    /** One thread's search. */
    @FunctionalInterface
    public interface Search {
        /** Nothing if no path fits within the widest beam. */
        Optional<Hypothesis> recognise(FrameSource speech);
    }
}
