package org.phonarbor.audio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javazoom.jl.decoder.Bitstream;
import javazoom.jl.decoder.Decoder;
import javazoom.jl.decoder.Header;
import javazoom.jl.decoder.JavaLayerException;
import org.phonarbor.message.Problem;

/**
 * MP3, through JLayer. The encoder's and the decoder's delays are cut off, so that times match the original recording.
 */
final class Mp3Decoder implements AudioDecoder {
    /** JLayer fills its shared tables during a first frame, without a lock. */
    private static final Object TABLES = new Object();

    @Override
    public AudioInfo info(Path file) throws IOException {
        List<Mp3Part> parts = Mp3Part.allIn(file);
        if (parts.isEmpty()) {
            throw Problem.of("audio.damaged").in(file).toException();
        }
        int rate = parts.get(0).first().sampleRate();
        if (parts.stream().anyMatch(part -> part.first().sampleRate() != rate)) {
            throw Problem.of("audio.changes").in(file).toException();
        }
        IntStream channels = parts.stream().mapToInt(part -> part.first().channels());
        long samples = parts.stream().mapToLong(Mp3Part::samples).sum();
        return new AudioInfo("MP3", rate, channels.max().orElseThrow(), Short.SIZE, samples);
    }

    @Override
    public void decode(Path file, SampleSink samples) throws IOException {
        for (Mp3Part part : Mp3Part.allIn(file)) {
            try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 14)) {
                in.skipNBytes(part.offset());
                decode(part, new Bitstream(in), samples);
            } catch (JavaLayerException | RuntimeException damaged) {
                throw Problem.of("audio.damaged").in(file).toException();
            }
        }
    }

    private static void decode(Mp3Part part, Bitstream stream, SampleSink samples) throws JavaLayerException {
        int channels = part.first().channels();
        int length = part.first().samples();
        Decoder decoder = new Decoder();
        javazoom.jl.decoder.SampleBuffer decoded =
                new javazoom.jl.decoder.SampleBuffer(part.first().sampleRate(), channels);
        decoder.setOutputBuffer(decoded);
        short[] values = decoded.getBuffer();
        long end = part.skipped() + part.samples();
        for (long done = 0; done < end && !samples.isFull(); done += length) {
            Header header = stream.readFrame();
            if (header == null) {
                break;
            }
            // A frame that decodes to nothing becomes silence, so that later times stay right.
            Arrays.fill(values, (short) 0);
            synchronized (done <= length ? TABLES : decoder) {
                decoder.decodeFrame(header, stream);
            }
            stream.closeFrame();
            samples.add(
                    (channel, index) -> values[index * channels + channel % channels],
                    (int) Math.max(0, Math.min(length, part.skipped() - done)),
                    (int) Math.min(length, end - done));
        }
    }
}
