package org.phonarbor.audio;

/**
 * What a sound file's header says.
 *
 * @param samples the length, per channel
 * @param shift the encoder's delay that is left out now, and that was part of the sound up to project format 7
 */
public record AudioInfo(String format, int sampleRate, int channels, int bitsPerSample, long samples, int shift) {
    public AudioInfo(String format, int sampleRate, int channels, int bitsPerSample, long samples) {
        this(format, sampleRate, channels, bitsPerSample, samples, 0);
    }

    public double seconds() {
        return (double) samples / sampleRate;
    }

    AudioInfo ofLength(long other) {
        return new AudioInfo(format, sampleRate, channels, bitsPerSample, other, shift);
    }
}
