package org.phonarbor.study;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.Envelope;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.PitchTrack;
import org.phonarbor.io.Folders;

/**
 * A sound at the analysis rate, ready to be drawn at any zoom. Times count from its start.
 *
 * @param start where it lies in its recording, which is what the user is shown
 * @param tiers the other tiers of its transcript
 */
public record Signal(
        String name, Audio audio, Envelope envelope, PitchTrack pitch, double start, List<UserTier> tiers) {
    public static Signal of(String name, Audio audio) {
        return of(name, audio, 0, List.of());
    }

    public static Signal of(Utterance utterance, int sampleRate, @Nullable Charset encoding) {
        return of(
                utterance.id(),
                utterance.read(sampleRate),
                utterance.startSeconds(),
                UserTier.beside(utterance, encoding));
    }

    private static Signal of(String name, Audio audio, double start, List<UserTier> tiers) {
        Envelope envelope = new Envelope(audio);
        return new Signal(name, audio, envelope, new PitchTrack(audio, envelope.peak()), start, tiers);
    }

    /** A sound file that belongs to no corpus, as an utterance without a speaker or a text. */
    public static Utterance utteranceOf(Path file, Recording recording) {
        return Utterance.whole(Folders.nameOf(file), recording, "", new Transcript("", file, 0));
    }
}
