package org.phonarbor.project.corrections;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.phonarbor.align.WordPairs;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.TextFile;

/**
 * Keeps the speakers of a text that names several when the text is corrected. A new word is that of the speaker before
 * it.
 */
final class CorrectedTurns {
    private CorrectedTurns() {}

    static Utterance withText(Utterance utterance, String text) {
        Transcript old = utterance.transcript();
        if (!old.hasSeveralSpeakers()) {
            return utterance.withText(text);
        }
        List<Segment> before = new ArrayList<>();
        List<Integer> turnOf = new ArrayList<>();
        for (int turn = 0; turn < old.turns().size(); turn++) {
            for (String word : TextFile.fields(old.turns().get(turn).text())) {
                before.add(new Segment(before.size(), before.size() + 1.0, word));
                turnOf.add(turn);
            }
        }
        List<Segment> now = new ArrayList<>();
        TextFile.fields(text).forEach(word -> now.add(new Segment(now.size(), now.size() + 1.0, word)));
        int[] pairs = WordPairs.of(now, before, UnaryOperator.identity());
        SortedMap<Integer, String> texts = new TreeMap<>();
        int reached = -1;
        for (int w = 0; w < now.size() && !before.isEmpty(); w++) {
            // A word that stands in for another is that one's speaker's.
            int next = w;
            while (next < now.size() && pairs[next] < 0) {
                next++;
            }
            int limit = next < now.size() ? pairs[next] : before.size();
            reached = pairs[w] >= 0 ? pairs[w] : Math.min(reached + 1, limit - 1);
            texts.merge(turnOf.get(Math.max(0, reached)), now.get(w).text(), (earlier, word) -> earlier + " " + word);
        }
        List<Transcript.Turn> turns = new ArrayList<>();
        texts.forEach((turn, words) ->
                turns.add(new Transcript.Turn(old.turns().get(turn).speaker(), words)));
        return utterance.with(new Transcript(text, old.file(), old.line(), old.tier(), List.copyOf(turns)));
    }
}
