package org.phonarbor.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.lexicon.ContextRules;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.score.ReferenceLabels.Label;

/**
 * Finds the labels of a reference in the pronunciations of a transcript. Every label must be found, in order. A phone
 * may lack a label only where the reference leaves time unlabelled, or where the language lets a vowel drop. Of the
 * ways to do so, it takes the one that leaves out fewest, agrees with the reference's words, and is most even in pace.
 */
public final class ReferenceMatcher {
    private static final float IMPOSSIBLE = Float.POSITIVE_INFINITY;

    private final List<Arc> arcs = new ArrayList<>();
    private final List<Word> words;
    private final double seconds;
    private final int end;
    private int nodes = 1;

    /** One phone of one pronunciation, from node to node. Arcs are listed after all that lead to them. */
    private record Arc(int from, int to, String phone, String key, int word, boolean mayDrop) {}

    private ReferenceMatcher(
            List<Word> words, Function<Word, List<List<String>>> pronunciations, ContextRules rules, double seconds) {
        this.words = words;
        this.seconds = seconds;
        int before = 0;
        for (int w = 0; w < words.size(); w++) {
            int after = nodes++;
            for (List<String> phones : pronunciations.apply(words.get(w))) {
                int node = before;
                for (int p = 0; p < phones.size(); p++) {
                    int next = p + 1 < phones.size() ? nodes++ : after;
                    String phone = phones.get(p);
                    boolean mayDrop = Phones.isPause(phone)
                            || (p > 0
                                    && rules.mayDrop(phones.get(p - 1), phone, next == after ? "" : phones.get(p + 1)));
                    arcs.add(new Arc(node, next, phone, BoundaryErrors.keyOf(phone), w, mayDrop));
                    node = next;
                }
            }
            before = after;
        }
        end = before;
    }

    /**
     * Matches a reference's phones or, if it has none, its words.
     *
     * @param given the reference's labels without pauses, in seconds from the start of the utterance
     * @return empty if they do not fit
     */
    public static Optional<ReferenceLabels> match(
            Segmentation given, List<Word> words, ContextRules rules, double seconds) {
        if (!given.phones().isEmpty()) {
            Function<Word, List<List<String>>> phones = word ->
                    word.pronunciations().stream().map(Pronunciation::phones).toList();
            return new ReferenceMatcher(words, phones, rules, seconds)
                    .find(given.phones(), given.words())
                    .map(ReferenceLabels::new);
        }
        return new ReferenceMatcher(words, word -> List.of(List.of(word.spelling())), ContextRules.NONE, seconds)
                .find(given.words(), List.of())
                .map(found -> phonesOf(found, words));
    }

    /** A word's times are those of the start of its first phone and the end of its last. */
    private static ReferenceLabels phonesOf(List<Label> placed, List<Word> words) {
        List<Label> labels = new ArrayList<>();
        for (Label word : placed) {
            List<String> phones = words.get(word.word()).pronunciations().get(0).phones();
            for (int p = 0; p < phones.size(); p++) {
                double end = p == phones.size() - 1 ? word.end() : Double.NaN;
                labels.add(new Label(phones.get(p), word.word(), p == 0 ? word.start() : Double.NaN, end));
            }
        }
        return new ReferenceLabels(List.copyOf(labels));
    }

    private Optional<List<Label>> find(List<Segment> labels, List<Segment> givenWords) {
        List<String> keys =
                labels.stream().map(label -> BoundaryErrors.keyOf(label.text())).toList();
        List<String> owners = Segmentation.enclosing(labels, givenWords).stream()
                .map(word -> word.map(found -> Lexicon.fold(found.text())).orElse(""))
                .toList();
        float[][] costs = new float[nodes][labels.size() + 1];
        // The arc that led to each cell: its index plus 1 if it took a label, and the negative of that if not.
        int[][] moves = new int[nodes][labels.size() + 1];
        Arrays.stream(costs).forEach(row -> Arrays.fill(row, IMPOSSIBLE));
        costs[0][0] = 0;
        for (int a = 0; a < arcs.size(); a++) {
            Arc arc = arcs.get(a);
            String word = Lexicon.fold(words.get(arc.word).spelling());
            for (int j = 0; j <= labels.size(); j++) {
                float cost = costs[arc.from][j];
                if (cost + 1 < costs[arc.to][j] && (arc.mayDrop || hasGapBefore(labels, j))) {
                    costs[arc.to][j] = cost + 1;
                    moves[arc.to][j] = -a - 1;
                }
                if (cost < IMPOSSIBLE && j < labels.size() && arc.key.equals(keys.get(j))) {
                    double pace =
                            Math.abs((double) a / arcs.size() - labels.get(j).start() / seconds);
                    float taken = cost
                            + (float) (pace / 10)
                            + (owners.get(j).isEmpty() || owners.get(j).equals(word) ? 0 : 1);
                    if (taken < costs[arc.to][j + 1]) {
                        costs[arc.to][j + 1] = taken;
                        moves[arc.to][j + 1] = a + 1;
                    }
                }
            }
        }
        return costs[end][labels.size()] < IMPOSSIBLE ? Optional.of(traced(moves, labels)) : Optional.empty();
    }

    private List<Label> traced(int[][] moves, List<Segment> labels) {
        List<Label> found = new ArrayList<>();
        int j = labels.size();
        for (int node = end; node != 0; ) {
            int move = moves[node][j];
            Arc arc = arcs.get(Math.abs(move) - 1);
            if (move > 0) {
                Segment label = labels.get(--j);
                found.add(new Label(arc.phone, arc.word, label.start(), label.end()));
            } else if (!arc.mayDrop) {
                found.add(new Label(arc.phone, arc.word, Double.NaN, Double.NaN));
            }
            node = arc.from;
        }
        Collections.reverse(found);
        return found;
    }

    private boolean hasGapBefore(List<Segment> labels, int j) {
        return (j == labels.size() ? seconds : labels.get(j).start())
                        - (j == 0 ? 0 : labels.get(j - 1).end())
                > ReferenceLabels.SLACK_SECONDS;
    }
}
