package org.phonarbor.format.htk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.lexicon.Question;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.testing.TestFiles;

class HtkConfigTest {
    @TempDir
    Path folder;

    @Test
    void aWrittenConfigurationReadsBackAsTheSameAnalysis() {
        Analysis analysis = AnalysisSettings.analysisOf(Preset.STANDARD
                .settings()
                .with(Keys.SAMPLE_RATE, 22_050)
                .with(Keys.WARP_FACTOR, 1.1)
                .with(Keys.LOW_FREQUENCY, 64.0)
                .with(Keys.FEATURE_SPEC, "mfcc+c0+delta"));
        assertThat(HtkConfig.read(TestFiles.text(folder.resolve("config"), HtkConfig.toText(analysis)))
                        .analysis())
                .isEqualTo(analysis);
    }

    @Test
    void everyFaultIsListedWithItsLine() {
        Path file = TestFiles.text(
                folder.resolve("config"),
                "TARGETKIND = MELSPEC\nHPARM: NUMCHAN = 24\nPREEMCOEF = 0,97\nUSEPOWER = maybe\nTRACE = 1\nSIMPLEDIFFS = T\nwhat\n");
        assertThatThrownBy(() -> HtkConfig.read(file))
                .isInstanceOfSatisfying(
                        InputException.class,
                        failure -> assertThat(failure.problems())
                                .extracting(Problem::line)
                                .containsExactlyInAnyOrder(1, 3, 4, 6, 7))
                .hasMessageContaining("SIMPLEDIFFS");
    }

    @Test
    void aNameThatHtkIgnoresIsAWarningAndChangesNothing() {
        HtkConfig config = HtkConfig.read(TestFiles.text(
                folder.resolve("config"),
                "TARGETKIND = MFCC_E\nHPARM: NUMCHAN = 24\nENORMALIZE = F\nTRACE = 1\nCOLOUR = red\n"));

        assertThat(config.analysis().filters().channels()).isEqualTo(20);
        assertThat(config.analysis().energy().normalise()).isTrue();
        assertThat(config.warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("config:2", "NUMCHANS"),
                        second -> assertThat(second).contains("ENORMALISE"),
                        third -> assertThat(third).contains("COLOUR"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"COMPRESSFACT = 0.5", "CEPSCALE = 10", "HWAVEFILTER = gunzip", "USESILDET = T"})
    void anOptionThatWouldChangeTheNumbersIsRefusedByName(String line) {
        assertThatThrownBy(() ->
                        HtkConfig.read(TestFiles.text(folder.resolve("config"), "TARGETKIND = PLP_0\n" + line + "\n")))
                .hasMessageContaining(line.substring(0, line.indexOf(' ')));
    }

    @Test
    void aChangedByteFailsTheChecksum() throws IOException {
        Path file = folder.resolve("a.mfc");
        Features features = RandomModels.frames(new Random(1), 20, 25);
        FeatureFile.of(features, Analysis.IPA, true, true).write(file);
        assertThat(ModelAssertions.largestDifference(FeatureFile.read(file).features(), features))
                .isLessThan(2e-4);
        byte[] bytes = Files.readAllBytes(file);
        bytes[500] ^= 1;
        assertThatThrownBy(() -> FeatureFile.read(TestFiles.bytes(file, bytes))).hasMessageContaining("checksum");
    }

    @Test
    void questionsAreTakenFromAWholeScript() {
        Path file = TestFiles.text(
                folder.resolve("tree.hed"),
                "RO 100 stats\n# nasals\nQS 'L_Nasal' {m-*, \"ŋ-*\"}\nQS R_a {\n *+a:\n}\nTB 350 \"x\" {(\"a\").state[2]}\n");
        assertThat(QuestionFile.read(file))
                .containsExactly(new Question("L_Nasal", List.of("m-*", "ŋ-*")), new Question("R_a", List.of("*+a:")));
    }
}
