package org.phonarbor.audio;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.phonarbor.message.Problem;

/**
 * FLAC. Most corpora come in it, and it has a decoder of its own because FFmpeg takes longer to load than a short
 * command may.
 */
final class FlacDecoder implements AudioDecoder {
    /** The length of the {@code fLaC} marker and the STREAMINFO block, with its header. */
    private static final int HEADER_BYTES = 42;

    private static final int LAST_BLOCK = 0x80;
    private static final int MIN_BLOCK = 16;
    private static final int MAX_BLOCK = 65_535;

    /** Twice the largest frame that stores its samples as they are. A header that claims more costs no memory. */
    private static final int MAX_FRAME_BYTES = 1 << 22;

    /** @param info has no samples if the encoder wrote to a pipe, and could not go back to fill in the length */
    private record Header(AudioInfo info, int largestBlock, int largestFrame) {
        FlacFrames framesOf(InputStream in) {
            return new FlacFrames(in, info, largestBlock, largestFrame);
        }
    }

    @Override
    public AudioInfo info(Path file) throws IOException {
        try (InputStream in = Id3Tag.openAfter(file)) {
            Header header = headerOf(in);
            AudioInfo stated = header.info;
            if (stated.samples() > 0) {
                return stated;
            }
            FlacFrames frames = header.framesOf(in);
            long samples = 0;
            for (int size = frames.next(); size > 0; size = frames.next()) {
                samples += size;
            }
            return new AudioInfo("FLAC", stated.sampleRate(), stated.channels(), stated.bitsPerSample(), samples);
        } catch (EOFException | IndexOutOfBoundsException damaged) {
            throw Problem.of("audio.damaged").in(file).toException();
        }
    }

    @Override
    public void decode(Path file, SampleSink samples) throws IOException {
        try (InputStream in = Id3Tag.openAfter(file)) {
            Header header = headerOf(in);
            FlacFrames frames = header.framesOf(in);
            long[][] channels = frames.samples();
            double scale = Math.scalb(1.0, 16 - header.info.bitsPerSample());
            for (int size = 1; size > 0 && !samples.isFull(); ) {
                size = frames.next();
                samples.add((channel, index) -> channels[channel][index] * scale, 0, size);
            }
        } catch (EOFException | IndexOutOfBoundsException damaged) {
            throw Problem.of("audio.damaged").in(file).toException();
        }
    }

    /** Reads on to the first frame. */
    private static Header headerOf(InputStream in) throws IOException {
        byte[] start = new byte[HEADER_BYTES];
        DataInputStream blocks = new DataInputStream(in);
        blocks.readFully(start);

        for (int flags = start[4]; (flags & LAST_BLOCK) == 0; ) {
            int head = blocks.readInt();
            flags = head >>> 24;
            blocks.skipNBytes(head & 0xffffff);
        }
        ByteBuffer fields = ByteBuffer.wrap(start);
        long packed = fields.getLong(18);
        int channels = (int) (packed >>> 41 & 7) + 1;
        int bits = (int) (packed >>> 36 & 31) + 1;
        AudioInfo info = new AudioInfo("FLAC", (int) (packed >>> 44), channels, bits, packed & 0xf_ffff_ffffL);
        int largestBlock = fields.getChar(10) < MIN_BLOCK ? MAX_BLOCK : fields.getChar(10);
        return new Header(info, largestBlock, Math.min(fields.getInt(14) & 0xffffff, MAX_FRAME_BYTES));
    }
}
