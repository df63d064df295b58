package org.phonarbor.audio;

/**
 * What a sound file's header says.
 *
 * @param samples the length, per channel
 */
public record AudioInfo(String format, int sampleRate, int channels, int bitsPerSample, long samples) {
    public double seconds() {
        return (double) samples / sampleRate;
    }
}
