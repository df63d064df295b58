package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.audio.Audio;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.progress.Progress;
import org.phonarbor.testing.TestFiles;

class PerceptualPredictionTest {
    /** What HTK 3.4.1's HList prints for frame 3 of the test's signal, as PLP_0 of the power spectrum. */
    private static final double[] HTK = {
        -2.876382,
        -1.148129,
        -1.344165,
        -1.036654,
        -0.7400942,
        -0.3649424,
        -0.154024,
        -0.0455924,
        -0.02808903,
        -0.3910312,
        0.0454089,
        0.504558,
        5.926006
    };

    @Test
    void theCepstraAndTheGainAreHtks(@TempDir Path folder) {
        float[] samples = new float[1600];
        IntStream.range(0, samples.length).forEach(n -> samples[n] = (n * n * 7 + n * 131) % 4001 - 2000);
        Path config = TestFiles.text(
                folder.resolve("config"),
                "TARGETKIND = PLP_0\nTARGETRATE = 100000\nWINDOWSIZE = 250000\nUSEPOWER = T\n");

        Features plp =
                new FrontEnd(HtkConfig.read(config).analysis()).compute(new Audio(samples, 16_000), Progress.NONE);

        assertThat(IntStream.range(0, plp.dimension())
                        .mapToDouble(d -> plp.get(3, d))
                        .toArray())
                .containsExactly(HTK, within(1e-3));
    }
}
