package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.exchange.FeatureExport;
import org.phonarbor.format.htk.FeatureFile;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;

/** Features against HCopy's, for every option in the reference data. */
class FrontEndReferenceTest {
    @TempDir
    Path folder;

    static Stream<Arguments> configsAndUtterances() {
        return Stream.of(
                        "seed",
                        "mfcc_0_d_a",
                        "fbank",
                        "compressed",
                        "vtln090",
                        "vtln110",
                        "energy_defaults",
                        "power_band",
                        "all_defaults")
                .flatMap(name ->
                        Stream.of("an253-fash-b", "cen8-msjm-b", "an384-mmsh-b").map(id -> Arguments.of(name, id)));
    }

    @ParameterizedTest
    @MethodSource("configsAndUtterances")
    void matchesHCopy(String name, String id) throws IOException {
        assertMatches(name, id, ReferenceData.htk("frontend/wav/" + id + ".wav"));
    }

    @Test
    void matchesHCopyOnHeaderlessAudio() throws IOException {
        assertMatches("nohead", "an253-fash-b", ReferenceData.htk("frontend/nohead/an253-fash-b.raw"));
    }

    @Test
    void theDefaultsGiveTheVectorsThatHtkTrainsOn() {
        double[] listed = TextFile.fields(TextFile.read(ReferenceData.htk("frontend/an253-fash-b.25dim.txt"))).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        float[] values = new float[listed.length];
        IntStream.range(0, values.length).forEach(i -> values[i] = (float) listed[i]);
        Audio flac = AudioFile.read(ReferenceData.path("corpora/an4/train/fash/an253-fash-b.flac"));
        Features ours =
                new FrontEnd(AnalysisSettings.analysisOf(Preset.STANDARD.settings())).compute(flac, Progress.NONE);
        assertThat(ModelAssertions.largestDifference(ours, new Features(values, 25)))
                .isLessThan(1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"seed", "all_defaults"})
    void aFeatureFileIsWrittenBackByteForByte(String name) {
        Path theirs = ReferenceData.htk("frontend/" + name + "/cen8-msjm-b.htk");
        FeatureFile.read(theirs).write(folder.resolve("copy"));
        assertThat(folder.resolve("copy")).hasSameBinaryContentAs(theirs);
    }

    private void assertMatches(String name, String id, Path audio) throws IOException {
        Path theirs = ReferenceData.htk("frontend/" + name + "/" + id + ".htk");
        HtkConfig config = HtkConfig.read(ReferenceData.htk("frontend/" + name + "/config"));
        Path ours = folder.resolve("ours");
        new FeatureExport(config).run(audio, TestFiles.output(ours), Progress.NONE);
        assertThat(BinaryFile.head(ours, 12)).as("header").isEqualTo(BinaryFile.head(theirs, 12));
        assertThat(ours).hasSize(Files.size(theirs));
        double difference = ModelAssertions.largestDifference(
                FeatureFile.read(ours).features(), FeatureFile.read(theirs).features());
        assertThat(difference).as(name + " " + id).isLessThan(1e-3);
        assertThat(AnalysisSettings.analysisOf(AnalysisSettings.withConfig(Preset.STANDARD.settings(), config)))
                .as("through a project's settings")
                .isEqualTo(config.analysis());
    }
}
