package org.phonarbor.study;

import org.phonarbor.audio.Audio;
import org.phonarbor.audio.Envelope;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.PitchTrack;

/** A sound at the analysis rate, ready to be drawn at any zoom. */
public record Signal(String name, Audio audio, Envelope envelope, PitchTrack pitch) {

    public static Signal of(String name, Audio audio) {
        Envelope envelope = new Envelope(audio);
        return new Signal(name, audio, envelope, new PitchTrack(audio, envelope.peak()));
    }

    public static Signal of(Utterance utterance, int sampleRate) {
        return of(utterance.id(), utterance.read().resampled(sampleRate));
    }
}
