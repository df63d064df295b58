package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.io.TextFile;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.ReferenceData;

class FormantsTest {
    @Test
    void theFormantsOfAVowelArePraats(@TempDir Path root) throws IOException, InterruptedException {
        Path sound =
                ReferenceData.path("corpora/an4/train/fash/an251-fash-b.flac").toAbsolutePath();
        Programs.praat(
                root,
                "Read from file: \"" + sound
                        + "\"\nTo Formant (burg): 0.005, 5, 5500, 0.025, 50\nfor t from 39 to 48\nfor f to 3\n"
                        + "hertz = Get value at time: f, t / 100, \"hertz\", \"linear\"\nappendFileLine: \"formants.txt\", hertz\nendfor\nendfor\n");
        List<String> praat = TextFile.fields(TextFile.read(root.resolve("formants.txt")));
        Formants formants = new Formants(AudioFile.read(sound), 0.39, 0.48, 5500);
        double[] errors = IntStream.range(0, 30)
                .mapToDouble(i -> Math.abs(
                        formants.at((39 + i / 3) / 100.0).hertz().get(i % 3) / Double.parseDouble(praat.get(i)) - 1))
                .sorted()
                .toArray();
        assertThat(errors[15]).as("the median").isLessThan(0.02);
        assertThat(errors[26]).as("nine in ten").isLessThan(0.05);
    }

    @Test
    void silenceHasNone() {
        assertThat(new Formants(new Audio(new float[8000], 16_000), 0, 0.5, 5500)
                        .at(0.2)
                        .hertz())
                .isEmpty();
    }
}
