package org.phonarbor.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGridWriter;
import org.phonarbor.io.TextFile;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

/**
 * A corpus of synthetic speech in a made-up language: each phone is a pair of noisy tones, which glide from the phone
 * before, so that contexts matter.
 *
 * @param spoken the phones really spoken in each utterance, by id
 * @param timed the same with their true times
 */
public record SyntheticCorpus(
        Path folder, Path dictionary, Map<String, List<String>> spoken, Map<String, List<Segment>> timed) {
    public static final int RATE = 16_000;

    /** "mia" has two pronunciations. */
    public static final String DICTIONARY =
            "ami a m i\nmia m i a\nmia m u a\nsumi s u m i\nisa i s a\nusa u s a\nmusi m u s i\n";

    private static final Map<String, double[]> TONES = Map.of(
            "a",
            new double[] {750, 1250},
            "i",
            new double[] {300, 2400},
            "u",
            new double[] {380, 850},
            "m",
            new double[] {220, 1700},
            "s",
            new double[] {3000, 3600});

    public static SyntheticCorpus write(Path root, int speakers, int utterancesEach) {
        return write(root, speakers, utterancesEach, speaker -> 0.98 + 0.01 * (speaker % 5), new Random(1));
    }

    /** Every other speaker is called a woman, and has tones that are 15 % higher. */
    public static SyntheticCorpus ofTwoSexes(Path root, int speakers, int utterancesEach, long seed) {
        TestFiles.text(
                root.resolve("corpus/speakers.tsv"),
                IntStream.range(0, speakers)
                        .mapToObj(speaker -> "s" + speaker + (speaker % 2 == 0 ? "\tmale\n" : "\tfemale\n"))
                        .collect(Collectors.joining("", "speaker\tsex\n", "")));
        return write(
                root,
                speakers,
                utterancesEach,
                speaker -> (speaker % 2 == 0 ? 1 : 1.15) * (0.98 + 0.02 * (speaker % 3)),
                new Random(seed));
    }

    private static SyntheticCorpus write(
            Path root, int speakers, int utterancesEach, IntToDoubleFunction scale, Random random) {
        List<List<String>> entries =
                DICTIONARY.lines().map(line -> List.of(line.split(" "))).toList();
        Map<String, List<String>> spoken = new TreeMap<>();
        Map<String, List<Segment>> timed = new TreeMap<>();
        for (int speaker = 0; speaker < speakers; speaker++) {
            for (int n = 0; n < utterancesEach; n++) {
                List<List<String>> words =
                        random.ints(3, 0, entries.size()).mapToObj(entries::get).toList();
                String id = "s" + speaker + "/u" + n;
                spoken.put(
                        id,
                        words.stream().flatMap(entry -> entry.stream().skip(1)).toList());
                timed.put(id, new ArrayList<>());
                TestFiles.wav(
                        root.resolve("corpus/" + id + ".wav"),
                        speak(spoken.get(id), scale.applyAsDouble(speaker), random, timed.get(id)),
                        RATE);
                TestFiles.text(
                        root.resolve("corpus/" + id + ".lab"),
                        words.stream().map(entry -> entry.get(0)).collect(Collectors.joining(" ")) + "\n");
            }
        }
        return new SyntheticCorpus(
                root.resolve("corpus"), TestFiles.text(root.resolve("words.dict"), DICTIONARY), spoken, timed);
    }

    /** Settings under which the corpus trains in a moment. */
    public Settings settings() {
        return Preset.STANDARD
                .settings()
                .with(Keys.CORPUS, folder.toString())
                .with(Keys.DICTIONARY, dictionary.toString())
                .with(Keys.ITERATIONS, 4)
                .with(Keys.MONO_MIXTURES, 2)
                .with(Keys.TIED_MIXTURES, 2)
                .with(Keys.THRESHOLD, OptionalDouble.of(100.0))
                .with(Keys.MIN_OCCUPANCY, 20.0);
    }

    /** The preset alignment, with no stage beyond the first tied one. */
    public Settings alignmentSettings() {
        return Preset.ALIGNMENT
                .settings()
                .with(Keys.CORPUS, folder.toString())
                .with(Keys.DICTIONARY, dictionary.toString())
                .with(Keys.MONO_MIXTURES, 1)
                .with(Keys.TIED_MIXTURES, 1);
    }

    /**
     * Writes an utterance's phones as a TextGrid, as someone would who puts every boundary {@code late} seconds late.
     */
    public Path writeReference(Path references, String id, double late) {
        List<Segment> phones = timed.get(id).stream()
                .map(phone -> new Segment(phone.start() + late, phone.end() + late, phone.text()))
                .toList();
        double seconds = timed.get(id).get(phones.size() - 1).end()
                + timed.get(id).get(0).start();
        AlignmentGrid grid = new AlignmentGrid(seconds, false);
        List<Segment> whole = new ArrayList<>(phones);
        whole.add(new Segment(phones.get(phones.size() - 1).end(), seconds, "sil"));
        grid.add("", 0, seconds, "", new Segmentation(List.of(), whole, List.of()));
        return TestFiles.text(references.resolve(id + ".TextGrid"), TextGridWriter.toText(grid.after(List.of())));
    }

    private static float[] speak(List<String> phones, double scale, Random random, List<Segment> timed) {
        int silence = RATE / 8;
        int[] lengths = phones.stream()
                .mapToInt(phone -> RATE * (70 + random.nextInt(40)) / 1000)
                .toArray();
        float[] samples = new float[2 * silence + Arrays.stream(lengths).sum()];
        double[] hertz = TONES.get(phones.get(0)).clone();
        double[] phases = new double[2];
        int at = silence;
        for (int p = 0; p < phones.size(); p++) {
            timed.add(new Segment((double) at / RATE, (double) (at + lengths[p]) / RATE, phones.get(p)));
            for (int n = 0; n < lengths[p]; n++, at++) {
                for (int tone = 0; tone < 2; tone++) {
                    hertz[tone] += (TONES.get(phones.get(p))[tone] - hertz[tone]) * 0.006;
                    phases[tone] += 2 * Math.PI * hertz[tone] * scale / RATE;
                    samples[at] += (float) (3000 * Math.sin(phases[tone]));
                }
            }
        }
        for (int n = 0; n < samples.length; n++) {
            samples[n] += (float) (150 * random.nextGaussian());
        }
        return samples;
    }

    /** Joins some of its utterances into one recording with a plain text, and gives the time at which each starts. */
    public List<Double> join(Path stem, List<String> heard, List<String> written) {
        List<Audio> sounds = heard.stream()
                .map(id -> AudioFile.read(folder.resolve(id + ".wav")))
                .toList();
        float[] samples = new float[sounds.stream().mapToInt(Audio::length).sum()];
        List<Double> starts = new ArrayList<>();
        int at = 0;
        for (Audio sound : sounds) {
            starts.add((double) at / RATE);
            for (int n = 0; n < sound.length(); n++) {
                samples[at++] = sound.sample(n);
            }
        }
        TestFiles.wav(Path.of(stem + ".wav"), samples, RATE);
        TestFiles.text(
                Path.of(stem + ".txt"),
                written.stream()
                        .map(id -> TextFile.read(folder.resolve(id + ".lab")))
                        .collect(Collectors.joining()));
        return starts;
    }
}
