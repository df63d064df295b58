package org.phonarbor.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.feature.Features;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.format.htk.TreeFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.ForwardPass;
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

class AlignerTest {
    private static final List<Double> UNPRUNED = Beam.UNPRUNED.widths();

    @Property(tries = 80, seed = "1")
    void findsTheBestOfAllPaths(@ForAll long seed) {
        Random random = new Random(seed);
        AcousticModel model = RandomModels.model(random, 2);
        List<String> phones = RandomModels.transcript(random, 2);
        Features frames = RandomModels.frames(random, 7, 2);

        Alignment alignment = new Aligner(model, UNPRUNED, Pauses.NONE, Progress.NONE)
                .align(List.of(new Word("all", List.of(new Pronunciation(phones)))), frames)
                .orElseThrow();

        assertThat(alignment.phones().stream()
                        .flatMap(phone -> phone.states().stream())
                        .flatMap(state -> Collections.nCopies(state.end() - state.start(), state.state()).stream())
                        .toList())
                .isEqualTo(Collections.max(
                                RandomModels.allPaths(model, model.hmms().sequenceFor(phones), frames),
                                Map.Entry.comparingByValue())
                        .getKey());
    }

    @ParameterizedTest
    @CsvSource({
        "words, mono2sp, data/dict, EDGES",
        "words, mono2sp, data/dict, OPTIONAL",
        "phones, mono1, align/phones.dict, NONE"
    })
    void everyStateAndPhoneIsWhereHVitePutsItWithTheSameScore(
            String kind, String modelName, String dictionary, Pauses pauses) {
        Aligner aligner = new Aligner(
                MmfReader.read(ReferenceData.htk("bw/in/" + modelName + ".mmf")),
                List.of(400.0),
                pauses,
                Progress.NONE);
        Lexicon lexicon = DictionaryFile.read(ReferenceData.htk(dictionary)).lexicon();
        Map<String, List<String[]>> states = linesOf(kind + "_state.mlf");
        Map<String, List<String[]>> phones = linesOf(kind + "_model.mlf");

        assertThat(MlfFile.read(ReferenceData.htk("data/" + kind + ".mlf")))
                .hasSize(30)
                .allSatisfy((id, text) -> {
                    List<Alignment.PhoneSpan> ours = aligner.align(
                                    lexicon.wordsOf(String.join(" ", text)), HtkUtterances.features(id))
                            .orElseThrow()
                            .phones();
                    assertThat(ours.stream()
                                    .flatMap(phone -> phone.states().stream())
                                    .map(state -> state.start() * 100_000L + " s" + (state.position() + 2)))
                            .as(id)
                            .containsExactlyElementsOf(states.get(id).stream()
                                    .map(line -> line[0] + " " + line[2])
                                    .toList());
                    assertThat(ours)
                            .zipSatisfy(
                                    phones.get(id).stream()
                                            .filter(line -> !line[0].equals(line[1]))
                                            .toList(),
                                    (phone, line) -> {
                                        assertThat(phone.start() * 100_000L + " "
                                                        + phone.triphone().centre())
                                                .isEqualTo(line[0] + " " + line[2]);
                                        assertThat(phone.score()).isCloseTo(Double.parseDouble(line[3]), within(0.02));
                                    });
                });
    }

    @Test
    void trainingGetsThePronunciationsAndPausesThatHViteChooses() {
        Lexicon lexicon = DictionaryFile.read(ReferenceData.htk("data/dict")).lexicon();
        Map<String, List<String>> aligned = MlfFile.read(ReferenceData.htk("align/words_model.mlf"));
        Aligner aligner =
                new Aligner(MmfReader.read(ReferenceData.htk("bw/in/mono2sp.mmf")), Beam.UNPRUNED, Progress.NONE);

        assertThat(MlfFile.read(ReferenceData.htk("data/words.mlf")))
                .hasSize(30)
                .allSatisfy((id, words) -> {
                    // HVite also has a pause between the last word and the final silence, which the recipe removes.
                    List<String> expected = new ArrayList<>(aligned.get(id));
                    expected.remove(expected.size() - 2);
                    assertThat(aligner.align(lexicon.wordsOf(String.join(" ", words)), HtkUtterances.features(id))
                                    .map(Alignment::labels))
                            .as(id)
                            .contains(expected);
                });
    }

