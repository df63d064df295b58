package org.phonarbor.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.phonarbor.feature.Features;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.GaussianBank;
import org.phonarbor.math.Quantiser;
import org.phonarbor.progress.Progress;
import org.phonarbor.testing.RandomModels;

class LbgTest {
    @Test
    void theErrorFallsAsTheCodebookGrows() {
        Lbg lbg = new Lbg(RandomModels.frames(new Random(1), 4000, 3), new float[] {4, 4, 4}, Progress.NONE);
        List<Double> errors = Stream.of(1, 2, 3, 8, 20, 64, 256)
                .map(size -> {
                    List<Lbg.Cell> cells = lbg.cells(size);
                    assertThat(cells).hasSize(size).allMatch(cell -> cell.frames() > 0);
                    return cells.stream().mapToDouble(Lbg.Cell::error).sum() / 4000;
                })
                .toList();
        assertThat(errors).isSortedAccordingTo(Comparator.reverseOrder()).doesNotHaveDuplicates();
        assertThat(errors.get(0)).isCloseTo(3, within(0.1));
    }

    /** Max (1960): the best four levels for a standard normal variable. */
    @Test
    void aNormalVariableGetsItsKnownLevels() {
        List<Lbg.Cell> cells =
                new Lbg(RandomModels.frames(new Random(1), 100_000, 1), new float[] {4}, Progress.NONE).cells(4);
        assertThat(cells.stream().mapToDouble(cell -> cell.spread().mean(0) / 2).toArray())
                .containsExactly(new double[] {-1.51, -0.453, 0.453, 1.51}, within(0.06));
        assertThat(cells.stream().mapToDouble(Lbg.Cell::error).sum() / 100_000).isCloseTo(0.1175, within(0.003));
    }

    @Test
    void fewerDistinctFramesThanCodesLeaveNoError() {
        List<Lbg.Cell> cells =
                new Lbg(new Features(new float[] {1, 1, 5, 5, 9}, 1), new float[] {1}, Progress.NONE).cells(8);
        assertThat(cells).hasSize(8).allMatch(cell -> cell.error() < 1e-6);
    }

    @Test
    void fuzzyMembershipsFollowTheirFormula() {
        Quantiser quantiser = new Quantiser(new GaussianBank(
                new float[] {1, 1, 1},
                List.of(new float[] {9}, new float[] {3}, new float[] {0}),
                Collections.nCopies(3, new float[] {1})));
        FrameBlocks frames = new FrameBlocks();
        new Features(new float[] {1, 3}, 1).readInto(frames);
        int[] codes = new int[2];
        double[] shares = new double[2];
        quantiser.share(frames, 0, 2, codes, shares);
        assertThat(codes).containsExactly(2, 1);
        assertThat(shares).containsExactly(new double[] {0.8, 0.2}, within(1e-5));
        quantiser.share(frames, 1, 2, codes, shares);
        assertThat(shares).containsExactly(new double[] {1, 0}, within(1e-5));
        assertThat(quantiser.codeOf(frames, 1)).isEqualTo(1);
    }
}
