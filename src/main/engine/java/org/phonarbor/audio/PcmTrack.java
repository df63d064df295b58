package org.phonarbor.audio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.phonarbor.message.Problem;

/** Uncompressed samples after any header. The JDK's conversion to float is slightly off, so that is done here. */
final class PcmTrack implements SoundTrack {
    private static final int BLOCK = 4096;

    private final Path file;
    private final PcmLayout layout;
    private final long present;
    private final long claimed;

    PcmTrack(Path file, PcmLayout layout) throws IOException {
        this.file = file;
        this.layout = layout;
        if (!isValid(layout.format())) {
            throw Problem.of("audio.noSamples").in(file).toException();
        }
        present = Math.max(0, Files.size(file) - layout.offset())
                / layout.format().getFrameSize();
        claimed = layout.claimedBytes() == PcmLayout.STREAMED
                ? present
                : layout.claimedBytes() / layout.format().getFrameSize();
        if (!SoundTrack.isNearlyAll(present, claimed, layout.format().getSampleRate())) {
            throw Problem.of("audio.truncated", present, claimed).in(file).toException();
        }
    }

    @Override
    public AudioInfo stated() {
        AudioFormat format = layout.format();
        return new AudioInfo(
                layout.name(),
                Math.round(format.getSampleRate()),
                format.getChannels(),
                format.getSampleSizeInBits(),
                Math.min(present, claimed));
    }

    @Override
    public boolean isExact() {
        return true;
    }

    @Override
    public long lengthOf(long decoded) {
        return decoded;
    }

    @Override
    public SoundSurvey surveyWith(ChannelLevels levels) {
        return new SoundSurvey(Math.max(0, claimed - present), 1, 0, levels);
    }

    @Override
    public void decode(SampleSink samples) throws IOException {
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
            raw.skipNBytes(layout.offset());
            AudioInputStream data = linear(new AudioInputStream(raw, layout.format(), Math.min(present, claimed)));
            byte[] bytes = new byte[BLOCK * data.getFormat().getFrameSize()];
            SampleSink.Block block = blockOf(bytes, data.getFormat(), file);
            for (int count = BLOCK; count == BLOCK && !samples.isFull(); ) {
                count = data.readNBytes(bytes, 0, bytes.length)
                        / data.getFormat().getFrameSize();
                samples.add(block, 0, count);
            }
        }
    }

    private static boolean isValid(AudioFormat format) {
        int channels = format.getChannels();
        if (channels < 1 || format.getFrameSize() % channels != 0) {
            return false;
        }
        int width = format.getFrameSize() / channels;
        if (format.getEncoding().equals(AudioFormat.Encoding.PCM_FLOAT)) {
            return width == Float.BYTES || width == Double.BYTES;
        }
        return isCompanded(format)
                ? width == 1 && format.getSampleSizeInBits() == Byte.SIZE
                : width >= 1 && width <= Long.BYTES;
    }

    private static boolean isCompanded(AudioFormat format) {
        return format.getEncoding().equals(AudioFormat.Encoding.ULAW)
                || format.getEncoding().equals(AudioFormat.Encoding.ALAW);
    }

    private static AudioInputStream linear(AudioInputStream stream) {
        return isCompanded(stream.getFormat())
                ? AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_SIGNED, stream)
                : stream;
    }

    private static SampleSink.Block blockOf(byte[] bytes, AudioFormat format, Path file) {
        int channels = format.getChannels();
        int width = format.getFrameSize() / channels;
        boolean bigEndian = format.isBigEndian();
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (format.getEncoding().equals(AudioFormat.Encoding.PCM_FLOAT)) {
            return (channel, index) -> {
                int at = (index * channels + channel) * width;
                double value = Audio.FULL_SCALE * (width == Double.BYTES ? buffer.getDouble(at) : buffer.getFloat(at));
                if (!(Math.abs(value) < 0x1p50)) {
                    throw Problem.of("audio.damaged").in(file).toException();
                }
                return value;
            };
        }
        long signFlip = format.getEncoding().equals(AudioFormat.Encoding.PCM_UNSIGNED) ? Long.MIN_VALUE : 0;
        if (width == Short.BYTES && signFlip == 0) {
            return (channel, index) -> buffer.getShort((index * channels + channel) * Short.BYTES);
        }
        return (channel, index) -> {
            int at = (index * channels + channel) * width;
            long topAligned = 0;
            for (int b = 0; b < width; b++) {
                topAligned |= (bytes[at + (bigEndian ? b : width - 1 - b)] & 0xffL) << (56 - 8 * b);
            }
            return (topAligned ^ signFlip) * 0x1p-48;
        };
    }
}
