package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Beam;
import org.phonarbor.hmm.GraphBuilder;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;

/**
 * Finds which pronunciation of each word was spoken, and after which words there is a real silence, by aligning all the
 * alternatives with monophones. Each thread needs its own.
 */
public final class PronunciationChooser {
    private final AcousticModel model;
    private final Beam beam;
    private final Viterbi viterbi;

    /** A run of phones that the path may take, known by the unit of its first phone. */
    private record Alternative(int unit, List<String> phones) {}

    public PronunciationChooser(AcousticModel monophones, Beam beam, Progress progress) {
        model = monophones;
        this.beam = beam;
        viterbi = new Viterbi(monophones, progress);
    }

    /** The phones before any choice is made: each word's first pronunciation, between two silences. */
    public static List<String> firstPronunciations(List<Word> words, boolean shortPauses) {
        List<String> phones = new ArrayList<>(List.of(Phones.SILENCE));
        for (Word word : words) {
            phones.addAll(word.pronunciations().get(0).phones());
            if (shortPauses) {
                phones.add(Phones.SHORT_PAUSE);
            }
        }
        phones.add(Phones.SILENCE);
        return phones;
    }

    /** The phones of the best path, with a short pause or a silence between words; nothing if no path fits. */
    public Optional<List<String>> choose(List<Word> words, FrameSource frames) {
        GraphBuilder builder = new GraphBuilder(model);
        List<List<Alternative>> slots = new ArrayList<>();
        List<List<String>> silence = List.of(List.of(Phones.SILENCE));
        List<List<String>> pauses = List.of(List.of(Phones.SHORT_PAUSE), List.of(Phones.SILENCE));
        GraphBuilder.Frontier frontier = addSlot(builder, builder.start(), silence, slots);
        for (int w = 0; w < words.size(); w++) {
            frontier = addSlot(
                    builder,
                    frontier,
                    words.get(w).pronunciations().stream()
                            .map(Pronunciation::phones)
                            .toList(),
                    slots);
            frontier = addSlot(builder, frontier, w < words.size() - 1 ? pauses : silence, slots);
        }
        StateGraph graph = builder.finish(frontier);
        return viterbi.bestPath(graph, frames, beam).map(path -> {
            BitSet visited = new BitSet();
            Arrays.stream(path).forEach(node -> visited.set(graph.unit(node)));
            // A skipped short pause leaves no trace in the path; it is its slot's first alternative.
            return slots.stream()
                    .flatMap(slot -> slot.stream()
                            .filter(alternative -> visited.get(alternative.unit()))
                            .findFirst()
                            .orElse(slot.get(0))
                            .phones()
                            .stream())
                    .toList();
        });
    }

    private GraphBuilder.Frontier addSlot(
            GraphBuilder builder,
            GraphBuilder.Frontier before,
            List<List<String>> choices,
            List<List<Alternative>> slots) {
        List<Alternative> slot = new ArrayList<>();
        List<GraphBuilder.Frontier> ends = new ArrayList<>();
        for (List<String> phones : choices) {
            slot.add(new Alternative(builder.nextUnit(), phones));
            GraphBuilder.Frontier frontier = before;
            for (String phone : phones) {
                frontier = builder.append(frontier, model.hmms().get(Triphone.monophone(phone)));
            }
            ends.add(frontier);
        }
        slots.add(slot);
        return ends.stream().reduce(GraphBuilder.Frontier::or).orElseThrow();
    }
}
