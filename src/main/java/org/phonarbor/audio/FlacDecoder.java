package org.phonarbor.audio;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jflac.FLACDecoder;
import org.jflac.frame.Frame;
import org.jflac.metadata.StreamInfo;
import org.phonarbor.message.Problem;

/** FLAC, through jFLAC. */
final class FlacDecoder implements AudioDecoder {

    @Override
    public AudioInfo info(Path file) throws IOException {
        try (InputStream in = open(file)) {
            FLACDecoder decoder = new FLACDecoder(in);
            StreamInfo header = decoder.readStreamInfo();
            long samples = header.getTotalSamples();
            if (samples == 0) {
                // An encoder that wrote to a pipe could not go back to fill in the length.
                decoder.readMetadata(header);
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
    public void decode(Path file, SampleBuffer samples) throws IOException {
        try (InputStream in = open(file)) {
            FLACDecoder decoder = new FLACDecoder(in);
            decoder.readMetadata();
            StreamInfo header = decoder.getStreamInfo();
            float scale = Math.scalb(1f, 16 - header.getBitsPerSample()) / header.getChannels();
            float[] block = new float[header.getMaxBlockSize()];
            for (Frame frame = decoder.readNextFrame(); frame != null; frame = decoder.readNextFrame()) {
                int count = frame.header.blockSize;
                Arrays.fill(block, 0f);
                for (int channel = 0; channel < header.getChannels(); channel++) {
                    addScaled(decoder.getChannelData()[channel].getOutput(), scale, block, count);
                }
                samples.add(block, count);
            }
            if (decoder.getBadFrames() > 0) {
                throw new EOFException();
            }
        } catch (EOFException | RuntimeException damaged) {
            throw Problem.of("audio.damaged").in(file).toException();
        }
    }

    private static void addScaled(int[] channel, float scale, float[] block, int count) {
        for (int i = 0; i < count; i++) {
            block[i] += channel[i] * scale;
        }
    }

    private static InputStream open(Path file) throws IOException {
        return new BufferedInputStream(Files.newInputStream(file), 1 << 14);
    }
}
