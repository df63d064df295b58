package org.phonarbor.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.corpus.read.layout.CorpusReader;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.TestFiles;

/**
 * Makes a synthetic corpus of the IPA toolkit's size from a small one of single words. Each utterance joins some words
 * of one speaker, at a random speed and loudness and with noise. Arguments: the small corpus, a new folder, and the
 * number of utterances.
 */
public final class LargeCorpus {
    private static final int RATE = 16_000;
    private static final List<Integer> PLAYED_RATES = List.of(15_000, 16_000, 17_000);
    private static final double MEAN_SECONDS = 6.4;
    private static final int UTTERANCES_PER_FOLDER = 150;
    private static final float MOST_NOISE = 60;

    private record Spoken(String text, Audio sound) {}

    private LargeCorpus() {}

    public static void main(String[] arguments) {
        Workers workers = Workers.allCores();
        Corpus words = CorpusReader.read(
                CorpusFiles.scan(Path.of(arguments[0]), false, Progress.NONE),
                file -> Recording.glance(file, null),
                workers,
                Progress.NONE);
        List<List<Spoken>> voices = new ArrayList<>();
        for (List<Utterance> own : words.utterances().stream()
                .collect(Collectors.groupingBy(Utterance::speaker, TreeMap::new, Collectors.toList()))
                .values()) {
            PLAYED_RATES.forEach(rate -> voices.add(workers.map(own, word -> playedAt(rate, word), Progress.NONE)));
        }
        List<Double> seconds = workers.map(
                IntStream.range(0, Integer.parseInt(arguments[2])).boxed().toList(),
                number -> write(
                        Path.of(arguments[1], "speaker" + number / UTTERANCES_PER_FOLDER),
                        number,
                        voices.get(number / UTTERANCES_PER_FOLDER % voices.size())),
                Progress.NONE);
        System.out.printf(
                Locale.ROOT,
                "%d utterances, %.1f hours%n",
                seconds.size(),
                seconds.stream().mapToDouble(each -> each / 3600).sum());
    }

    private static Spoken playedAt(int rate, Utterance word) {
        Audio audio = word.read().resampled(RATE);
        float[] samples = new float[audio.length()];
        audio.copy(0, samples, samples.length);
        return new Spoken(word.transcript().text(), new Audio(samples, rate).resampled(RATE));
    }

    private static double write(Path folder, int number, List<Spoken> voice) {
        SplittableRandom random = new SplittableRandom(number);
        double wanted = RATE * MEAN_SECONDS * random.nextDouble(0.4, 1.6);
        List<Spoken> chosen = new ArrayList<>();
        int length = 0;
        while (length < wanted - RATE / 2.0) {
            chosen.add(voice.get(random.nextInt(voice.size())));
            length += chosen.get(chosen.size() - 1).sound().length();
        }
        float gain = random.nextFloat(0.4f, 0.9f);
        float noise = random.nextFloat(MOST_NOISE);
        float[] samples = new float[length];
        int at = 0;
        for (Spoken word : chosen) {
            for (int i = 0; i < word.sound().length(); i++) {
                samples[at++] = gain * word.sound().sample(i) + noise * (random.nextFloat() - 0.5f);
            }
        }
        TestFiles.wav(folder.resolve(number + ".wav"), samples, RATE);
        TestFiles.text(
                folder.resolve(number + ".lab"),
                chosen.stream().map(Spoken::text).collect(Collectors.joining(" ")));
        return (double) length / RATE;
    }
}
