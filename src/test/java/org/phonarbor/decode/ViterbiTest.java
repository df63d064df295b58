package org.phonarbor.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.phonarbor.feature.Features;
import org.phonarbor.format.corpus.DictionaryFile;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.ForwardPass;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.progress.Progress;
import org.phonarbor.testing.HtkUtterances;
import org.phonarbor.testing.RandomModels;
import org.phonarbor.testing.ReferenceData;

class ViterbiTest {
    @Property(tries = 80, seed = "1")
    void findsTheBestOfAllPaths(@ForAll long seed) {
        Random random = new Random(seed);
        AcousticModel model = RandomModels.model(random, 2);
        List<Hmm> hmms = model.hmms().sequenceFor(RandomModels.transcript(random, 2));
        Features frames = RandomModels.frames(random, 7, 2);
        StateGraph graph = StateGraph.chain(model, hmms);
        int[] path = new Viterbi(model, Progress.NONE)
                .bestPath(graph, frames, Beam.UNPRUNED)
                .orElseThrow();
        assertThat(Arrays.stream(path).map(graph::state).boxed().toList())
                .isEqualTo(Collections.max(RandomModels.allPaths(model, hmms, frames), Map.Entry.comparingByValue())
                        .getKey());
    }

    @Test
    void phoneAndStateBoundariesAreHVites() {
        AcousticModel model = MmfReader.read(ReferenceData.htk("bw/in/mono1.mmf"));
        Aligner aligner = new Aligner(model, Beam.UNPRUNED, Progress.NONE);
        String[] entries =
                TextFile.read(ReferenceData.htk("align/phones_state.mlf")).split("\"\\*/");
        Map<String, List<String>> labels = MlfFile.read(ReferenceData.htk("data/phones.mlf"));
        assertThat(Arrays.stream(entries).skip(1)).hasSize(30).allSatisfy(entry -> {
            String id = entry.substring(0, entry.indexOf('.'));
            List<String> phones = labels.get(id);
            Word whole = new Word("all", List.of(new Pronunciation(phones.subList(1, phones.size() - 1))));
            List<Integer> theirs = entry.lines()
                    .filter(line -> line.matches("\\d+ \\d+ .*"))
                    .map(line -> (int) (Long.parseLong(line.split(" ")[0]) / 100_000))
                    .toList();
            assertThat(aligner.align(List.of(whole), HtkUtterances.features(id))
                            .orElseThrow()
                            .phones())
                    .flatMap(Alignment.PhoneSpan::states)
                    .map(Alignment.StateSpan::start)
                    .as(id)
                    .isEqualTo(theirs);
        });
    }

    @Test
    void withTriphonesTheGraphHoldsEveryWayToSayTheWords() {
        AcousticModel stored = HmmList.read(
                ReferenceData.htk("cluster/tied.list"), MmfReader.read(ReferenceData.htk("cluster/tied.mmf")));
        AcousticModel model = TreeFile.read(ReferenceData.htk("cluster/tied.tree"), stored);
        List<Word> words = DictionaryFile.read(ReferenceData.htk("data/dict"), false)
                .lexicon()
                .read("A AND A")
                .words();
        List<List<String>> ways = List.of(List.of("sil"));
        for (int w = 0; w < words.size(); w++) {
            List<String> pauses = w < words.size() - 1 ? List.of("sp", "sil") : List.of("sil");
            List<Pronunciation> variants = words.get(w).pronunciations();
            ways = ways.stream()
                    .flatMap(way -> variants.stream()
                            .flatMap(variant -> pauses.stream()
                                    .map(pause -> Stream.of(way, variant.phones(), List.of(pause))
                                            .flatMap(List::stream)
                                            .toList())))
                    .toList();
        }
        FrameBlocks frames = new FrameBlocks();
        HtkUtterances.features("an253-fash-b").readInto(frames);
        ForwardPass sum = new ForwardPass(ForwardPass.Combine.SUM, model, frames, Progress.NONE);
        double[] each = ways.stream()
                .mapToDouble(way -> sum.run(StateGraph.chain(model, model.hmms().sequenceFor(way)), Beam.UNPRUNED))
                .toArray();
        assertThat(each).hasSize(32);
        assertThat(sum.run(new TranscriptGraph(model, words).graph(), Beam.UNPRUNED))
                .isCloseTo(RandomModels.logSum(each), within(1e-6));
    }

    @Test
    void choosesThePronunciationsAndPausesThatHViteChooses() {
        AcousticModel model = MmfReader.read(ReferenceData.htk("bw/in/mono2sp.mmf"));
        Lexicon lexicon =
                DictionaryFile.read(ReferenceData.htk("data/dict"), false).lexicon();
        Map<String, List<String>> aligned = MlfFile.read(ReferenceData.htk("align/words_model.mlf"));
        Aligner aligner = new Aligner(model, Beam.UNPRUNED, Progress.NONE);
        assertThat(MlfFile.read(ReferenceData.htk("data/words.mlf")))
                .hasSize(30)
                .allSatisfy((id, words) -> {
                    // HVite also has a pause between the last word and the final silence, which the recipe removes.
                    List<String> expected = new ArrayList<>(aligned.get(id));
                    expected.remove(expected.size() - 2);
                    assertThat(aligner.align(
                                            lexicon.read(String.join(" ", words))
                                                    .words(),
                                            HtkUtterances.features(id))
                                    .map(Alignment::labels))
                            .as(id)
                            .contains(expected);
                });
    }
}
