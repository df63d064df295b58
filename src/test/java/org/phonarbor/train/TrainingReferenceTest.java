package org.phonarbor.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.feature.Features;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.StatsFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.testing.HtkUtterances;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.ReferenceData;

/** Single steps of training against HCompV, HERest and HHEd. */
class TrainingReferenceTest {
    @ParameterizedTest
    @CsvSource({
        "mono1_exact, bw/in/mono1.mmf, phones.mlf, out.mmf, 3",
        "mono1sp_exact, bw/in/mono1sp.mmf, phones_sp.mlf, out.mmf, 3",
        "mono2sp_exact, bw/in/mono2sp.mmf, phones_sp.mlf, out.mmf, 3",
        "split2_exact, bw/mu2/out.mmf, phones_sp.mlf, out.mmf, 3",
        "tied_exact, cluster/tied.mmf, tri.mlf, out.mmf.gz, 1"
    })
    void anUnprunedStepMatchesHERest(String name, String input, String labels, String output, int minExamples) {
        AcousticModel stored = MmfReader.read(ReferenceData.htk(input));
        AcousticModel model =
                name.startsWith("tied") ? HmmList.read(ReferenceData.htk("cluster/tied.list"), stored) : stored;
        Statistics statistics = new BaumWelch(Pruning.NONE, new Workers(2))
                .gather(model, HtkUtterances.examples(model, labels), Progress.NONE);
        assertThat(statistics.likelihood().frames()).isEqualTo(8100);
        assertThat(statistics.likelihood().perFrame()).isCloseTo(likelihoodOf(name), within(1e-4));
        float[] occupancy = StatsFile.read(ReferenceData.htk("bw/" + name + "/stats"), model);
        assertThat(IntStream.range(0, occupancy.length))
                .allSatisfy(state -> assertThat(statistics.occupancy(state)).isCloseTo(occupancy[state], within(0.01)));
        ModelAssertions.assertClose(
                Reestimation.update(model, statistics, minExamples).model(),
                MmfReader.read(ReferenceData.htk("bw/" + name + "/" + output)),
                1e-3);
    }

    @Test
    void theDefaultPruningChangesNextToNothing() {
        AcousticModel model = MmfReader.read(ReferenceData.htk("bw/in/mono1sp.mmf"));
        Statistics statistics = new BaumWelch(TrainingOptions.pruning(Preset.STANDARD.settings()), new Workers(2))
                .gather(model, HtkUtterances.examples(model, "phones_sp.mlf"), Progress.NONE);
        assertThat(statistics.likelihood().perFrame()).isCloseTo(likelihoodOf("mono1sp_exact"), within(1e-4));
        ModelAssertions.assertClose(
                Reestimation.update(model, statistics, 3).model(),
                MmfReader.read(ReferenceData.htk("bw/mono1sp_exact/out.mmf")),
                1e-3);
    }

    @ParameterizedTest
    @CsvSource({"mono1sp, 2", "mono2sp, 5"})
    void splittingMatchesHHEd(String input, int gaussians) {
        AcousticModel split =
                MixtureSplitting.upTo(MmfReader.read(ReferenceData.htk("bw/in/" + input + ".mmf")), gaussians);
        ModelAssertions.assertClose(split, MmfReader.read(ReferenceData.htk("bw/mu" + gaussians + "/out.mmf")), 1e-5);
    }

    @Test
    void theFlatStartMatchesHCompV() {
        List<Features> speech = MlfFile.read(ReferenceData.htk("data/words.mlf")).keySet().stream()
                .map(HtkUtterances::features)
                .toList();
        AcousticModel model = FlatStart.model(
                List.of("proto"), FlatStart.globalGaussian(speech, 25, Progress.NONE), 0.01, "MFCC_E_D_N_Z");
        ModelAssertions.assertClose(model, MmfReader.read(ReferenceData.htk("bw/flat/proto")), 1e-4);
        List<String> floor = TextFile.fields(
                TextFile.lines(ReferenceData.htk("bw/flat/vFloors")).get(2));
        assertThat(IntStream.range(0, 25))
                .allSatisfy(d ->
                        assertThat(model.floorOf(d)).isCloseTo(Float.parseFloat(floor.get(d)), withinPercentage(0.01)));
    }

    private static double likelihoodOf(String name) {
        return Table.read(ReferenceData.htk("bw/avg_logprob.tsv"), List.of("case", "frames")).rows().stream()
                .filter(row -> row.get("case").equals(name))
                .mapToDouble(row -> Double.parseDouble(row.get("avg_log_prob_per_frame")))
                .findFirst()
                .orElseThrow();
    }
}
