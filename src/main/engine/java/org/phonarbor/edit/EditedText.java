package org.phonarbor.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.phonarbor.align.WordPairs;
import org.phonarbor.corpus.Segment;
import org.phonarbor.format.praat.Trigraphs;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Script;
import org.phonarbor.lexicon.Token;
import org.phonarbor.lexicon.Word;
import org.phonarbor.project.corrections.CorrectedTexts;

/**
 * Carries a change of an alignment's words over to its text, which keeps its punctuation, and any words that were not
 * aligned.
 */
final class EditedText {
    private EditedText() {}

    /** @param before the words as they were saved; none if the user has written them all */
    static String of(String text, List<Segment> before, List<Segment> now, Lexicon lexicon) {
        List<Token> tokens = lexicon.tokensOf(text);
        List<Segment> typed = new ArrayList<>();
        tokens.forEach(token -> typed.add(new Segment(typed.size(), typed.size() + 1.0, token.typed())));
        UnaryOperator<String> key = label -> Lexicon.fold(String.join(" ", Word.spellingsOf(lexicon.wordsOf(label))));
        List<Segment> spoken =
                now.stream().filter(word -> !word.text().equals(Script.NO_TEXT)).toList();
        if (spoken.isEmpty()
                || spoken.stream()
                        .map(Segment::text)
                        .map(key)
                        .toList()
                        .equals(typed.stream().map(Segment::text).map(key).toList())) {
            return text;
        }
        List<Segment> saved = before.isEmpty() ? typed : before;
        int[] pairs = WordPairs.of(now, saved, before.isEmpty() ? key : Trigraphs::decode);
        int[] tokenOf = WordPairs.of(
                IntStream.range(0, saved.size())
                        .mapToObj(w -> saved.get(w).at(w, w + 1.0, 0))
                        .toList(),
                typed,
                key);
        Map<Integer, String> replacements = new HashMap<>();
        int from = 0;
        List<String> added = new ArrayList<>();
        for (int w = 0; w <= now.size(); w++) {
            int to = w < now.size() ? pairs[w] : saved.size();
            if (to < 0) {
                added.add(now.get(w).text());
            } else {
                replace(from, to, String.join(" ", added), tokenOf, tokens, replacements);
                added.clear();
                from = to + 1;
            }
        }
        String changed = CorrectedTexts.replaced(
                text, lexicon, (index, token) -> replacements.getOrDefault(index, token.typed()));
        return changed.isBlank() || changed.equals(text) ? text : TextFile.spaced(changed);
    }

    /**
     * Puts words in the place of the saved ones from {@code from} to just before {@code to}, or beside their neighbour.
     */
    private static void replace(
            int from, int to, String words, int[] tokenOf, List<Token> tokens, Map<Integer, String> replacements) {
        List<Integer> gone = IntStream.range(from, to)
                .map(w -> tokenOf[w])
                .filter(token -> token >= 0)
                .boxed()
                .toList();
        gone.forEach(token -> replacements.put(token, token.equals(gone.get(0)) ? words : ""));
        if (!gone.isEmpty() || words.isEmpty()) {
            return;
        }
        int left = from > 0 ? tokenOf[from - 1] : -1;
        int right = to < tokenOf.length ? tokenOf[to] : -1;
        // Where the text has something between the neighbours already, the change was made there before.
        if (left >= 0 && (right == left + 1 || (to == tokenOf.length && left == tokens.size() - 1))) {
            replacements.put(
                    left, replacements.getOrDefault(left, tokens.get(left).typed()) + " " + words);
        } else if (from == 0 && right == 0) {
            replacements.put(right, words + " " + tokens.get(right).typed());
        }
    }
}
