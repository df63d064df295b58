package org.phonarbor.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.Htk;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;

/** The whole recipe on AN4, against the figures that HTK reaches. */
class ReferenceRecipeTest {
    @TempDir
    static Path root;

    private final Project project = TrainedProjects.referenceRecipe();
    private final List<StageStatus> stages =
            Variant.read(project, Workers.allCores(), Progress.NONE).stages();

    @Test
    void everyStageEndsAsLikelyAsHtks() {
        Map<String, Double> baseline = Pattern.compile("(?m)^\\| ([a-z]+[-\\d]*) \\| (-\\d+\\.\\d+) \\|")
                .matcher(TextFile.read(ReferenceData.path("BASELINES.md")))
                .results()
                .collect(Collectors.toMap(row -> row.group(1), row -> Double.valueOf(row.group(2))));
        assertThat(stages.subList(1, stages.size())).hasSize(12).allSatisfy(status -> {
            assertThat(status.iterations())
                    .hasSize(10)
                    .extracting(Iteration::frames)
                    .containsOnly(212_922L);
            assertThat(status.summary().last().training())
                    .as(status.stage().name())
                    .isGreaterThan(baseline.get(status.stage().name()) - 0.15);
        });
    }

    /** HTK's own models make 22.8 % and 18.0 % errors here. */
    @ParameterizedTest
    @CsvSource({"mono-4, 22.8", "tied-4, 18.0"})
    void hviteDecodesWithTheExport(String stage, double htkErrors) throws IOException, InterruptedException {
        Htk.assumeInstalled();
        Path folder = root.resolve(stage);
        TrainedProjects.export(project, stage, folder);
        Map<String, List<String>> spoken = new TreeMap<>();
        for (Path flac : CorpusFiles.scan(ReferenceData.path("corpora/an4/dev"), false, Progress.NONE)
                .soundFiles()) {
            String id = Folders.nameOf(flac).replace(".flac", "");
            Audio audio = AudioFile.read(flac);
            float[] samples = new float[audio.length()];
            audio.copy(0, samples, samples.length);
            TestFiles.wav(folder.resolve("wav/" + id + ".wav"), samples, 16_000);
            spoken.put(id, TextFile.fields(TextFile.read(flac.resolveSibling(id + ".lab"))));
        }
        Files.write(
                folder.resolve("files"),
                spoken.keySet().stream().map(id -> "wav/" + id + ".wav").toList());
        Files.writeString(folder.resolve("spoken.mlf"), MlfFile.toText(spoken));
        Files.write(
                folder.resolve("words"),
                TextFile.lines(folder.resolve("dictionary")).stream()
                        .map(line -> line.split(" ")[0])
                        .distinct()
                        .toList());
        Htk.run(folder, "HBuild -t <s> </s> words loop");
        Htk.run(folder, "HVite -C config -H hmmdefs -t 200 -p -40 -l * -S files -i out.mlf -w loop dictionary hmmlist");
        // O and OH sound alike, and which of them HVite writes varies from run to run.
        Files.writeString(
                folder.resolve("out.mlf"),
                TextFile.read(folder.resolve("out.mlf")).replace(" OH ", " O "));
        Matcher result =
                Pattern.compile("Acc=(\\S+).*N=806").matcher(Htk.run(folder, "HResults -I spoken.mlf words out.mlf"));
        assertThat(result.find()).isTrue();
        assertThat(100 - Double.parseDouble(result.group(1))).isLessThan(htkErrors + 1);
    }
}
