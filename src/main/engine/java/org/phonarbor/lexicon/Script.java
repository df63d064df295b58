package org.phonarbor.lexicon;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A transcript with every way in which it can be read. */
public record Script(List<Passage> passages) {
    /** The label of speech that has no text. */
    public static final String NO_TEXT = "<untranscribed>";

    /** A word of one reading, and the index of its passage. */
    public record Said(Token token, int passage) {}

    /** The pattern of each passage that can be read in several ways, and the rule of each place where one may apply. */
    public List<String> patterns() {
        List<String> patterns = new ArrayList<>();
        for (Passage passage : passages) {
            if (passage.isOpen()) {
                patterns.add(passage.pattern());
            }
            for (Token token : passage.usual()) {
                token.word().pronunciations().stream()
                        .limit(1)
                        .forEach(first -> first.sites().forEach(site -> patterns.add(site.rule())));
            }
        }
        return patterns;
    }

    /**
     * The reading that has some words, as typed or as the dictionary spells them; empty if there is none. Speech with
     * no text may stand anywhere among them, and comes back as an event.
     */
    public Optional<List<Said>> readAs(List<String> words) {
        List<String> written =
                words.stream().filter(word -> !word.equals(NO_TEXT)).toList();
        // For each passage, the numbers of words that those before it can make, and the way that led there.
        List<Map<Integer, List<Token>>> reached = new ArrayList<>(List.of(Map.of(0, List.of())));
        for (Passage passage : passages) {
            Map<Integer, List<Token>> next = new HashMap<>();
            for (int done : reached.get(reached.size() - 1).keySet()) {
                for (Passage.Way way : passage.ways()) {
                    List<Token> own = way.tokens().stream()
                            .filter(token -> !token.typed().equals(NO_TEXT))
                            .toList();
                    if (standAt(own, written, done)) {
                        next.putIfAbsent(done + own.size(), own);
                    }
                }
            }
            reached.add(next);
        }
        if (!reached.get(passages.size()).containsKey(written.size())) {
            return Optional.empty();
        }
        Deque<Said> found = new ArrayDeque<>();
        for (int p = passages.size(); p > 0; p--) {
            List<Token> own = requireNonNull(reached.get(p).get(written.size() - found.size()));
            for (int t = own.size() - 1; t >= 0; t--) {
                found.addFirst(new Said(own.get(t), p - 1));
            }
        }
        List<Said> all = new ArrayList<>();
        for (String word : words) {
            int passage = all.isEmpty() ? 0 : all.get(all.size() - 1).passage;
            all.add(word.equals(NO_TEXT) ? new Said(new Token(word, Word.event(word)), passage) : found.removeFirst());
        }
        return Optional.of(all);
    }

    private static boolean standAt(List<Token> tokens, List<String> words, int first) {
        boolean same = first + tokens.size() <= words.size();
        for (int t = 0; same && t < tokens.size(); t++) {
            String word = words.get(first + t);
            same = word.equals(tokens.get(t).typed())
                    || Lexicon.fold(word)
                            .equals(Lexicon.fold(tokens.get(t).word().spelling()));
        }
        return same;
    }
}
