package org.phonarbor.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.WavWriter;
import org.phonarbor.corpus.Recording;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.Spoilt;
import org.phonarbor.testing.TestFiles;

/** The speech that the shipped models learn from: read English by adults and by learners, most of it spoilt. */
final class EnglishSpeech {
    /** What happens to an utterance. Each is as common as it is listed in {@link #TURNS}. */
    private enum Spoiling {
        NONE,
        NOISE,
        ECHO,
        VOICE,
        TELEPHONE
    }

    private static final List<Spoiling> TURNS = List.of(
            Spoiling.NONE,
            Spoiling.NOISE,
            Spoiling.ECHO,
            Spoiling.NONE,
            Spoiling.VOICE,
            Spoiling.NOISE,
            Spoiling.NONE,
            Spoiling.TELEPHONE);

    record Source(String speaker, Path sound, String text) {}

    private EnglishSpeech() {}

    static List<Source> ofLibriSpeech(Path folder) throws IOException {
        List<Source> sources = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path table : files.filter(file -> file.toString().endsWith(".trans.txt"))
                    .sorted()
                    .toList()) {
                for (String line : TextFile.lines(table)) {
                    String[] fields = line.split(" ", 2);
                    sources.add(new Source(
                            "libri" + fields[0].split("-", 2)[0],
                            table.resolveSibling(fields[0] + ".flac"),
                            fields[1]));
                }
            }
        }
        return sources;
    }

    /** Every second sentence of its training part, so that learners' accents do not outweigh the readers'. */
    static List<Source> ofSpeechOcean(Path folder) {
        List<String> texts = TextFile.lines(folder.resolve("train/text"));
        List<String> sounds = TextFile.lines(folder.resolve("train/wav.scp"));
        List<Source> sources = new ArrayList<>();
        for (int i = 0; i < texts.size(); i += 2) {
            Path sound = folder.resolve(TextFile.fields(sounds.get(i)).get(1));
            sources.add(new Source(
                    Folders.nameOf(sound.getParent()), sound, texts.get(i).split("\\s", 2)[1]));
        }
        return sources;
    }

    /** Writes one in {@code stride} of them as a corpus. The same sources always give the same files. */
    static void write(List<Source> sources, int stride, boolean spoilt, Path corpus) {
        Function<Integer, Path> write = number -> {
            Source source = sources.get(number);
            Path stem = corpus.resolve(source.speaker()).resolve("u" + number);
            Random random = new Random(new SplittableRandom(number).nextLong());
            Audio sound = read(source);
            WavWriter.write(
                    Path.of(stem + ".wav"),
                    switch (spoilt ? TURNS.get(number % TURNS.size()) : Spoiling.NONE) {
                        case NONE -> sound;
                        case NOISE -> Spoilt.noise(sound, random.nextDouble(5, 20), random.nextDouble(0, 2), random);
                        case ECHO ->
                            Spoilt.noise(
                                    Spoilt.echo(
                                            sound, random.nextDouble(0.25, 0.9), random.nextDouble(0.2, 1.5), random),
                                    random.nextDouble(15, 45),
                                    1,
                                    random);
                        case VOICE ->
                            Spoilt.mixed(
                                    sound, read(sources.get(random.nextInt(sources.size()))), random.nextDouble(8, 20));
                        case TELEPHONE -> Spoilt.noise(Spoilt.telephone(sound), random.nextDouble(20, 50), 1, random);
                    });
            return TestFiles.text(Path.of(stem + ".lab"), source.text());
        };
        IntStream chosen = IntStream.range(0, sources.size()).filter(number -> number % stride == 0);
        Workers.allCores().map(chosen.boxed().toList(), write, Progress.NONE);
    }

    private static Audio read(Source source) {
        return Recording.glance(source.sound(), null).read();
    }
}
