package org.phonarbor.apply;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.model.TrainedModel;

/** What a caller already has for some speech, so that a model need not work it out. */
public interface Known {
    Known NOTHING = new Known() {};

    /** What the user has made of an utterance. It is accepted only if its words are the present ones. */
    default Optional<Annotation> correctionOf(Utterance utterance) {
        return Optional.empty();
    }

    /** An utterance's sound, if it has been read already. */
    default Optional<Audio> soundOf(Utterance utterance) {
        return Optional.empty();
    }

    /** The model that {@code adapt} makes of a speaker's utterances. It may be known from an earlier run. */
    default TrainedModel adaptedTo(String speaker, List<Utterance> speech, Supplier<TrainedModel> adapt) {
        return adapt.get();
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
