package org.phonarbor.train;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.Slice;
import org.phonarbor.hmm.State;

class MixtureSplittingTest {
    private static final Gaussian UNIT = Gaussian.of(1, d -> 0, d -> 1);

    @Test
    void aTiedMixtureIsRefused() {
        Codebook codebook = new Codebook("shared", Slice.whole(1), List.of(UNIT));

        assertRefused(List.of(Mixture.over(codebook, 1, new float[] {1})));
    }

    @Test
    void severalStreamsAreRefused() {
        List<State.Component> one = List.of(new State.Component(1, UNIT));

        assertRefused(
                List.of(Mixture.of(new Slice(List.of(0), 2), 1, one), Mixture.of(new Slice(List.of(1), 2), 1, one)));
    }

    private static void assertRefused(List<Mixture> streams) {
        AcousticModel flat = FlatStart.model(List.of("a"), UNIT, 0.01, "USER");
        AcousticModel model =
                flat.withParameters(Collections.nCopies(3, State.ofStreams("a_s2", streams)), flat.matrices());

        assertThatThrownBy(() -> MixtureSplitting.upTo(model, 2))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("a_s2");
    }
}
