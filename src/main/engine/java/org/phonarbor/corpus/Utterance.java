package org.phonarbor.corpus;

import java.util.List;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.feature.Analysis;

/**
 * A span of a recording, with its speaker and text.
 *
 * @param start the first sample, at the recording's own rate
 * @param end the sample after the last
 */
public record Utterance(String id, Recording recording, long start, long end, String speaker, Transcript transcript) {

    public static Utterance whole(String id, Recording recording, String speaker, Transcript transcript) {
        return new Utterance(id, recording, 0, recording.info().samples(), speaker, transcript);
    }

    public Audio read() {
        return AudioFile.isLong(recording.info()) && recording.hasSound() && recording.headerless() == null
                ? AudioFile.readSpan(recording.file(), recording.info(), recording.channel(), start, end)
                : recording.read().span(start, end);
    }

    /** Its sound at a rate. */
    public Audio read(int rate) {
        return (2 * (end - start) > recording.info().samples() ? within(recording.readFor(rate)) : read())
                .resampled(rate);
    }

    /** Its span of the whole recording's sound, which may have been resampled. */
    public Audio within(Audio whole) {
        int own = recording.info().sampleRate();
        long first = start * whole.sampleRate() / own;
        return whole.span(first, first + (end - start) * whole.sampleRate() / own);
    }

    /** Where it starts in its recording. */
    public double startSeconds() {
        return (double) start / recording.info().sampleRate();
    }

    /**
     * A number that is equal for the same stretch of the same sound, under any name. Stored frame statistics hold it.
     */
    public long identity() {
        return ((long) recording.checksum() << Integer.SIZE) + start;
    }

    public Utterance withText(String text) {
        Transcript other = new Transcript(text, transcript.file(), transcript.line(), transcript.tier(), List.of());
        return new Utterance(id, recording, start, end, speaker, other);
    }

    public double seconds() {
        return (double) (end - start) / recording.info().sampleRate();
    }

    /** The number of frames that an analysis gives, after resampling to its rate. */
    public int frames(Analysis.Frames analysis) {
        return analysis.count(
                (end - start) * analysis.sampleRate() / recording.info().sampleRate());
    }
}
