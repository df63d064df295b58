package org.phonarbor.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;

/** What a few of a corpus's recordings say about all of them, before any is read in full. */
public record SoundSample(List<AudioInfo> sample, int recordings) {
    private static final int FILES_SAMPLED = 25;

    /** Of no recordings if there is no such folder. */
    public static SoundSample in(@Nullable Path corpus) {
        return of(
                corpus == null || !Files.isDirectory(corpus)
                        ? List.of()
                        : CorpusFiles.scan(corpus, false, Progress.NONE).soundFiles());
    }

    public static SoundSample of(List<Path> sounds) {
        List<AudioInfo> sample = new ArrayList<>();
        int count = Math.min(FILES_SAMPLED, sounds.size());
        for (int i = 0; i < count; i++) {
            try {
                sample.add(AudioFile.estimate(sounds.get(i * sounds.size() / count)));
            } catch (InputException unreadable) {
                // The check of the corpus reports it.
            }
        }
        return new SoundSample(sample, sounds.size());
    }

    public double seconds() {
        return recordings
                * sample.stream().mapToDouble(AudioInfo::seconds).average().orElse(0);
    }

    public OptionalInt usualRate() {
        IntStream rates = sample.stream().mapToInt(info -> Math.max(4000, info.sampleRate()));
        return rates.sorted().skip(sample.size() / 2).findFirst();
    }

    /** Where its configuration names no sampling rate, HTK analyses at the recordings' own. */
    public Settings atOwnRate(Settings settings, Consumer<String> remarks) {
        OptionalInt own = usualRate();
        int rate = own.orElse(settings.get(Keys.SAMPLE_RATE));
        if (own.isEmpty() || rate != Keys.SAMPLE_RATE.defaultValue()) {
            remarks.accept(Messages.get(own.isEmpty() ? "project.setup.guessedRate" : "project.setup.ownRate", rate));
        }
        return settings.with(Keys.SAMPLE_RATE, rate);
    }
}
