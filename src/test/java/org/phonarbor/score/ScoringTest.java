package org.phonarbor.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.corpus.Segment;
import org.phonarbor.format.nist.TrnFile;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.TestFiles;

class ScoringTest {
    @Test
    void countsAreSclitesEvenWhereAlignmentsTie(@TempDir Path folder) throws IOException, InterruptedException {
        Random random = new Random(1);
        IntFunction<List<String>> sentence = least -> random.ints(least + random.nextInt(12), 0, 4)
                .mapToObj(word -> "w" + word)
                .toList();
        Map<String, List<String>> said = new TreeMap<>();
        Map<String, List<String>> heard = new TreeMap<>();
        Map<String, ErrorCounts> ours = new TreeMap<>();
        for (int i = 0; i < 3000; i++) {
            String id = "s-" + i;
            said.put(id, sentence.apply(1));
            heard.put(id, sentence.apply(0));
            ours.put(id, ErrorCounts.of(Edit.between(said.get(id), heard.get(id))));
        }

        assertThat(Programs.sclite(
                        TestFiles.text(folder.resolve("said.trn"), TrnFile.toText(said)),
                        TestFiles.text(folder.resolve("heard.trn"), TrnFile.toText(heard))))
                .isEqualTo(ours);
    }

    @Test
    void withNoErrorsTheIntervalIsWilsons() {
        ErrorRate rate = ErrorRate.of(Collections.nCopies(100, new ErrorCounts(1, 0, 0, 0)));

        assertThat(rate.low()).isCloseTo(0, within(1e-9));
        assertThat(rate.high()).isCloseTo(100 * 3.8415 / 103.8415, within(1e-3));
    }

    @Test
    void theIntervalCoversTheTrueRateWhenErrorsCluster() {
        Random random = new Random(1);
        // One utterance in five goes wholly wrong.
        long covered = Stream.generate(() -> ErrorRate.of(random.doubles(150)
                        .mapToObj(luck -> luck < 0.2 ? new ErrorCounts(0, 8, 0, 0) : new ErrorCounts(8, 0, 0, 0))
                        .toList()))
                .limit(1000)
                .filter(rate -> rate.low() <= 20 && 20 <= rate.high())
                .count();

        assertThat(covered).isBetween(930L, 975L);
    }

    @Test
    void eachBoundaryCountsOnceAndAPhoneWithoutCounterpartNotAtAll() {
        List<Segment> reference = List.of(
                new Segment(0, 0.1, "sil"),
                new Segment(0.1, 0.2, "K"),
                new Segment(0.2, 0.3, "AE1"),
                new Segment(0.3, 0.4, "T"),
                new Segment(0.6, 0.7, "AH0"));
        List<Segment> aligned = List.of(
                new Segment(0.11, 0.18, "k"),
                new Segment(0.18, 0.3, "ae"),
                new Segment(0.3, 0.46, "t"),
                new Segment(0.46, 0.6, "sp"),
                new Segment(0.6, 0.7, "ey"));

        BoundaryErrors errors = BoundaryErrors.between(reference, aligned);

        assertThat(errors.offsets())
                .map(offset -> offset.label() + " " + Math.round(offset.milliseconds()))
                .containsExactly("k 10", "ae -20", "t 0", "t 60");
        assertThat(errors.unmatched()).isOne();
        assertThat(errors.meanMs()).isCloseTo(22.5, within(1e-9));
        assertThat(errors.medianMs()).isCloseTo(15, within(1e-9));
        assertThat(BoundaryErrors.TOLERANCES_MS).map(errors::percentWithin).containsExactly(50.0, 75.0, 75.0, 75.0);
        assertThat(errors.byLabel().get("t").meanMs()).isCloseTo(30, within(1e-9));
    }
}
