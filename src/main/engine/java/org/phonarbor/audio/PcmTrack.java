package org.phonarbor.audio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import org.phonarbor.message.Problem;

/** Samples that are plain whole numbers, after any header. They need no decoder, and so no wait for FFmpeg. */
final class PcmTrack implements SoundTrack {
    private static final int BLOCK = 4096;

    private final Path file;
    private final PcmLayout layout;
    private final long present;
    private final long claimed;

    PcmTrack(Path file, PcmLayout layout) throws IOException {
        this.file = file;
        this.layout = layout;
        AudioFormat format = layout.format();
        int width = format.getFrameSize() / Math.max(1, format.getChannels());
        if (width < 1 || width > Long.BYTES || width * format.getChannels() != format.getFrameSize()) {
            throw Problem.of("audio.noSamples").in(file).toException();
        }
        present = Math.max(0, Files.size(file) - layout.offset()) / format.getFrameSize();
        claimed = layout.claimedBytes() == PcmLayout.STREAMED ? present : layout.claimedBytes() / format.getFrameSize();
        if (!SoundTrack.isNearlyAll(present, claimed, format.getSampleRate())) {
            throw Problem.of("audio.truncated", present, claimed).in(file).toException();
        }
    }

    @Override
    public AudioInfo stated() {
        AudioFormat format = layout.format();
        int rate = Math.round(format.getSampleRate());
        long samples = Math.min(present, claimed);
        return new AudioInfo(layout.name(), rate, format.getChannels(), format.getSampleSizeInBits(), samples);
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
        int frame = layout.format().getFrameSize();
        byte[] bytes = new byte[BLOCK * frame];
        SampleSink.Block block = blockOf(bytes, layout.format());
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
            in.skipNBytes(layout.offset());
            for (long left = Math.min(present, claimed); left > 0 && !samples.isFull(); left -= BLOCK) {
                samples.add(block, 0, in.readNBytes(bytes, 0, (int) Math.min(left, BLOCK) * frame) / frame);
            }
        }
    }

    private static SampleSink.Block blockOf(byte[] bytes, AudioFormat format) {
        int channels = format.getChannels();
        int width = format.getFrameSize() / channels;
        boolean bigEndian = format.isBigEndian();
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);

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
