package org.phonarbor.audio;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What one pass over a recording shows, beyond its header: flaws, and how its channels differ. */
public record SoundSurvey(long missingSamples, int tracks, int clockJumps, ChannelLevels channels) {
    public static final SoundSurvey NONE = new SoundSurvey(0, 1, 0, ChannelLevels.NONE);

    public void write(DataOutput out) throws IOException {
        out.writeLong(missingSamples);
        out.writeInt(tracks);
        out.writeInt(clockJumps);
        channels.write(out);
    }

    public static SoundSurvey read(DataInput in) throws IOException {
        return new SoundSurvey(in.readLong(), in.readInt(), in.readInt(), ChannelLevels.read(in));
    }
}
