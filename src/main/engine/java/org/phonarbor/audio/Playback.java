package org.phonarbor.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;

/** Plays sound on the system's device. */
public final class Playback {
    private static final int PIECES_PER_SECOND = 25;

    private Playback() {}

    /** Plays until the end or, with {@code looped}, until it is cancelled. Reports the share that has been played. */
    public static void play(Audio audio, double fromSeconds, double toSeconds, boolean looped, Progress progress) {
        AudioFormat format = new AudioFormat(audio.sampleRate(), Short.SIZE, 1, true, false);
        int start = (int) Math.max(0, fromSeconds * audio.sampleRate());
        int end = (int) Math.min(audio.length(), toSeconds * audio.sampleRate());
        int piece = audio.sampleRate() / PIECES_PER_SECOND;
        try (SourceDataLine line = AudioSystem.getSourceDataLine(format)) {
            line.open(format, 4 * piece * Short.BYTES);
            line.start();
            for (int at = start; at < end; at = looped && at + piece >= end ? start : at + piece) {
                progress.checkCancelled();
                byte[] bytes = bytesOf(audio, at, Math.min(end, at + piece));
                line.write(bytes, 0, bytes.length);
                progress.report((double) (line.getLongFramePosition() % (end - start)) / (end - start));
            }
            line.drain();
        } catch (LineUnavailableException | IllegalArgumentException noDevice) {
            throw Problem.of("audio.noDevice").toException();
        }
    }

    /** Little-endian 16-bit samples. */
    static byte[] bytesOf(Audio audio, int start, int end) {
        ByteBuffer bytes = ByteBuffer.allocate((end - start) * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int n = start; n < end; n++) {
            bytes.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(audio.sample(n)))));
        }
        return bytes.array();
    }
}
