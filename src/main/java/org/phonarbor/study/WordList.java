package org.phonarbor.study;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;

/** The words of a project's texts, with their pronunciations. */
public final class WordList {
    private WordList() {}

    /** Where a word's pronunciations come from. */
    public enum Source {
        MISSING,
        ADDED,
        KNOWN
    }

    /** A word, and how often it occurs. One that is read in several ways has a row for each. */
    public record Row(Word word, long count, Source source) {
        public String pronunciations() {
            return word.pronunciations().stream().map(Pronunciation::toString).collect(Collectors.joining("  |  "));
        }
    }

    /** The missing words first, and then the commonest. {@code elsewhere} adds some from another corpus. */
    public static List<Row> of(Variant variant, Map<String, Long> elsewhere) {
        Lexicon lexicon = variant.inputs().lexicon();
        UnaryOperator<Word> entry = word -> lexicon.find(word.spelling()).orElse(word);
        Map<Word, Long> counts = variant.inputs().corpus().texts().stream()
                .flatMap(text -> lexicon.wordsOf(text).stream())
                .collect(Collectors.groupingBy(word -> word, HashMap::new, Collectors.counting()));
        elsewhere.forEach((word, count) -> counts.putIfAbsent(entry.apply(new Word(word, List.of())), count));
        Set<Word> added = new AddedPronunciations(variant.project().folder())
                .read().stream().map(entry).collect(Collectors.toSet());
        added.forEach(word -> counts.putIfAbsent(word, 0L));
        return counts.entrySet().stream()
                .map(each -> new Row(
                        each.getKey(),
                        each.getValue(),
                        !each.getKey().isKnown()
                                ? Source.MISSING
                                : added.contains(each.getKey()) ? Source.ADDED : Source.KNOWN))
                .sorted(Comparator.comparing(Row::source)
                        .thenComparingLong(row -> -row.count())
                        .thenComparing(row -> row.word().toString()))
                .toList();
    }
}
