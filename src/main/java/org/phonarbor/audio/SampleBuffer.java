package org.phonarbor.audio;

import com.jcraft.jorbis.Block;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects decoded samples, and makes one channel of several. It can lower their rate as they arrive. */
final class SampleBuffer extends SampleSink {
    private final int firstChannel;
    private final int endChannel;
    private final int wanted;
    private final int rate;
    private final Resampler.@Nullable Running resampler;
    private float[] samples;
    private int stored;

    /**
     * @param channel counted from 1; 0 for the mean of all
     * @param room how many samples to make room for at first, so that a header that claims too much costs little memory
     */
    SampleBuffer(AudioInfo info, int channel, int rate, long room) {
        super(info.samples());
        this.rate = rate;
        firstChannel = Math.max(0, channel - 1);
        endChannel = channel == 0 ? info.channels() : channel;
        wanted = (int) (info.samples() * rate / info.sampleRate());
        resampler = rate == info.sampleRate()
                ? null
                : Resampler.between(info.sampleRate(), rate).running(wanted);
        samples = new float[resampler == null ? (int) Math.min(wanted, room) : 0];
    }

    @Override
    void take(Block block, int from, int count) {
        if (resampler == null && stored + count > samples.length) {
            samples = Arrays.copyOf(samples, (int) Math.min(wanted, 4L * (stored + count)));
        }
        double share = 1.0 / (endChannel - firstChannel);
        for (int i = from; i < from + count; i++) {
            double sum = block.sample(firstChannel, i);
            for (int channel = firstChannel + 1; channel < endChannel; channel++) {
                sum += block.sample(channel, i);
            }
            if (resampler == null) {
                samples[stored++] = (float) (sum * share);
            } else {
                resampler.add((float) (sum * share));
            }
        }
    }

    /** The sound, once all of it has arrived. */
    Audio toAudio() {
        return new Audio(resampler == null ? samples : resampler.finish(), rate);
    }
}