    @Test
    void withTriphonesItFindsTheBestOfEveryWayToSayTheWords() {
        AcousticModel model = TreeFile.read(
                ReferenceData.htk("cluster/tied.tree"),
                HmmList.read(
                        ReferenceData.htk("cluster/tied.list"), MmfReader.read(ReferenceData.htk("cluster/tied.mmf"))));
        List<Word> words =
                DictionaryFile.read(ReferenceData.htk("data/dict")).lexicon().wordsOf("A AND A");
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
        assertThat(ways).hasSize(32);
        for (String id : List.of("an253-fash-b", "cen8-msjm-b", "an115-mdcs2-b")) {
            FrameBlocks frames = new FrameBlocks();
            HtkUtterances.features(id).readInto(frames);
            ForwardPass delta = new ForwardPass(ForwardPass.Combine.MAXIMUM, model, frames, Progress.NONE);
            double best = ways.stream()
                    .mapToDouble(way ->
                            delta.run(StateGraph.chain(model, model.hmms().sequenceFor(way)), Beam.UNPRUNED))
                    .max()
                    .orElseThrow();

            assertThat(new Viterbi(model, frames, Progress.NONE)
                            .bestPath(
                                    new TranscriptGraph(model, Branch.only(words), Pauses.EDGES, false).network(),
                                    UNPRUNED)
                            .orElseThrow()
                            .score())
                    .isCloseTo(best, within(1e-6));
        }
    }

    @Test
    void aBeamThatLeavesNoPathIsWidened() {
        AcousticModel model = MmfReader.read(ReferenceData.htk("bw/in/mono2sp.mmf"));
        List<Word> tooMany =
                DictionaryFile.read(ReferenceData.htk("data/dict")).lexicon().wordsOf("SEVENTEEN SIXTEEN");
        Function<List<Double>, Optional<Alignment>> align =
                widths -> new Aligner(model, widths, Pauses.OPTIONAL, Progress.NONE)
                        .align(tooMany, HtkUtterances.features("an253-fash-b"));

        assertThat(align.apply(List.of(10.0))).isEmpty();
        assertThat(align.apply(List.of(10.0, 1e5)).orElseThrow())
                .returns(true, Alignment::widened)
                .returns(align.apply(UNPRUNED).orElseThrow().words(), Alignment::words);
    }

    @Test
    void anUnknownWordLiesWhereItWouldWithItsPronunciation() {
        Aligner aligner = new Aligner(
                MmfReader.read(ReferenceData.htk("bw/in/mono2sp.mmf")), List.of(400.0), Pauses.OPTIONAL, Progress.NONE);
        Lexicon lexicon = DictionaryFile.read(ReferenceData.htk("data/dict")).lexicon();
        List<Integer> distances = new ArrayList<>();
        MlfFile.read(ReferenceData.htk("data/words.mlf")).forEach((id, text) -> {
            int hidden = text.size() / 2;
            List<Word> words = new ArrayList<>(lexicon.wordsOf(String.join(" ", text)));
            Alignment.WordSpan known = aligner.align(words, HtkUtterances.features(id))
                    .orElseThrow()
                    .words()
                    .get(hidden);
            words.set(hidden, new Word("blank", List.of()));
            Alignment guessed = aligner.align(words, HtkUtterances.features(id)).orElseThrow();

            assertThat(guessed.phones())
                    .filteredOn(phone -> phone.word() == hidden)
                    .map(phone -> phone.triphone().centre())
                    .containsExactly("spn");
            distances.add(Math.abs(guessed.words().get(hidden).start() - known.start()));
            distances.add(Math.abs(guessed.words().get(hidden).end() - known.end()));
        });
        assertThat(distances).filteredOn(frames -> frames <= 5).hasSizeGreaterThan(50);
    }

    private static Map<String, List<String[]>> linesOf(String mlf) {
        return Arrays.stream(TextFile.read(ReferenceData.htk("align/" + mlf)).split("\"\\*/"))
                .skip(1)
                .collect(Collectors.toMap(
                        entry -> entry.substring(0, entry.indexOf('.')),
                        entry -> entry.lines()
                                .filter(line -> line.matches("\\d+ \\d+ .*"))
                                .map(line -> line.split(" "))
                                .toList()));
    }
}
