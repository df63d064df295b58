package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.GraphBuilder;
import org.phonarbor.hmm.GraphBuilder.Frontier;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.lexicon.Word;

/**
 * Every way to say a transcript: each pronunciation of each word, with a short pause or a silence between words and
 * silence at both ends. With triphones, a phone at the edge of a word is there once for each neighbour that it may
 * have.
 */
final class TranscriptGraph {
    private static final int NO_WORD = -1;

    private final HmmSet hmms;
    private final GraphBuilder builder;
    private final List<Unit> units = new ArrayList<>();
    private final StateGraph graph;

    /** One HMM of the graph, with the node of its first state. */
    record Unit(String phone, int word, int firstNode) {}

    /** The paths at a boundary between two phones, which have already committed to the second. */
    private record Boundary(String left, String right) {}

    TranscriptGraph(AcousticModel model, List<Word> words) {
        hmms = model.hmms();
        builder = new GraphBuilder(model);
        Frontier silence = append(builder.start(), Triphone.monophone(Phones.SILENCE), NO_WORD);
        Map<Boundary, Frontier> open = new LinkedHashMap<>();
        for (int w = 0; w < words.size(); w++) {
            for (String first : firstPhones(words.get(w))) {
                open.merge(new Boundary(context(Phones.SILENCE), first), silence, Frontier::or);
            }
            Set<String> next = w + 1 < words.size() ? firstPhones(words.get(w + 1)) : Set.of();
            Map<Boundary, Frontier> ends = addWord(open, words.get(w), w, next);
            open = new LinkedHashMap<>();
            for (Map.Entry<Boundary, Frontier> end : ends.entrySet()) {
                if (next.contains(end.getKey().right())) {
                    open.put(end.getKey(), shortPause(end.getValue()));
                }
            }
            Frontier beforeSilence = ends.entrySet().stream()
                    .filter(end -> end.getKey().right().equals(context(Phones.SILENCE)))
                    .map(Map.Entry::getValue)
                    .reduce(Frontier::or)
                    .orElseThrow();
            silence = append(beforeSilence, Triphone.monophone(Phones.SILENCE), NO_WORD);
        }
        graph = builder.finish(silence);
    }

    StateGraph graph() {
        return graph;
    }

    Unit unitOf(int node) {
        return units.get(graph.unit(node));
    }

    private Map<Boundary, Frontier> addWord(Map<Boundary, Frontier> before, Word word, int index, Set<String> next) {
        Set<String> afterWord = new LinkedHashSet<>(next);
        afterWord.add(context(Phones.SILENCE));
        Map<Boundary, Frontier> ends = new LinkedHashMap<>();
        for (Pronunciation variant : word.pronunciations()) {
            List<String> phones = variant.phones();
            Map<Boundary, Frontier> open = before;
            for (int p = 0; p < phones.size(); p++) {
                open = addPhone(
                        open,
                        phones.get(p),
                        index,
                        p + 1 < phones.size() ? Set.of(context(phones.get(p + 1))) : afterWord);
            }
            open.forEach((boundary, frontier) -> ends.merge(boundary, frontier, Frontier::or));
        }
        return ends;
    }

    private Map<Boundary, Frontier> addPhone(
            Map<Boundary, Frontier> before, String phone, int word, Set<String> rights) {
        Map<Boundary, Frontier> after = new LinkedHashMap<>();
        before.forEach((boundary, frontier) -> {
            for (String right : boundary.right().equals(context(phone)) ? rights : Set.<String>of()) {
                Triphone triphone =
                        Phones.isPause(phone) ? Triphone.monophone(phone) : new Triphone(boundary.left(), phone, right);
                after.merge(new Boundary(context(phone), right), append(frontier, triphone, word), Frontier::or);
            }
        });
        return after;
    }

    private Frontier shortPause(Frontier before) {
        return hmms.phones().contains(Phones.SHORT_PAUSE)
                ? append(before, Triphone.monophone(Phones.SHORT_PAUSE), NO_WORD)
                : before;
    }

    private Frontier append(Frontier before, Triphone triphone, int word) {
        units.add(new Unit(triphone.centre(), word, builder.nextNode()));
        return builder.append(before, hmms.get(triphone));
    }

    private Set<String> firstPhones(Word word) {
        return word.pronunciations().stream()
                .map(variant -> context(variant.phones().get(0)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** For monophones all contexts are alike, and the graph needs each phone only once. */
    private String context(String phone) {
        return hmms.isContextDependent() ? phone : "";
    }
}
