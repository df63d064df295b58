package org.phonarbor.cli;

import java.util.Arrays;
import java.util.Random;
import org.phonarbor.audio.Audio;
import org.phonarbor.testing.Spoilt;

/**
 * Makes read speech more like talk in a room: a longer pause, breaths and breathy laughs in the pauses, a second voice,
 * noise and echo. All of these are simulated.
 *
 * @param states one for each 10 ms
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SimulatedTalk(Audio sound, int[] states) {
    /** What a pause may hold, in place of a state. */
    static final int BREATH = -2;

    static final int OTHER_VOICE = -3;

    private static final int ADDED_FRAMES = 120;
    private static final int SHORTEST_BREATH = 8;
    private static final int LONGEST_BREATH = 50;

    /** @param silence the middle one of its three states */
    SimulatedTalk spoilt(int silence, Audio other, Random random) {
        int shift = sound.sampleRate() / 100;
        int[] labels = new int[ADDED_FRAMES + states.length];
        Arrays.fill(labels, silence);
        System.arraycopy(states, 0, labels, ADDED_FRAMES, states.length);
        float[] samples = new float[ADDED_FRAMES * shift + sound.length()];
        sound.copy(-ADDED_FRAMES * shift, samples, samples.length);
        double level = levelOf(sound, 0, sound.length());
        for (int start = 0, end; start < labels.length; start = end + 1) {
            end = start;
            while (end < labels.length && Math.abs(labels[end] - silence) <= 1) {
                end++;
            }
            if (random.nextDouble() < 0.4) {
                breathe(samples, labels, start, end, level * Math.pow(10, -random.nextDouble(3, 25) / 20), random);
            }
        }
        Audio talk = new Audio(samples, sound.sampleRate());
        if (random.nextDouble() < 0.35) {
            talk = Spoilt.mixed(talk, other, random.nextDouble(8, 30));
            double usual = levelOf(other, 0, other.length());
            for (int t = 0; t < labels.length; t++) {
                if (labels[t] == silence && levelOf(other, t * shift % other.length(), shift) > usual / 4) {
                    labels[t] = OTHER_VOICE;
                }
            }
        }
        if (random.nextDouble() < 0.2) {
            talk = Spoilt.echo(talk, random.nextDouble(0.25, 0.9), random.nextDouble(0.2, 1.5), random);
        }
        talk = random.nextDouble() < 0.25 ? Spoilt.telephone(talk) : talk;
        return new SimulatedTalk(Spoilt.noise(talk, random.nextDouble(5, 50), random.nextDouble(0, 2), random), labels);
    }

    /** Fills a pause with bursts of noise that has one resonance. */
    private void breathe(float[] samples, int[] labels, int start, int end, double level, Random random) {
        int shift = sound.sampleRate() / 100;
        double radius = Math.exp(-Math.PI * random.nextDouble(300, 1500) / sound.sampleRate());
        double pull = 2 * radius * Math.cos(2 * Math.PI * random.nextDouble(700, 2500) / sound.sampleRate());
        for (int from = start + random.nextInt(6); from + SHORTEST_BREATH < end; from += random.nextInt(2, 25)) {
            int frames = Math.min(end - 1 - from, random.nextInt(SHORTEST_BREATH, LONGEST_BREATH));
            float[] burst = new float[frames * shift];
            for (int n = 2; n < burst.length; n++) {
                burst[n] = (float) (random.nextGaussian() + pull * burst[n - 1] - radius * radius * burst[n - 2]);
            }
            double scale = level / levelOf(new Audio(burst, sound.sampleRate()), 0, burst.length);
            for (int n = 0; n < burst.length; n++) {
                samples[from * shift + n] +=
                        (float) (scale * burst[n] * Math.sqrt(Math.sin(Math.PI * n / burst.length)));
            }
            Arrays.fill(labels, from, from + frames, BREATH);
            from += frames;
        }
    }

    private static double levelOf(Audio sound, int start, int count) {
        double squares = 0;
        for (int n = start; n < Math.min(sound.length(), start + count); n++) {
            squares += sound.sample(n) * sound.sample(n);
        }
        return Math.sqrt(squares / count);
    }
}
