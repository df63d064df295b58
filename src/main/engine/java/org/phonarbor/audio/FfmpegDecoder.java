package org.phonarbor.audio;

import com.jcraft.jorbis.Block;
import java.nio.file.Path;
import org.phonarbor.message.Problem;

/**
 * Video and compressed sound, through FFmpeg.
 *
 * @param format its name for the user
 */
record FfmpegDecoder(String format) implements AudioDecoder {
    /** A container may claim a little more than it holds. A sound track that lacks more than this is cut short. */
    private static final double SLACK_SECONDS = 0.5;

    /** Decodes the whole track, because no header of these formats gives the exact length. */
    @Override
    public AudioInfo info(Path file) {
        try (MediaTrack track = open(file)) {
            SampleSink counter = new SampleSink(AudioFile.MAX_SAMPLES + 1) {
                @Override
                void take(Block block, int from, int count) {}
            };
            track.decode(counter);
            long claimed = track.claimedSamples();
            if (!counter.isFull() && claimed - counter.length() > SLACK_SECONDS * track.rate()) {
                throw Problem.of("audio.truncated", counter.length(), claimed)
                        .in(file)
                        .toException();
            }
            return new AudioInfo(
                    format, track.rate(), track.channels(), Short.SIZE, track.withoutPadding(counter.length()));
        }
    }

    @Override
    public AudioInfo estimate(Path file) {
        try (MediaTrack track = open(file)) {
            return track.roughSamples() > 0
                    ? new AudioInfo(format, track.rate(), track.channels(), Short.SIZE, track.roughSamples())
                    : info(file);
        }
    }

    @Override
    public void decode(Path file, SampleSink samples) {
        try (MediaTrack track = open(file)) {
            track.decode(samples);
        }
    }

    @Override
    public int tracks(Path file) {
        try (MediaTrack track = open(file)) {
            return track.soundTracks();
        }
    }

    private MediaTrack open(Path file) {
        if (!Ffmpeg.isAvailable()) {
            throw Problem.of("audio.noFfmpeg", format).in(file).toException();
        }
        return MediaTrack.open(file, format);
    }
}
