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
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.lexicon.Question;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.project.settings.AnalysisSettings;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Settings;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.testing.TestFiles;

class HtkConfigTest {
    @TempDir
    Path folder;

    @Test
    void aWrittenConfigurationReadsBackAsTheSameAnalysis() {
        Analysis analysis = AnalysisSettings.analysisOf(Settings.DEFAULTS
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
                "TARGETKIND = PLP_0\nHPARM: NUMCHAN = 24\nPREEMCOEF = 0,97\nUSEPOWER = maybe\nTRACE = 1\nSIMPLEDIFFS = T\nwhat\n");
        assertThatThrownBy(() -> HtkConfig.read(file))
                .isInstanceOfSatisfying(
                        InputException.class,
                        failure -> assertThat(failure.problems())
                                .extracting(Problem::line)
                                .containsExactlyInAnyOrder(1, 2, 3, 4, 6, 7))
                .hasMessageContaining("Did you mean NUMCHANS?");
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
