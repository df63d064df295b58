package org.phonarbor.adapt;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Audio;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;

/**
 * An adaptation utterance: its features, and its reference transcript or a recogniser's hypothesis.
 *
 * @param sound the samples, which only {@link Method#VTLN_SEARCH} needs
 */
public record Spoken(
        Features features, List<Word> words, @Nullable Audio sound) {
    public Spoken(Features features, List<Word> words) {
        this(features, words, null);
    }

    /** This utterance with its features computed again by another front end. */
    Spoken through(FeaturePipeline pipeline, Progress progress) {
        return new Spoken(pipeline.compute("", requireNonNull(sound), progress), words, sound);
    }
}
