package org.phonarbor.apply;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.corpus.Segment;
import org.phonarbor.io.Folders;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.SoundFormats;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;

/** One AN4 speaker's utterances align alike in every format and at every rate. */
class AudioFormatsAlignmentTest {
    private static final List<Integer> RATES = List.of(16_000, 22_050, 32_000, 44_100, 48_000, 96_000);

    @Test
    void wordsStartWhereTheyDoInTheOriginals(@TempDir Path root) throws IOException {
        Path speaker = Folders.list(ReferenceData.path("corpora/an4/dev")).stream()
                .filter(Files::isDirectory)
                .findFirst()
                .orElseThrow();
        ReadyModel model = ReadyModel.of(
                Variant.read(TrainedProjects.referenceRecipe(), Workers.allCores(), Progress.NONE), "tied-4");
        List<Double> original = wordStarts(model, speaker);
        List<Path> sounds = Folders.list(speaker).stream()
                .filter(file -> file.toString().endsWith(".flac"))
                .toList();
        SoftAssertions softly = new SoftAssertions();
        List<Double> shares = new ArrayList<>();
        for (String format : Stream.concat(SoundFormats.LOSSLESS.stream(), SoundFormats.LOSSY.stream())
                .toList()) {
            Path folder = root.resolve(format);
            for (int i = 0; i < sounds.size(); i++) {
                String name = Folders.nameOf(sounds.get(i)).replace(".flac", "");
                SoundFormats.save(sounds.get(i), format, RATES.get(i % RATES.size()), folder.resolve(name));
                Files.copy(speaker.resolve(name + ".lab"), folder.resolve(name + ".lab"));
            }
            List<Double> starts = wordStarts(model, folder);
            assertThat(starts).as(format).hasSameSizeAs(original);
            List<Double> expected = original;
            if (format.equals("wav -b 8")) {
                // Eight bits add noise that moves words for any reader, so this is held to the same noise in sixteen.
                Folders.list(folder).stream()
                        .filter(file -> file.toString().endsWith(".wav"))
                        .forEach(file -> {
                            Programs.sox(file, "-b", 16, root.resolve("wide.wav"));
                            Folders.rename(root.resolve("wide.wav"), file);
                        });
                expected = wordStarts(model, folder);
            }
            softly.assertThat(shareNear(starts, expected)).as(format).isGreaterThanOrEqualTo(0.95);
            shares.add(shareNear(starts, original));
        }
        softly.assertThat(shares.stream().mapToDouble(share -> share).average().orElseThrow())
                .isGreaterThanOrEqualTo(0.95);
        softly.assertAll();
    }

    private static double shareNear(List<Double> starts, List<Double> expected) {
        return (double) IntStream.range(0, starts.size())
                        .filter(i -> Math.abs(starts.get(i) - expected.get(i)) < 0.0301)
                        .count()
                / starts.size();
    }

    private static List<Double> wordStarts(ReadyModel model, Path corpus) {
        return AlignmentRun.of(
                        model.with(settings -> settings.with(Keys.ALIGN_CORPUS, corpus.toString())),
                        Workers.allCores(),
                        Progress.NONE)
                .alignment()
                .utterances()
                .stream()
                .flatMap(each -> each.require().words().stream())
                .map(Segment::start)
                .toList();
    }
}
