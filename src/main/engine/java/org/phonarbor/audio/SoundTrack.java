package org.phonarbor.audio;

import java.io.IOException;

/** The sound of an open file. It can be decoded once. */
interface SoundTrack extends AutoCloseable {
    /** What the header says. The length is 0 if it does not say, and may be a little off unless it {@link #isExact}. */
    AudioInfo stated();

    boolean isExact();

    /** Adds as many samples as the file really holds, or as the sink takes. */
    void decode(SampleSink samples) throws IOException;

    /** The true length, once all the samples have been decoded. Throws if the file is cut short. */
    long lengthOf(long decoded) throws IOException;

    /** Its flaws, once it has been decoded. */
    SoundSurvey surveyWith(ChannelLevels levels);

    @Override
    default void close() {}

    /**
     * Recorders that are stopped often lose their last buffer. A file that lacks over 1 % or over a second is cut
     * short.
     */
    static boolean isNearlyAll(long present, long claimed, double rate) {
        return claimed - present <= Math.min(0.01 * claimed, rate);
    }
}
