package org.phonarbor.corpus;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Spelling;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;

/** The words of a corpus that its dictionary lacks, whether they could be guessed or not. */
public final class LackingWords {
    /** A search for near matches reads the whole dictionary, so only the commonest unknown words get one. */
    private static final long MAX_COMPARISONS = 5_000_000;

    /** Among more guessed words than this, most are names, and nearly each is one letter from some entry. */
    private static final int FEW_GUESSES = 30;

    private static final int SHORTEST_MISTYPED = 4;

    private final Map<Word, List<Utterance>> lacking = new TreeMap<>(Comparator.comparing(Word::spelling));
    private final SortedMap<String, Integer> used = new TreeMap<>();
    private final List<String> spellings;

    public LackingWords(Corpus corpus, Lexicon lexicon) {

        for (Utterance utterance : corpus.utterances()) {
            String text =
                    Piece.hasNoText(utterance) ? "" : utterance.transcript().text();
            for (Word word : lexicon.wordsOf(text)) {
                if (word.isKnown() && lexicon.doubtOf(word).isEmpty()) {
                    used.merge(word.spelling(), 1, Integer::sum);
                } else {
                    lacking.computeIfAbsent(word, first -> new ArrayList<>()).add(utterance);
                }
            }
        }
        spellings = lacking.isEmpty() ? List.of() : lexicon.listedSpellings();
    }

    /** The entries that a guessed word is probably a slip for: those that are one typing error away. */
    public List<String> slipsOf(Word guessed) {
        String typed = guessed.spelling().toLowerCase(Locale.ROOT);
        if (typed.length() < SHORTEST_MISTYPED
                || Spelling.isNumeral(typed)
                || lacking.getOrDefault(guessed, List.of()).size() > 2) {
            return List.of();
        }
        Stream<String> common = used.keySet().stream().filter(other -> used.getOrDefault(other, 0) > 2);
        return (lacking.size() > FEW_GUESSES ? common : spellings.stream())
                .filter(other -> Math.abs(other.length() - typed.length()) <= 1 && isSlip(typed, other))
                .sorted(Comparator.comparing(other -> !used.containsKey(other)))
                .limit(3)
                .toList();
    }

    /** @param unclear whether the unknown words are trained as unclear speech */
    List<Finding> findings(boolean unclear) {
        List<Finding> findings = new ArrayList<>();
        List<Word> unknown = new ArrayList<>(lacking.keySet());
        unknown.sort(Comparator.comparingInt(word -> -placesOf(word).size()));
        List<Word> guessed = unknown.stream().filter(Word::isKnown).toList();
        unknown.removeIf(Word::isKnown);
        if (!guessed.isEmpty()) {
            String words = Messages.some(Word.spellingsOf(guessed));
            findings.add(
                    finding(Kind.GUESSED_WORDS, guessed.get(0), Problem.of("finding.guessed", guessed.size(), words)));
        }
        for (Word word : guessed) {
            List<String> near = slipsOf(word);
            if (!near.isEmpty()) {
                String phones = word.pronunciations().get(0).toString();
                Problem problem = Problem.of("finding.mistyped", word.spelling(), String.join(", ", near), phones);
                findings.add(finding(Kind.MISTYPED_WORD, word, problem));
            }
        }
        long comparisons = 0;
        NearMatch.Candidates entries = new NearMatch.Candidates(spellings);
        for (Word word : unknown) {
            comparisons += spellings.size();
            String hint = comparisons <= MAX_COMPARISONS ? entries.hint(word.spelling()) : "";
            String key = Spelling.isNumeral(word.spelling()) ? "finding.numeral" : "finding.unknownWord";
            String message = unclear ? "finding.unclearWord" : key;
            Problem problem =
                    Problem.of(message, word.spelling(), placesOf(word).size(), hint);
            findings.add(finding(unclear ? Kind.UNCLEAR_WORD : Kind.UNKNOWN_WORD, word, problem));
        }
        return findings;
    }

    private static boolean isSlip(String typed, String entry) {
        String other = entry.toLowerCase(Locale.ROOT);
        boolean endsAlike = typed.regionMatches(typed.length() - 1, other, other.length() - 1, 1);
        // One more letter at the end is as a rule an ending, unless it doubles the last.
        boolean mayBe = endsAlike || (typed.charAt(0) == other.charAt(0) && !typed.startsWith(other));
        return mayBe && new DamerauLevenshteinDistance(1).apply(typed, other) >= 0;
    }

    private List<Utterance> placesOf(Word word) {
        return requireNonNull(lacking.get(word));
    }

    private Finding finding(Kind kind, Word word, Problem problem) {
        Transcript first = placesOf(word).get(0).transcript();
        return new Finding(kind, word.spelling(), problem.at(first.file(), first.line()));
    }
}
