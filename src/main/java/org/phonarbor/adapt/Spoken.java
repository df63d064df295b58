package org.phonarbor.adapt;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Audio;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;

/**
 * An utterance to adapt to: its frames, and the words that were said or heard.
 *
 * @param sound only the search over filter banks needs it
 */
public record Spoken(
        Features features, List<Word> words, @Nullable Audio sound) {
    public Spoken(Features features, List<Word> words) {
        this(features, words, null);
    }

    /** The same sound under another analysis. */
    Spoken through(FrontEnd frontEnd, Progress progress) {
        return new Spoken(frontEnd.compute(requireNonNull(sound), progress), words, sound);
    }
}
