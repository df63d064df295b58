package org.phonarbor.audio;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.phonarbor.io.AtomicFile;

/** Writes sound as a WAV file of 16-bit samples. */
public final class WavWriter {
    private WavWriter() {}

    public static void write(Path file, Audio audio) {
        write(file, Playback.bytesOf(audio, 0, audio.length()), audio.sampleRate());
    }

    static void write(Path file, byte[] samples, int rate) {
        AudioFormat format = new AudioFormat(rate, Short.SIZE, 1, true, false);
        InputStream bytes = new ByteArrayInputStream(samples);
        AudioInputStream sound = new AudioInputStream(bytes, format, samples.length / Short.BYTES);
        AtomicFile.write(file, out -> AudioSystem.write(sound, AudioFileFormat.Type.WAVE, out));
    }
}
