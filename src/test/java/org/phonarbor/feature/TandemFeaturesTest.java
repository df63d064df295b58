package org.phonarbor.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phonarbor.model.StartModel;

class TandemFeaturesTest {
    @Test
    void aPerceptronGivesWhatItsFormulaDoes() {
        float[][] hidden = {{1, -2, 0.5f, 3, -1, 0.25f}, {-1, 1, 1, 0, 2, -4}};
        float[][] output = {{2, -3, 1}};
        float[][] inputs = {{1, 0}, {2, 0}, {2, 1}, {1, 1}, {3, -1}};

        // The hidden units are 0 and 5 at the first frame, and 4.75 and 0 at the second.
        assertThat(new Perceptron(List.of(hidden, output), 1).apply(inputs)[0]).containsExactly(-14, 10.5f);
    }

    /** A gain or a fixed filter adds the same to a channel's logarithm in every frame. */
    @Test
    void anotherMicrophoneChangesNothing() {
        List<Features> plain = phrases(channel -> 0);
        List<Features> filtered = phrases(channel -> 2 - 0.2 * channel);

        TandemFeatures.shipped().replace(plain);
        TandemFeatures.shipped().replace(filtered);

        assertThat(plain.get(0).dimension()).isEqualTo(StartModel.forCutting().dimension());
        assertThat(plain.get(1).frame(10)).isNotEqualTo(plain.get(1).frame(50));
        for (int t = 0; t < plain.get(1).frames(); t++) {
            assertThat(filtered.get(1).frame(t)).containsExactly(plain.get(1).frame(t), within(0.002f));
        }
    }

    @Test
    void aFaintPhraseStaysFaintBesideItsNeighbours() {
        List<Features> phrases = phrases(channel -> 0);
        phrases.set(1, phrases(channel -> -3).get(1));

        TandemFeatures.normalise(phrases);

        double loud = IntStream.range(0, 100)
                .mapToDouble(t -> phrases.get(0).get(t, 5))
                .average()
                .orElseThrow();
        double faint = IntStream.range(0, 100)
                .mapToDouble(t -> phrases.get(1).get(t, 5))
                .average()
                .orElseThrow();
        assertThat(loud - faint).isCloseTo(3, within(0.5));
    }

    /** Three phrases of a second each, as a filter bank with its energy. */
    private static List<Features> phrases(IntToDoubleFunction added) {
        Random random = new Random(1);
        int width = TandemFeatures.CHANNELS + 1;
        List<Features> phrases = new ArrayList<>();
        for (int p = 0; p < 3; p++) {
            float[] values = new float[100 * width];
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) (8 + random.nextGaussian() + added.applyAsDouble(i % width));
            }
            phrases.add(new Features(values, width));
        }
        return phrases;
    }
}
