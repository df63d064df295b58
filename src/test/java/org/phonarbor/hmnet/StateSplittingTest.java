package org.phonarbor.hmnet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.train.FlatStart;

/** Growth on frames from a known network: a's first state depends on its left neighbour, and b has four states. */
class StateSplittingTest {
    private static final List<String> PHONES = List.of("a", "b", "c", "d", "unseen");

    private final Random random = new Random(1);
    private final AcousticModel monophones = FlatStart.model(
            Stream.concat(PHONES.stream(), Stream.of("sil")).toList(),
            new Gaussian(new float[2], new float[] {1, 1}),
            0.01,
            "USER");
    private final List<SpokenPhone> speech = IntStream.range(0, 1200)
            .mapToObj(i -> spoken(i % 2 == 0 ? "a" : "b"))
            .toList();

    @Test
    void theContextualAndTheTemporalSplitComeFirst() {
        StateSplitting.Result grown = grow(17, 1);

        assertThat(grown.net().statesOf("a", 2))
                .filteredOn(state -> state.from() == 0)
                .map(NetState::lefts)
                .containsExactlyInAnyOrder(Set.of("c"), Set.of("a", "b", "d", "unseen", "sil"));
        assertThat(grown.net().statesOf("b", 2)).map(NetState::from).containsExactly(0.0, 1.0, 1.5, 2.0);
        assertThat(meansOf(grown.model(), "c-a+d")).containsExactly(-6L, 4L, 8L);
        assertThat(meansOf(grown.model(), "unseen-a+unseen"))
                .as("it follows the heavier side")
                .containsExactly(0L, 4L, 8L);
        assertThat(meansOf(grown.model(), "d-b+unseen")).containsExactly(0L, 5L, 10L, 15L);
    }

    @Test
    void noSplitLowersTheLikelihoodAndEveryTriphoneKeepsOnePath() {
        HmNet net = grow(40, 1).net();

        assertThat(net.stateCount(net.splits())).isEqualTo(40);
        assertThat(net.history())
                .filteredOn(state -> state.born() > 0)
                .allSatisfy(state -> assertThat(state.gain()).isPositive());
        for (String left : PHONES) {
            for (String right : PHONES) {
                List<NetState> path = net.statesOf("b", net.splits()).stream()
                        .filter(state -> state.accepts(new Triphone(left, "b", right)))
                        .toList();
                assertThat(path.stream()
                                .mapToDouble(state -> state.to() - state.from())
                                .sum())
                        .isEqualTo(3);
                assertThat(path).hasSizeLessThanOrEqualTo(4);
            }
        }
        assertThat(grow(40, 2).net()).as("with two threads").isEqualTo(net);
    }

    private StateSplitting.Result grow(int states, int threads) {
        return StateSplitting.grow(monophones, speech, states, 20, new Workers(threads), Progress.NONE);
    }

    private static List<Long> meansOf(AcousticModel model, String triphone) {
        Hmm hmm = model.hmms().get(triphone);
        return IntStream.range(0, hmm.length())
                .mapToObj(position -> Math.round((double) model.stateOf(hmm, position)
                        .components()
                        .get(0)
                        .gaussian()
                        .mean(0)))
                .toList();
    }

    /** The monophone's middle state starts with two of b's four. */
    private SpokenPhone spoken(String phone) {
        Triphone triphone = new Triphone(PHONES.get(random.nextInt(4)), phone, PHONES.get(random.nextInt(4)));
        int[] means = phone.equals("b")
                ? new int[] {0, 5, 10, 15}
                : new int[] {triphone.left().equals("c") ? -6 : 0, 4, 8};
        List<float[]> frames = new ArrayList<>();
        int[] ends = new int[means.length];
        for (int state = 0; state < means.length; state++) {
            do {
                frames.add(new float[] {(float) (means[state] + random.nextGaussian()), (float) random.nextGaussian()});
            } while (random.nextDouble() < 0.6);
            ends[state] = frames.size();
        }
        return new SpokenPhone(
                triphone, frames.toArray(float[][]::new), new int[] {0, ends[0], ends[ends.length - 2], frames.size()});
    }
}
