package org.phonarbor.cut;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.progress.Progress;

/**
 * The frames of a long recording, analysed a few seconds at a time. A model has learnt from short utterances that each
 * lost their own mean, and one mean over many minutes would give it features that it has not seen. Long silences are
 * left out.
 */
final class Phrases {
    private static final int STEPS_PER_SECOND = 100;
    private static final int SHORTEST = 4 * STEPS_PER_SECOND;
    private static final int LONGEST = 10 * STEPS_PER_SECOND;

    /** The steps over which the level is averaged, so that a closure is no pause. */
    private static final int SMOOTHING = 20;

    /** Over so few steps, no speech has a steady level. */
    private static final int FINE_SMOOTHING = 4;

    private static final int LONG_SILENCE = 2 * STEPS_PER_SECOND;
    private static final int MARGIN = 40;

    /** A silence varies by no more than this, and lies this far below the recording's loud parts. */
    private static final double STEADY_DB = 6;

    private static final double FAINT_DB = 15;

    private final Analysis.Frames clock;
    private final List<Phrase> phrases;
    private final int[] firsts;

    /** @param first the number of its first frame among those of all the phrases */
    record Phrase(double start, int first, Features frames) {
        int end() {
            return first + frames.frames();
        }
    }

    private Phrases(Analysis.Frames clock, List<Phrase> phrases) {
        this.clock = clock;
        this.phrases = phrases;
        firsts = phrases.stream().mapToInt(Phrase::first).toArray();
    }

    /** The phrases that start within the first {@code seconds} of a speaker's sound. */
    static Phrases of(Audio sound, double seconds, String speaker, Hearing hearing, Progress progress) {
        double[] energies = summedEnergies(sound);
        double[] levels = levelsOf(energies, SMOOTHING);
        List<Double> starts = new ArrayList<>();
        List<Features> frames = new ArrayList<>();
        for (int[] stretch : betweenSilences(levelsOf(energies, FINE_SMOOTHING))) {
            for (int from = stretch[0], to; from < stretch[1] && from < seconds * STEPS_PER_SECOND; from = to) {
                to = stretch[1] - from <= LONGEST + SHORTEST / 2
                        ? stretch[1]
                        : IntStream.range(from + SHORTEST, from + LONGEST)
                                .reduce((one, other) -> levels[one] <= levels[other] ? one : other)
                                .orElseThrow();
                Audio part = sound.span(
                        (long) from * sound.sampleRate() / STEPS_PER_SECOND,
                        (long) to * sound.sampleRate() / STEPS_PER_SECOND);
                starts.add((double) from / STEPS_PER_SECOND);
                frames.add(hearing.pipeline().compute(speaker, part, progress.part(0, 0)));
            }
        }
        if (!frames.isEmpty()) {
            hearing.together().accept(frames);
        }
        List<Phrase> phrases = new ArrayList<>();
        for (int p = 0; p < frames.size(); p++) {
            phrases.add(
                    new Phrase(starts.get(p), p == 0 ? 0 : phrases.get(p - 1).end(), frames.get(p)));
        }
        return new Phrases(hearing.clock(), phrases);
    }

    List<Phrase> all() {
        return phrases;
    }

    int frames() {
        return phrases.isEmpty() ? 0 : phrases.get(phrases.size() - 1).end();
    }

    double framesPerSecond() {
        return 1000 / clock.shiftMs();
    }

    /** When a frame starts, in seconds. */
    double startOf(int frame) {
        int found = Arrays.binarySearch(firsts, frame);
        Phrase phrase = phrases.get(found >= 0 ? found : -found - 2);
        return phrase.start + clock.startOf(frame - phrase.first);
    }

    double endOf(int frame) {
        return startOf(frame) + 1 / framesPerSecond();
    }

    /** The frames from {@code from} to just before {@code to}. */
    Features span(int from, int to) {
        int width = phrases.get(0).frames.dimension();
        FloatBuffer values = FloatBuffer.allocate((to - from) * width);
        for (Phrase phrase : phrases) {
            for (int t = Math.max(from, phrase.first); t < Math.min(to, phrase.end()); t++) {
                values.put(phrase.frames.frame(t - phrase.first));
            }
        }
        return new Features(values.array(), width);
    }

    private static List<int[]> betweenSilences(double[] levels) {
        double[] sorted = Arrays.stream(levels).sorted().toArray();
        double faint = (sorted.length == 0 ? 0 : sorted[(int) (sorted.length * 49L / 50)]) - FAINT_DB;
        List<int[]> stretches = new ArrayList<>();
        int from = 0;
        for (int start = 0, end; start < levels.length; start = Math.max(start + 1, end)) {
            end = start;
            while (end < levels.length && levels[end] < faint && Math.abs(levels[end] - levels[start]) < STEADY_DB) {
                end++;
            }
            if (end - start >= LONG_SILENCE) {
                stretches.add(new int[] {from, start + MARGIN});
                from = end - MARGIN;
            }
        }
        stretches.add(new int[] {from, levels.length});
        // What lies between two silences and holds only their margins is silent too.
        stretches.removeIf(stretch -> stretch[1] - stretch[0] < MARGIN / 2 || isBriefAndSteady(levels, stretch));
        return stretches;
    }

    private static boolean isBriefAndSteady(double[] levels, int[] stretch) {
        DoubleSummaryStatistics range =
                Arrays.stream(levels, stretch[0], stretch[1]).summaryStatistics();
        return range.getCount() < LONG_SILENCE && range.getMax() < range.getMin() + STEADY_DB;
    }

    /** The energy up to each step. Differences of samples leave out a DC offset and rumble. */
    private static double[] summedEnergies(Audio sound) {
        double[] sums = new double[(int) (sound.seconds() * STEPS_PER_SECOND) + 1];
        float[] samples = new float[sound.sampleRate() / STEPS_PER_SECOND];
        for (int step = 1; step < sums.length; step++) {
            sound.copy((int) ((step - 1L) * sound.sampleRate() / STEPS_PER_SECOND), samples, samples.length);
            double energy = 0;
            for (int n = 1; n < samples.length; n++) {
                energy += (samples[n] - samples[n - 1]) * (samples[n] - samples[n - 1]);
            }
            sums[step] = sums[step - 1] + energy / samples.length;
        }
        return sums;
    }

    /** In dB. */
    private static double[] levelsOf(double[] sums, int width) {
        double[] levels = new double[sums.length - 1];
        for (int step = 0; step < levels.length; step++) {
            double energy = sums[Math.min(levels.length, step + width / 2)] - sums[Math.max(0, step - width / 2)];
            levels[step] = 10 * Math.log10(1 + energy / width);
        }
        return levels;
    }
}
