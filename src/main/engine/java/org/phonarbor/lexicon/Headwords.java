package org.phonarbor.lexicon;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.TextFile;

/**
 * A dictionary's entries as they are written, found by their spelling as it stands or in another letter case or width.
 */
final class Headwords {
    private static final String BETWEEN_PHONES = "\0";
    private static final String BETWEEN_VARIANTS = "\n";

    private static final String BEFORE_PROBABILITY = "\t";

    private final Map<String, Word> exact;

    /** The exact spellings, by their keys. */
    private final Map<String, String> folded;

    private final Map<String, String> turkish;
    private final boolean keepCase;
    private int mostTokens = 1;
    private int longest;
    private volatile @Nullable Set<String> phones;

    Headwords(Collection<Word> words, boolean keepCase) {
        this.keepCase = keepCase;
        exact = new LinkedHashMap<>();
        folded = new HashMap<>();
        turkish = new HashMap<>();
        boolean isTurkish = !keepCase && words.stream().anyMatch(word -> Orthography.isTurkish(word.spelling()));
        Map<String, String> loose = new HashMap<>();
        for (Word word : words) {
            String spelling = word.spelling();
            String key = keyOf(spelling);
            exact.put(spelling, word);
            folded.putIfAbsent(key, spelling);
            if (!Orthography.isAscii(key)) {
                loose.putIfAbsent(loosened(key), spelling);
            }
            if (isTurkish) {
                turkish.putIfAbsent(keyOf(spelling.toLowerCase(Orthography.TURKISH)), spelling);
            }
            mostTokens = spelling.indexOf(' ') < 0
                    ? mostTokens
                    : Math.max(mostTokens, TextFile.fields(spelling).size());
            longest = Math.max(longest, spelling.length());
        }
        loose.forEach(folded::putIfAbsent);
    }

    /** Takes what {@link #writeTo} wrote, and decodes only the words that are asked for. */
    Headwords(DataInput in) throws IOException {
        keepCase = in.readBoolean();
        mostTokens = in.readInt();
        longest = in.readInt();
        exact = readWords(in);
        folded = new PackedMap<>(in, (key, spelling) -> spelling);
        turkish = new PackedMap<>(in, (key, spelling) -> spelling);
        phones = Set.copyOf(new PackedMap<>(in, (phone, nothing) -> nothing).keySet());
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeBoolean(keepCase);
        out.writeInt(mostTokens);
        out.writeInt(longest);
        writeWords(exact, out);
        PackedMap.write(folded, spelling -> spelling, out);
        PackedMap.write(turkish, spelling -> spelling, out);
        PackedMap.write(
                labels().stream().collect(Collectors.toMap(phone -> phone, phone -> "")), nothing -> nothing, out);
    }

    static void writeWords(Map<String, Word> words, DataOutput out) throws IOException {
        Function<Pronunciation, String> variant = each -> String.join(BETWEEN_PHONES, each.labels())
                + (each.probability() < 1 ? BEFORE_PROBABILITY + each.probability() : "");
        Function<Word, String> text =
                word -> word.pronunciations().stream().map(variant).collect(Collectors.joining(BETWEEN_VARIANTS));
        PackedMap.write(words, text, out);
    }

    static Map<String, Word> readWords(DataInput in) throws IOException {
        Function<String, Pronunciation> variant = text -> {
            String[] parts = text.split(BEFORE_PROBABILITY, -1);
            return new Pronunciation(
                    List.of(parts[0].split(BETWEEN_PHONES, -1)), parts.length > 1 ? Double.parseDouble(parts[1]) : 1);
        };
        return new PackedMap<>(in, (spelling, text) -> {
            Stream<String> variants = text.isEmpty() ? Stream.empty() : Stream.of(text.split(BETWEEN_VARIANTS, -1));
            return new Word(spelling, variants.map(variant).toList());
        });
    }

    Optional<Word> find(String token) {
        Word word = exact.get(token);
        if (word != null) {
            return Optional.of(word);
        }
        String key = keyOf(token);
        String spelling = turkish.isEmpty() ? null : turkish.get(keyOf(token.toLowerCase(Orthography.TURKISH)));
        spelling = spelling == null ? folded.get(key) : spelling;
        return Optional.ofNullable(spelling == null ? folded.get(loosened(key)) : spelling)
                .map(exact::get);
    }

    /** Every label of every pronunciation. */
    Set<String> labels() {
        Set<String> known = phones;
        if (known == null) {
            Set<String> found = new HashSet<>();
            exact.values().forEach(word -> word.pronunciations().forEach(variant -> found.addAll(variant.labels())));
            known = Set.copyOf(found);
            phones = known;
        }
        return known;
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
