package org.phonarbor.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.phonarbor.feature.Features;
import org.phonarbor.format.corpus.DictionaryFile;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.lexicon.Lexicon;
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
    void choosesThePronunciationsAndPausesThatHViteChooses() {
        AcousticModel model = MmfReader.read(ReferenceData.htk("bw/in/mono2sp.mmf"));
        Lexicon lexicon =
                DictionaryFile.read(ReferenceData.htk("data/dict"), false).lexicon();
        Map<String, List<String>> aligned = MlfFile.read(ReferenceData.htk("align/words_model.mlf"));
        PronunciationChooser chooser = new PronunciationChooser(model, Beam.UNPRUNED, Progress.NONE);
        assertThat(MlfFile.read(ReferenceData.htk("data/words.mlf")))
                .hasSize(30)
                .allSatisfy((id, words) -> {
                    // HVite also has a pause between the last word and the final silence, which the recipe removes.
                    List<String> expected = new ArrayList<>(aligned.get(id));
                    expected.remove(expected.size() - 2);
                    assertThat(chooser.choose(
                                    lexicon.read(String.join(" ", words)).words(), HtkUtterances.features(id)))
                            .as(id)
                            .contains(expected);
                });
    }
}
