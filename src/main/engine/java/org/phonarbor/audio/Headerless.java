package org.phonarbor.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.Problem;

/** How to read a file of bare 16-bit samples, which says nothing about itself. */
public record Headerless(int sampleRate, ByteOrder order) {
    public AudioInfo info(Path file) {
        try {
            AudioInfo info = AudioFile.checked(
                    new AudioInfo("PCM", sampleRate, 1, Short.SIZE, Files.size(file) / Short.BYTES), file);
            AudioFile.requireRoom(info, sampleRate, file);
            return info;
        } catch (IOException failure) {
            throw Problem.from(failure, file).toException();
        }
    }

    public Audio read(Path file) {
        ShortBuffer stored = ByteBuffer.wrap(BinaryFile.read(file)).order(order).asShortBuffer();
        float[] samples = new float[stored.remaining()];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = stored.get(i);
        }
        return new Audio(samples, sampleRate);
    }
}
