package org.phonarbor.audio;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.message.Problem;

/** WAV, AIFF and AU. The JDK parses the header; its conversion to float is slightly off, so that is done here. */
final class PcmDecoder implements AudioDecoder {
    private static final int BLOCK = 4096;
    private static final int MOST_CHANNELS = 64;

    /** A recorder that streams cannot know the length, and writes zero or a value near the largest that fits. */
    private static final long STREAMED_BYTES = 0x7f000000L;

    @Override
    public AudioInfo info(Path file) throws IOException {
        try (InputStream raw = buffered(file)) {
            AudioInputStream stream = parse(raw, file);
            AudioFormat format = stream.getFormat();
            long claimed = stream.getFrameLength();
            long present = raw.available() / format.getFrameSize();
            boolean streamed = claimed <= 0 || claimed * format.getFrameSize() >= STREAMED_BYTES;
            if (!streamed && present < claimed) {
                throw Problem.of("audio.truncated", present, claimed).in(file).toException();
            }
            String name = switch (BinaryFile.head(file, 1)[0]) {
                case 'R' -> "WAV";
                case 'F' -> "AIFF";
                default -> "AU";
            };
            return new AudioInfo(
                    name,
                    Math.round(format.getSampleRate()),
                    format.getChannels(),
                    format.getSampleSizeInBits(),
                    streamed ? present : claimed);
        }
    }

    @Override
    public void decode(Path file, SampleBuffer samples) throws IOException {
        try (InputStream raw = buffered(file)) {
            AudioInputStream data =
                    linear(new AudioInputStream(raw, parse(raw, file).getFormat(), AudioSystem.NOT_SPECIFIED));
            AudioFormat format = data.getFormat();
            byte[] bytes = new byte[BLOCK * format.getFrameSize()];
            float[] block = new float[BLOCK];
            int count = BLOCK;
            while (count == BLOCK) {
                count = data.readNBytes(bytes, 0, bytes.length) / format.getFrameSize();
                if (!convert(bytes, format, block, count)) {
                    throw Problem.of("audio.damaged").in(file).toException();
                }
                samples.add(block, count);
            }
        }
    }

    /** Reads the header and leaves {@code raw} at the first sample. */
    private static AudioInputStream parse(InputStream raw, Path file) throws IOException {
        try {
            AudioInputStream stream = AudioSystem.getAudioInputStream(raw);
            AudioFormat format = stream.getFormat();
            int channels = format.getChannels();
            if (channels < 1
                    || channels > MOST_CHANNELS
                    || format.getFrameSize() < channels
                    || format.getFrameSize() > 8 * channels) {
                throw new UnsupportedAudioFileException();
            }
            return stream;
        } catch (UnsupportedAudioFileException | EOFException | RuntimeException unreadable) {
            throw Problem.of("audio.unknown").in(file).toException();
        }
    }

    private static AudioInputStream linear(AudioInputStream stream) {
        AudioFormat.Encoding encoding = stream.getFormat().getEncoding();
        boolean companded = encoding.equals(AudioFormat.Encoding.ULAW) || encoding.equals(AudioFormat.Encoding.ALAW);
        return companded ? AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_SIGNED, stream) : stream;
    }

    /** Averages the channels of {@code count} frames, and says whether every sample was a finite number. */
    private static boolean convert(byte[] bytes, AudioFormat format, float[] block, int count) {
        int channels = format.getChannels();
        int width = format.getFrameSize() / channels;
        boolean bigEndian = format.isBigEndian();
        boolean floating = format.getEncoding().equals(AudioFormat.Encoding.PCM_FLOAT);
        long signFlip = format.getEncoding().equals(AudioFormat.Encoding.PCM_UNSIGNED) ? Long.MIN_VALUE : 0;
        for (int i = 0; i < count; i++) {
            double sum = 0;
            for (int channel = 0; channel < channels; channel++) {
                int at = (i * channels + channel) * width;
                long topAligned = 0;
                for (int b = 0; b < width; b++) {
                    topAligned |= (bytes[at + (bigEndian ? b : width - 1 - b)] & 0xffL) << (56 - 8 * b);
                }
                if (!floating) {
                    sum += (topAligned ^ signFlip) * 0x1p-63;
                } else {
                    sum += width == 8
                            ? Double.longBitsToDouble(topAligned)
                            : Float.intBitsToFloat((int) (topAligned >> 32));
                }
            }
            block[i] = (float) (sum * Audio.FULL_SCALE / channels);
            if (!(Math.abs(block[i]) < 0x1p50f)) {
                return false;
            }
        }
        return true;
    }

    private static InputStream buffered(Path file) throws IOException {
        return new BufferedInputStream(Files.newInputStream(file), 1 << 16);
    }
}
