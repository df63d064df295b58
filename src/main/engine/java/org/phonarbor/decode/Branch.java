package org.phonarbor.decode;

import java.util.List;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Word;

/** One way through a stretch of a transcript. It may have no words. */
public record Branch(List<Word> words, double probability) {
    /**
     * What a log likelihood counts for against a log probability, times the dimension that it divides. Neighbouring
     * frames repeat their evidence, so it is far below 1.
     */
    private static final double EVIDENCE = 4;

    /** A transcript that can be read in one way. */
    public static List<List<Branch>> only(List<Word> words) {
        return List.of(List.of(new Branch(words, 1)));
    }

    /** The factor that turns a model's log likelihoods into log odds. */
    public static double evidenceIn(AcousticModel model) {
        return Math.min(1, EVIDENCE / model.dimension());
    }
}
