package org.phonarbor.decode;

import java.util.List;
import java.util.Optional;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Word;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;

/** Finds the most likely words for some frames. Threads share its network, and each has a {@link Search} of its own. */
public final class Recogniser {
    private final AcousticModel model;
    private final Network network;
    private final List<Word> entries;

    /** The recognised words, each with the pronunciation that was chosen, and the score of their path. */
    public record Hypothesis(List<Word> words, double score) {}

    public Recogniser(AcousticModel model, Grammar grammar, Grammar.Weights weights) {
        if (grammar.vocabulary().isEmpty()) {
            throw Problem.of("decode.noVocabulary").toException();
        }
        this.model = model;
        GrammarGraph graph = new GrammarGraph(model, grammar, weights);
        network = NetworkMerger.merged(ContextExpansion.of(model, graph.graph()));
        entries = graph.entries();
    }

    /**
     * A search that tries each beam width until one leaves a path, and keeps about {@code maxActive} tokens per frame.
     */
    public Search newSearch(List<Double> widths, int maxActive, Progress progress) {
        FrameBlocks frames = new FrameBlocks();
        Viterbi viterbi = new Viterbi(model, frames, progress);
        return speech -> {
            speech.readInto(frames);
            return viterbi.bestPath(network, widths, maxActive)
                    .map(path -> new Hypothesis(
                            path.steps().stream()
                                    .map(step -> entries.get(network.labels[step.node()]))
                                    .toList(),
                            path.score()));
        };
    }

    /** One thread's search. */
    @FunctionalInterface
    public interface Search {
        /** Nothing if no path fits within the widest beam. */
        Optional<Hypothesis> recognise(FrameSource speech);
    }
}
