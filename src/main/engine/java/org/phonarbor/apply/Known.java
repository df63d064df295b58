package org.phonarbor.apply;

import java.util.List;
import java.util.Optional;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.lexicon.Word;

/** What a caller already has for some speech, so that a model need not work it out. */
public interface Known {
    Known NOTHING = new Known() {};

    /** The boundaries that the user has given to these words. They come before the model's. */
    default Optional<Segmentation> boundariesOf(Utterance utterance, List<Word> words) {
        return Optional.empty();
    }

    /** The boundaries that the user gave to an utterance before its text was changed. */
    default Optional<Segmentation> earlierBoundariesOf(Utterance utterance) {
        return Optional.empty();
    }

    /** An utterance's features under an analysis, before any transform. */
    default Optional<Features> featuresOf(Utterance utterance, Analysis analysis) {
        return Optional.empty();
    }

    /** A speaker's frame correlation, unless it was gathered from speech that is to be scored. */
    default Optional<Constraint> correlationOf(String speaker, List<Utterance> scored) {
        return Optional.empty();
    }
}
