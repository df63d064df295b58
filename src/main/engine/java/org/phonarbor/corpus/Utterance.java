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
 * @param earlier the places that a project has stored something for, and that have become part of this utterance
 */
public record Utterance(
        String id,
        Recording recording,
        long start,
        long end,
        String speaker,
        Transcript transcript,
        List<Place.Found> earlier) {
    /** More than any resampling filter reaches. */
    private static final double MARGIN_SECONDS = 0.05;

    public Utterance(String id, Recording recording, long start, long end, String speaker, Transcript transcript) {
        this(id, recording, start, end, speaker, transcript, List.of());
    }

    public static Utterance whole(String id, Recording recording, String speaker, Transcript transcript) {
        return new Utterance(id, recording, 0, recording.info().samples(), speaker, transcript);
    }

    public Audio read() {
        return inItsRoom(recording.read(start, end));
    }

    /** Its sound at a rate, sample for sample as in a run through its whole recording. */
    public Audio read(int rate) {
        int own = recording.info().sampleRate();
        if (2 * (end - start) > recording.info().samples()) {
            return within(recording.readFor(rate)).resampled(rate);
        }
        if (!AudioFile.isLong(recording.info()) || own <= rate) {
            return read().resampled(rate);
        }
        // A long recording is resampled whole, and its two grids of samples meet at each full second.
        long margin = Math.round(MARGIN_SECONDS * own);
        long from = Math.max(0, start - margin) / own * own;
        long to = Math.min(recording.info().samples(), end + margin);
        Audio around = new Utterance(id, recording, from, to, speaker, transcript)
                .read()
                .resampled(rate);
        long first = (start - from) * rate / own;
        return around.span(first, first + (end - start) * rate / own);
    }

    /** Its span of the whole recording's sound, which may have been resampled. */
    public Audio within(Audio whole) {
        int own = recording.info().sampleRate();
        long first = start * whole.sampleRate() / own;
        return inItsRoom(whole.span(first, first + (end - start) * whole.sampleRate() / own));
    }

    /** A short recording that is one utterance need not be read again to find its echo. */
    private Audio inItsRoom(Audio own) {
        boolean isAll = end - start == recording.info().samples() && !Piece.isLong(this);
        return isAll ? own : own.in(recording.surroundings());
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
        return with(new Transcript(text, transcript.file(), transcript.line(), transcript.tier(), List.of()));
    }

    /** The same over other samples. */
    public Utterance at(long from, long to) {
        return new Utterance(id, recording, from, to, speaker, transcript, earlier);
    }

    public Utterance with(Transcript other) {
        return new Utterance(id, recording, start, end, speaker, other, earlier);
    }

    public Utterance withEarlier(List<Place.Found> places) {
        return new Utterance(id, recording, start, end, speaker, transcript, List.copyOf(places));
    }

    public double endSeconds() {
        return (double) end / recording.info().sampleRate();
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
