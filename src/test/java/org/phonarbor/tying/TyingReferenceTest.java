package org.phonarbor.tying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.QuestionFile;
import org.phonarbor.format.htk.StatsFile;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.Table;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Question;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.ReferenceData;

/** Trees against HHEd's, on the same untied model and statistics. */
class TyingReferenceTest {

    @ParameterizedTest
    @CsvSource({"cluster-excerpt, 274, 86", "cluster, 1456, 401"})
    void theTreesAt350GiveHHEdsStatesUnderHHEdsNames(String folder, int triphones, int hmms) {
        AcousticModel ours = Untied.in(folder).tiedAt350();
        AcousticModel theirs = HmmList.read(
                ReferenceData.htk(folder + "/tied.list"), MmfReader.read(ReferenceData.htk(folder + "/tied.mmf")));

        assertThat(tiedStateNames(ours)).hasSize(triphones).isEqualTo(tiedStateNames(theirs));
        assertThat(new HashSet<>(ours.hmms().named().values())).hasSize(hmms);
        ModelAssertions.assertClose(ours, theirs, 1e-3);
    }

    @Test
    void unseenTriphonesGetTheStatesThatHHEdGivesThem() {
        AcousticModel ours = Untied.in("cluster").tiedAt350();
        AcousticModel theirs = HmmList.read(
                ReferenceData.htk("cluster/all.list.gz"), MmfReader.read(ReferenceData.htk("cluster/all.mmf.gz")));
        assertThat(tiedStateNames(ours.withHmms(ours.hmms().withEveryTriphone())))
                .hasSize(33 * 34 * 34)
                .isEqualTo(tiedStateNames(theirs));
    }

    @Test
    void hhedsTreeFileLeadsToTheSameStates() {
        AcousticModel theirs = TreeFile.read(
                ReferenceData.htk("cluster/tied.tree"),
                HmmList.read(
                        ReferenceData.htk("cluster/tied.list"), MmfReader.read(ReferenceData.htk("cluster/tied.mmf"))));
        AcousticModel all = HmmList.read(
                ReferenceData.htk("cluster/all.list.gz"), MmfReader.read(ReferenceData.htk("cluster/all.mmf.gz")));
        assertThat(tiedStateNames(theirs.withHmms(theirs.hmms().withEveryTriphone())))
                .isEqualTo(tiedStateNames(all));
    }

    @Test
    void stateCountsAreWithinOneOfHHEds() {
        List<Table.Row> rows = Table.read(ReferenceData.htk("cluster/state_counts.tsv"), List.of("tb", "tied_states"))
                .rows();
        assertThat(rows).hasSize(18);
        Untied untied = Untied.in("cluster");
        for (String limit : List.of("100", "none")) {
            Forest merging = untied.grow(limit.equals("none") ? 0 : 100, true);
            Forest plain = untied.grow(limit.equals("none") ? 0 : 100, false);
            assertThat(rows)
                    .filteredOn(row -> row.get("outlier_threshold").equals(limit))
                    .allSatisfy(row -> {
                        double threshold = Double.parseDouble(row.get("tb"));
                        assertThat(merging.stateCount(threshold))
                                .isCloseTo(Integer.parseInt(row.get("tied_states")), within(1));
                        assertThat(plain.stateCount(threshold))
                                .isCloseTo(Integer.parseInt(row.get("tied_states_without_merge")), within(1));
                    });
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {99, 150, 341, 500, 800})
    void aTargetCountIsMet(int target) {
        Forest forest = Untied.in("cluster").grow(100, true);
        assertThat(forest.stateCount(forest.thresholdFor(target))).isCloseTo(target, within(1));
    }

    @Test
    void clusteringTheMonophonesFindsPhoneticClasses() {
        Untied untied = Untied.in("cluster");
        List<Set<String>> classes = ClusteredQuestions.from(untied.model, untied.occupancy).stream()
                .map(question -> question.phones(Question.Side.LEFT))
                .toList();
        assertThat(classes)
                .anyMatch(members -> members.size() <= 4 && members.containsAll(Set.of("s", "z")))
                .anyMatch(members -> members.size() <= 4 && members.containsAll(Set.of("m", "n")));
    }

    private record Untied(AcousticModel model, float[] occupancy) {
        static Untied in(String folder) {
            AcousticModel model = MmfReader.read(ReferenceData.htk(folder + "/untied.mmf.gz"));
            return new Untied(model, StatsFile.read(ReferenceData.htk(folder + "/untied.stats"), model));
        }

        Forest grow(double minOccupancy, boolean merge) {
            List<Question> questions = QuestionFile.read(ReferenceData.htk("cluster/cluster.hed"));
            TreeRules rules = new TreeRules(questions, Criterion.GAIN, minOccupancy, merge);
            return Forest.grow(model, occupancy, rules, new Workers(2), Progress.NONE);
        }

        AcousticModel tiedAt350() {
            return TiedModel.build(model, grow(100, true), 350);
        }
    }

    private static Map<String, List<String>> tiedStateNames(AcousticModel model) {
        return model.hmms().named().entrySet().stream()
                .filter(named -> !Phones.isPause(named.getKey()))
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        named -> IntStream.range(0, 3)
                                .mapToObj(position -> model.stateOf(named.getValue(), position)
                                        .name())
                                .toList()));
    }
}
