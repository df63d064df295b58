package org.phonarbor.corpus;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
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

    private final Lexicon lexicon;
    private final Map<Word, List<Utterance>> lacking = new TreeMap<>(Comparator.comparing(Word::spelling));
    private final SortedMap<String, Integer> used = new TreeMap<>();
    private final List<String> spellings;

    public LackingWords(Corpus corpus, Lexicon lexicon) {
        this.lexicon = lexicon;
        for (Utterance utterance : corpus.utterances().stream()
                .filter(each -> !Piece.hasNoText(each))
                .toList()) {
            for (Word word : lexicon.wordsOf(utterance.transcript().text())) {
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
        DamerauLevenshteinDistance edits = new DamerauLevenshteinDistance(1);
        return (lacking.size() > FEW_GUESSES
                        ? used.keySet().stream().filter(other -> used.getOrDefault(other, 0) > 2)
                        : spellings.stream())
                .filter(other -> Math.abs(other.length() - typed.length()) <= 1
                        && isAlikeAtAnEnd(typed, other)
                        && edits.apply(typed, other.toLowerCase(Locale.ROOT)) >= 0
                        && !isInflection(typed, other.toLowerCase(Locale.ROOT)))
                .sorted(Comparator.comparing(other -> !used.containsKey(other)))
                .limit(3)
                .toList();
    }

    /** @param unclear whether the unknown words are trained as unclear speech */
    List<Finding> findings(boolean unclear) {
        List<Finding> findings = new ArrayList<>();
        List<Word> commonestFirst = lacking.keySet().stream()
                .sorted(Comparator.comparingInt(word -> -placesOf(word).size()))
                .toList();
        List<Word> guessed = commonestFirst.stream().filter(Word::isKnown).toList();
        if (!guessed.isEmpty()) {
            findings.add(finding(
                    Finding.Kind.GUESSED_WORDS,
                    guessed.get(0),
                    Problem.of(
                            "finding.guessed",
                            guessed.size(),
                            Messages.some(guessed.stream().map(Word::spelling).toList()))));
        }
        for (Word word : guessed) {
            List<String> near = slipsOf(word);
            if (!near.isEmpty()) {
                findings.add(finding(
                        Finding.Kind.MISTYPED_WORD,
                        word,
                        Problem.of(
                                "finding.mistyped",
                                word.spelling(),
                                String.join(", ", near),
                                word.pronunciations().get(0).toString())));
            }
        }
        long comparisons = 0;
        NearMatch.Candidates entries = new NearMatch.Candidates(spellings);
        for (Word word : commonestFirst.stream().filter(each -> !each.isKnown()).toList()) {
            comparisons += spellings.size();
            String hint = comparisons <= MAX_COMPARISONS ? entries.hint(word.spelling()) : "";
            String key = unclear
                    ? "finding.unclearWord"
                    : Spelling.isNumeral(word.spelling()) ? "finding.numeral" : "finding.unknownWord";
            findings.add(finding(
                    unclear ? Finding.Kind.UNCLEAR_WORD : Finding.Kind.UNKNOWN_WORD,
                    word,
                    Problem.of(key, word.spelling(), placesOf(word).size(), hint)));
        }
        return findings;
    }

    private static boolean isAlikeAtAnEnd(String typed, String other) {
        return typed.regionMatches(true, 0, other, 0, 1)
                || typed.regionMatches(true, typed.length() - 1, other, other.length() - 1, 1);
    }

    /** One more letter at the end is as a rule an ending, unless it doubles the last. */
    private static boolean isInflection(String typed, String other) {
        return typed.startsWith(other) && typed.charAt(typed.length() - 1) != other.charAt(other.length() - 1);
    }

    private List<Utterance> placesOf(Word word) {
        return requireNonNull(lacking.get(word));
    }

    private Finding finding(Finding.Kind kind, Word word, Problem problem) {
        Transcript first = placesOf(word).get(0).transcript();
        return new Finding(kind, word.spelling(), problem.at(first.file(), first.line()));
    }
}
