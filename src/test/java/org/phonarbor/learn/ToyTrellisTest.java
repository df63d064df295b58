package org.phonarbor.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.figure.TrellisPicture;
import org.phonarbor.hmm.FullTrellis;

/** Every cell of the toy against a sum over all sequences of states, one by one. */
class ToyTrellisTest {
    private static final int STATES = 3;

    private double[] stay;
    private double[] chanceOfA;
    private String symbols;

    @ParameterizedTest
    @ValueSource(strings = {"AABBA", "ABA", "ABBBBA", "AAAAA", "BBAAB", "AABBBAA"})
    void equalsTheSumOverAllPaths(String heard) {
        Random random = new Random(heard.hashCode());
        symbols = heard;
        stay = random.ints(STATES, 1, 20).mapToDouble(step -> step / 20.0).toArray();
        chanceOfA = random.ints(STATES, 1, 20).mapToDouble(step -> step / 20.0).toArray();
        Map<String, String> values = new HashMap<>(Map.of("symbols", heard));
        for (int i = 0; i < STATES; i++) {
            values.putAll(Map.of("stay" + (i + 1), "" + stay[i], "emit" + (i + 1), "" + chanceOfA[i]));
        }
        FullTrellis trellis = ((TrellisPicture)
                        TrellisScenes.toy(new Knobs(values)).figure())
                .shown()
                .trellis();
        int length = heard.length();
        double total = sequences(length).mapToDouble(this::whole).sum();

        assertClose(trellis.total(), total);
        assertClose(
                trellis.best(), sequences(length).mapToDouble(this::whole).max().orElseThrow());
        assertClose(
                trellis.best(),
                whole(IntStream.range(0, length).map(t -> trellis.pathAt(t) - 1).toArray()));
        for (int frame = 0; frame < length; frame++) {
            for (int own = 0; own < STATES; own++) {
                int t = frame;
                int state = own;
                double[] arriving = sequences(t + 1)
                        .filter(path -> path[t] == state)
                        .mapToDouble(this::fromTheStart)
                        .toArray();
                assertClose(
                        trellis.value(FullTrellis.Table.FORWARD, t, state + 1),
                        Arrays.stream(arriving).sum());
                assertClose(
                        trellis.value(FullTrellis.Table.VITERBI, t, state + 1),
                        Arrays.stream(arriving).max().orElseThrow());
                assertClose(
                        trellis.value(FullTrellis.Table.BACKWARD, t, state + 1),
                        sequences(length - t)
                                .filter(path -> path[0] == state)
                                .mapToDouble(path -> onward(path, t) * exit(path))
                                .sum());
                assertClose(
                        trellis.value(FullTrellis.Table.POSTERIOR, t, state + 1),
                        sequences(length)
                                        .filter(path -> path[t] == state)
                                        .mapToDouble(this::whole)
                                        .sum()
                                / total);
            }
        }
    }

    @Test
    void aCellShowsItsSum() {
        assertThat(TrellisScenes.toy(new Knobs(Map.of("frame", "3", "state", "2")))
                        .readings())
                .startsWith(
                        "α₃(2) = (α₂(1) × a(1→2) + α₂(2) × a(2→2)) × b₃(2)",
                        "= (0.384 × 0.4 + 0.032 × 0.5) × 0.9 = 0.153");
    }

    private static void assertClose(double logarithm, double expected) {
        assertThat(Math.exp(logarithm)).isCloseTo(expected, within(1e-5 * expected));
    }

    private double whole(int[] path) {
        return fromTheStart(path) * exit(path);
    }

    private double fromTheStart(int[] path) {
        return path[0] == 0 ? emission(0, 0) * onward(path, 0) : 0;
    }

    /** The steps and the symbols after a path's first state, which it is in at frame {@code first}. */
    private double onward(int[] path, int first) {
        double probability = 1;
        for (int i = 1; i < path.length; i++) {
            int from = path[i - 1];
            probability *= (path[i] == from ? stay[from] : path[i] == from + 1 ? 1 - stay[from] : 0)
                    * emission(path[i], first + i);
        }
        return probability;
    }

    private double exit(int[] path) {
        return path[path.length - 1] == STATES - 1 ? 1 - stay[STATES - 1] : 0;
    }

    private double emission(int state, int t) {
        return symbols.charAt(t) == 'A' ? chanceOfA[state] : 1 - chanceOfA[state];
    }

    private static Stream<int[]> sequences(int length) {
        return IntStream.range(0, (int) Math.pow(STATES, length))
                .mapToObj(code -> IntStream.range(0, length)
                        .map(t -> code / (int) Math.pow(STATES, t) % STATES)
                        .toArray());
    }
}
