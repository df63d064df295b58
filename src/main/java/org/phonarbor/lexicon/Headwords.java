package org.phonarbor.lexicon;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.phonarbor.io.TextFile;

/** A dictionary's entries, found by their spelling as it stands or in another letter case or width. */
final class Headwords {
    private final Map<String, Word> exact = new LinkedHashMap<>();
    private final Map<String, Word> folded = new HashMap<>();
    private final Map<String, Word> turkish = new HashMap<>();
    private final boolean keepCase;
    private int mostTokens = 1;
    private int longest;

    Headwords(Collection<Word> words, boolean keepCase) {
        this.keepCase = keepCase;
        boolean isTurkish = !keepCase && words.stream().anyMatch(word -> Orthography.isTurkish(word.spelling()));
        Map<String, Word> loose = new HashMap<>();
        for (Word word : words) {
            String spelling = word.spelling();
            String key = keyOf(spelling);
            exact.put(spelling, word);
            folded.putIfAbsent(key, word);
            if (!Orthography.isAscii(key)) {
                loose.putIfAbsent(loosened(key), word);
            }
            if (isTurkish) {
                turkish.putIfAbsent(keyOf(spelling.toLowerCase(Orthography.TURKISH)), word);
            }
            mostTokens = spelling.indexOf(' ') < 0
                    ? mostTokens
                    : Math.max(mostTokens, TextFile.fields(spelling).size());
            longest = Math.max(longest, spelling.length());
        }
        loose.forEach(folded::putIfAbsent);
    }

    Optional<Word> find(String token) {
        Word word = exact.get(token);
        if (word == null && !turkish.isEmpty()) {
            word = turkish.get(keyOf(token.toLowerCase(Orthography.TURKISH)));
        }
        if (word != null) {
            return Optional.of(word);
        }
        String key = keyOf(token);
        return Optional.ofNullable(folded.get(key)).or(() -> Optional.ofNullable(folded.get(loosened(key))));
    }

    /** By their exact spelling, in the dictionary's order. */
    Map<String, Word> all() {
        return Collections.unmodifiableMap(exact);
    }

    /** The most tokens in a headword that has spaces. */
    int mostTokens() {
        return mostTokens;
    }

    /** The length of the longest headword. */
    int longest() {
        return longest;
    }

    String keyOf(String token) {
        return keepCase ? plain(token) : Lexicon.fold(token);
    }

    /** A token with its character widths and apostrophes normalised. */
    static String plain(String token) {
        return Normalizer.normalize(Orthography.visible(token), Normalizer.Form.NFKC)
                .replace('’', '\'')
                .replace('‘', '\'');
    }

    /** Capitals have no ß and no final ς, and joiners are typed or left out at will. */
    private static String loosened(String key) {
        return key.replace("ß", "ss").replace('ς', 'σ').replace("\u200c", "").replace("\u200d", "");
    }
}
