package org.phonarbor.audio;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jflac.ChannelData;
import org.jflac.FLACDecoder;
import org.jflac.frame.Frame;
import org.jflac.metadata.StreamInfo;
import org.phonarbor.message.Problem;

/** FLAC, through jFLAC. */
final class FlacDecoder implements AudioDecoder {
    /** The length of the {@code fLaC} marker and the STREAMINFO block, with its header. */
    private static final int HEADER_BYTES = 42;

    private static final int LAST_BLOCK = 0x80;

    @Override
    public AudioInfo info(Path file) throws IOException {
        try (InputStream in = Id3Tag.openAfter(file)) {
            FLACDecoder decoder = decoderOf(in);
            StreamInfo header = decoder.getStreamInfo();
            long samples = header.getTotalSamples();
            if (samples == 0) {
                // An encoder that wrote to a pipe could not go back to fill in the length.
                for (Frame frame = decoder.readNextFrame(); frame != null; frame = decoder.readNextFrame()) {
                    samples += frame.header.blockSize;
                }
            }
            return new AudioInfo(
                    "FLAC", header.getSampleRate(), header.getChannels(), header.getBitsPerSample(), samples);
        } catch (EOFException | RuntimeException damaged) {
            throw Problem.of("audio.damaged").in(file).toException();
        }
    }

    @Override
    public void decode(Path file, SampleSink samples) throws IOException {
        try (InputStream in = Id3Tag.openAfter(file)) {
            FLACDecoder decoder = decoderOf(in);
            double scale = Math.scalb(1.0, 16 - decoder.getStreamInfo().getBitsPerSample());
            while (!samples.isFull()) {
                Frame frame = decoder.readNextFrame();
                if (frame == null) {
                    break;
                }
                ChannelData[] channels = decoder.getChannelData();
                samples.add(
                        (channel, index) -> channels[channel].getOutput()[index] * scale, 0, frame.header.blockSize);
            }
            if (decoder.getBadFrames() > 0) {
                throw new EOFException();
            }
        } catch (EOFException | RuntimeException damaged) {
            throw Problem.of("audio.damaged").in(file).toException();
        }
    }

    /** jFLAC sees only the first block of metadata, because it allocates whatever the others claim. */
    private static FLACDecoder decoderOf(InputStream in) throws IOException {
        byte[] start = new byte[HEADER_BYTES];
        DataInputStream blocks = new DataInputStream(in);
        blocks.readFully(start);
        for (int flags = start[4]; (flags & LAST_BLOCK) == 0; ) {
            int head = blocks.readInt();
            flags = head >>> 24;
            blocks.skipNBytes(head & 0xffffff);
        }
        start[4] = (byte) LAST_BLOCK;
        ByteBuffer.wrap(start).put(5, (byte) 0).putShort(6, (short) (HEADER_BYTES - 8));
        FLACDecoder decoder = new FLACDecoder(new SequenceInputStream(new ByteArrayInputStream(start), in));
        decoder.readMetadata();
        return decoder;
    }
}
