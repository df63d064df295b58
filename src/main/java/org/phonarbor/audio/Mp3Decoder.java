package org.phonarbor.audio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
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
    static final int HEAD_BYTES = 1 << 14;

    private static final int DECODER_DELAY = 529;

    /** The encoder delay for a file that states none: LAME's, which most other encoders share. */
    private static final int DEFAULT_ENCODER_DELAY = 576;

    private static final List<Integer> TAG_FIELD_BYTES = List.of(4, 4, 100, 4);
    private static final int GAPS_OFFSET = 21;

    /** JLayer fills its shared tables during a first frame, without a lock. */
    private static final Object TABLES = new Object();

    /**
     * What the first frame tells.
     *
     * @param tagged whether it holds a tag in place of sound
     * @param frames the frames after the tag, or 0 if it does not say
     */
    private record Start(Mp3Frame frame, boolean tagged, long frames, int delay, int padding) {
        int skipped() {
            return (tagged ? frame.samples() : 0) + delay + DECODER_DELAY;
        }
    }

    @Override
    public AudioInfo info(Path file) throws IOException {
        try (BufferedInputStream in = Id3Tag.openAfter(file)) {
            Start start = startOf(in);
            long frames = start.frames();
            if (frames == 0) {
                Bitstream stream = new Bitstream(in);
                for (frames = start.tagged() ? -1 : 0; stream.readFrame() != null; frames++) {
                    stream.closeFrame();
                }
            }
            Mp3Frame first = start.frame();
            return new AudioInfo(
                    "MP3",
                    first.sampleRate(),
                    first.channels(),
                    Short.SIZE,
                    frames * first.samples() - start.delay() - Math.max(start.padding(), DECODER_DELAY));
        } catch (JavaLayerException | RuntimeException damaged) {
            throw Problem.of("audio.damaged").in(file).toException();
        }
    }

    @Override
    public void decode(Path file, SampleBuffer samples) throws IOException {
        try (BufferedInputStream in = Id3Tag.openAfter(file)) {
            Start start = startOf(in);
            int channels = start.frame().channels();
            int length = start.frame().samples();
            Bitstream stream = new Bitstream(in);
            Decoder decoder = new Decoder();
            javazoom.jl.decoder.SampleBuffer decoded =
                    new javazoom.jl.decoder.SampleBuffer(start.frame().sampleRate(), channels);
            decoder.setOutputBuffer(decoded);
            short[] values = decoded.getBuffer();
            for (long done = 0; !samples.isFull(); done += length) {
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
                        (channel, index) -> values[index * channels + channel],
                        (int) Math.max(0, Math.min(length, start.skipped() - done)),
                        length);
            }
        } catch (JavaLayerException | RuntimeException damaged) {
            throw Problem.of("audio.damaged").in(file).toException();
        }
    }

    /** Reads the first frame's header and tag, and leaves the stream at the start of that frame. */
    private static Start startOf(BufferedInputStream in) throws IOException {
        in.mark(HEAD_BYTES);
        byte[] head = in.readNBytes(HEAD_BYTES);
        in.reset();
        int first = Mp3Frame.firstIn(head).orElseThrow();
        in.skipNBytes(first);
        ByteBuffer bytes = ByteBuffer.wrap(head);
        Mp3Frame frame = new Mp3Frame(bytes.getInt(first));
        int tag = first + frame.tagOffset();
        if (!Set.of("Xing", "Info").contains(new String(head, tag, 4, StandardCharsets.ISO_8859_1))) {
            return new Start(frame, false, 0, DEFAULT_ENCODER_DELAY, 0);
        }
        int flags = bytes.getInt(tag + 4);
        int encoder = tag
                + 8
                + IntStream.range(0, TAG_FIELD_BYTES.size())
                        .filter(field -> (flags >> field & 1) != 0)
                        .map(TAG_FIELD_BYTES::get)
                        .sum();
        int gaps = head[encoder] == 0 ? DEFAULT_ENCODER_DELAY << 12 : bytes.getInt(encoder + GAPS_OFFSET) >>> Byte.SIZE;
        return new Start(
                frame,
                true,
                (flags & 1) == 0 ? 0 : Integer.toUnsignedLong(bytes.getInt(tag + 8)),
                gaps >> 12,
                gaps & 0xfff);
    }
}
