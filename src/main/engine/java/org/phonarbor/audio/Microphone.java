package org.phonarbor.audio;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.TargetDataLine;
import org.phonarbor.message.Problem;

/** Records from the system's input device. */
public final class Microphone {
    /** Takes are sentences, and one that was never stopped must not fill the memory. */
    public static final double LONGEST_SECONDS = 600;

    private static final int PIECES_PER_SECOND = 20;

    private Microphone() {}

    /**
     * Records into a WAV file until {@code stop} says so, or for at most some seconds.
     *
     * @param level is told of the peak of each twentieth of a second, from 0 to 1
     */
    public static void record(Path file, int rate, double seconds, BooleanSupplier stop, DoubleConsumer level) {
        AudioFormat format = new AudioFormat(rate, Short.SIZE, 1, true, false);
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        byte[] piece = new byte[rate / PIECES_PER_SECOND * Short.BYTES];
        long most = Math.round(Math.min(seconds, LONGEST_SECONDS) * rate) * Short.BYTES;
        try (TargetDataLine line = AudioSystem.getTargetDataLine(format)) {
            line.open(format, 8 * piece.length);
            line.start();
            for (int count = 1; count > 0 && heard.size() < most && !stop.getAsBoolean(); ) {
                count = line.read(piece, 0, (int) Math.min(piece.length, most - heard.size()));
                heard.write(piece, 0, count);
                ShortBuffer samples =
                        ByteBuffer.wrap(piece).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
                IntStream sizes = IntStream.range(0, count / Short.BYTES).map(n -> Math.abs(samples.get(n)));
                level.accept(sizes.max().orElse(0) / Audio.FULL_SCALE);
            }
        } catch (LineUnavailableException | IllegalArgumentException noDevice) {
            throw Problem.of("audio.noMicrophone").toException();
        }
        byte[] bytes = heard.toByteArray();
        if (IntStream.range(0, bytes.length).allMatch(n -> bytes[n] == 0)) {
            throw Problem.of("audio.nothingHeard").toException();
        }
        WavWriter.write(file, bytes, rate);
    }
}
