package org.phonarbor.audio;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects decoded samples, and makes one channel of several. It can lower their rate as they arrive. */
final class SampleBuffer extends SampleSink {
    private final int firstChannel;
    private final int endChannel;
    private final int wanted;
    private final int rate;
    private final Resampler.@Nullable Running resampler;
    private final List<float[]> pages = new ArrayList<>();
    private float[] page = {};
    private int filled;
    private int stored;

    /** @param channel counted from 1; 0 for the mean of all */
    SampleBuffer(AudioInfo info, int channel, int rate) {
        super(info.samples());
        this.rate = rate;
        firstChannel = Math.max(0, channel - 1);
        endChannel = channel == 0 ? info.channels() : channel;
        wanted = (int) (info.samples() * rate / info.sampleRate());
        resampler = rate == info.sampleRate()
                ? null
                : Resampler.between(info.sampleRate(), rate).running(wanted, this::store);
    }

    @Override
    void take(Block block, int from, int count) {
        if (resampler == null && endChannel - firstChannel == 1) {
            for (int next = from; next < from + count; ) {
                next += fillPage(block, next, from + count - next);
            }
            return;
        }
        double share = 1.0 / (endChannel - firstChannel);
        for (int i = from; i < from + count; i++) {
            double sum = block.sample(firstChannel, i);
            for (int channel = firstChannel + 1; channel < endChannel; channel++) {
                sum += block.sample(channel, i);
            }
            if (resampler == null) {
                store(sum * share);
            } else {
                resampler.add((float) (sum * share));
            }
        }
    }

    /** The sound, once all of it has arrived, and no more of it than some length. */
    Audio toAudio(long length) {
        if (resampler != null) {
            resampler.finish();
        }
        return new Audio(pages.toArray(float[][]::new), Audio.PAGE_BITS, (int) Math.min(length, stored), rate);
    }

    /** Copies as many samples of one channel as the page has room for, and returns their number. */
    private int fillPage(Block block, int from, int most) {
        makeRoom();
        float[] into = page;
        int offset = filled - from;
        int count = Math.min(most, into.length - filled);
        for (int i = from; i < from + count; i++) {
            into[offset + i] = (float) block.sample(firstChannel, i);
        }
        filled += count;
        stored += count;
        return count;
    }

    private void store(double sample) {
        makeRoom();
        page[filled++] = (float) sample;
        stored++;
    }

    /** Room is made as the samples arrive, so a header that claims too much costs no memory. */
    private void makeRoom() {
        if (filled == page.length) {
            page = new float[Math.min(1 << Audio.PAGE_BITS, wanted - stored)];
            pages.add(page);
            filled = 0;
        }
    }
}
