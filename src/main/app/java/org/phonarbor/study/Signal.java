package org.phonarbor.study;

import java.nio.file.Path;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.Envelope;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.PitchTrack;
import org.phonarbor.io.Folders;

/** A sound at the analysis rate, ready to be drawn at any zoom. */
public record Signal(String name, Audio audio, Envelope envelope, PitchTrack pitch) {

    public static Signal of(String name, Audio audio) {
        Envelope envelope = new Envelope(audio);
        return new Signal(name, audio, envelope, new PitchTrack(audio, envelope.peak()));
    }

    public static Signal of(Utterance utterance, int sampleRate) {
        return of(utterance.id(), utterance.read(sampleRate));
    }

    /** A sound file that belongs to no corpus, as an utterance without a speaker or a text. */
    public static Utterance utteranceOf(Path file, Recording recording) {
        return Utterance.whole(Folders.nameOf(file), recording, "", new Transcript("", file, 0));
    }
}
