package org.phonarbor.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.corpus.LackingWords;
import org.phonarbor.io.OutputFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.OptionalRules;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.recipe.Stage;

/** The words of a project's texts, with their pronunciations. */
public final class WordList {
    private static final List<Source> ORDER = List.of(Source.MISSING, Source.GUESSED, Source.ADDED, Source.KNOWN);

    private WordList() {}

    /** Where a word's pronunciations come from. */
    public enum Source {
        MISSING,
        ADDED,
        KNOWN,
        GUESSED
    }

    /**
     * A word, and how often it occurs. One that is read in several ways has a row for each.
     *
     * @param doubt for a guessed word, the probability by its spelling that the first guess is wrong; else NaN
     * @param heard how many of a guessed word's pronunciations the recordings chose; they come first
     * @param near the entries that a guessed word may be a typing error for
     */
    public record Row(Word word, long count, Source source, double doubt, int heard, List<String> near) {
        public Row(Word word, long count, Source source) {
            this(word, count, source, Double.NaN, 0, List.of());
        }

        /** The word with the guesses that accepting it keeps: those that were heard, or else the first. */
        public Word accepted() {
            return new Word(word.spelling(), word.pronunciations().subList(0, Math.max(1, heard)));
        }

        public String pronunciations() {
            return word.pronunciations().stream().map(Pronunciation::toString).collect(Collectors.joining("  |  "));
        }
    }

    /**
     * The missing words first, then the guessed ones by their doubt, and then the commonest. {@code elsewhere} adds
     * some from another corpus.
     */
    public static List<Row> of(Variant variant, Map<String, Long> elsewhere) {
        Lexicon lexicon = variant.inputs().lexicon().under(OptionalRules.NONE);
        UnaryOperator<Word> entry = word -> lexicon.find(word.spelling()).orElse(word);
        Map<Word, Long> counts = variant.inputs().corpus().texts().stream()
                .flatMap(text -> lexicon.wordsOf(text).stream())
                .collect(Collectors.groupingBy(word -> word, HashMap::new, Collectors.counting()));
        elsewhere.forEach((word, count) -> counts.putIfAbsent(entry.apply(new Word(word, List.of())), count));
        Set<Word> added = new AddedPronunciations(variant.project().folder())
                .read().stream().map(entry).collect(Collectors.toSet());
        added.forEach(word -> counts.putIfAbsent(word, 0L));
        Map<Word, Map<Pronunciation, Integer>> heard = heardIn(variant);
        LackingWords lacking = new LackingWords(variant.inputs().corpus(), lexicon);
        List<Row> rows = new ArrayList<>();
        counts.forEach((word, count) -> {
            if (lexicon.doubtOf(word).isPresent()) {
                rows.add(guessed(word, count, lexicon, heard.getOrDefault(word, Map.of()), lacking));
            } else {
                Source source = added.contains(word) ? Source.ADDED : Source.KNOWN;
                rows.add(new Row(word, count, word.isKnown() ? source : Source.MISSING));
            }
        });
        rows.sort(Comparator.comparingInt((Row row) -> ORDER.indexOf(row.source()))
                .thenComparingDouble(row -> -row.doubt())
                .thenComparingLong(row -> -row.count())
                .thenComparing(row -> row.word().toString()));
        return rows;
    }

    /** Writes the dictionary with the added and the guessed words, as a word, a tab and its phones on each line. */
    public static void export(Variant variant, OutputFile file) {
        Map<String, Word> guessed = of(variant, Map.of()).stream()
                .filter(row -> row.source() == Source.GUESSED)
                .collect(Collectors.toMap(row -> row.word().spelling(), Row::word));
        List<Word> words = new ArrayList<>(variant.inputs().lexicon().words());
        words.replaceAll(word -> guessed.getOrDefault(word.spelling(), word));
        words.sort(Comparator.comparing(Word::spelling, String.CASE_INSENSITIVE_ORDER));
        StringBuilder text = new StringBuilder();
        words.forEach(word -> word.pronunciations().forEach(each -> text.append(word.spelling() + "\t" + each + "\n")));
        file.writeText(text);
    }

    private static Row guessed(
            Word word, long count, Lexicon lexicon, Map<Pronunciation, Integer> heard, LackingWords lacking) {
        List<Pronunciation> heardFirst = new ArrayList<>(word.pronunciations());
        heardFirst.sort(Comparator.comparingInt(each -> -heard.getOrDefault(each, 0)));
        Word ordered = new Word(word.spelling(), List.copyOf(heardFirst));
        double doubt = lexicon.doubtOf(word).orElseThrow();
        return new Row(ordered, count, Source.GUESSED, doubt, heard.size(), lacking.slipsOf(word));
    }

    /** How often realignment chose each pronunciation of each guessed word. */
    private static Map<Word, Map<Pronunciation, Integer>> heardIn(Variant variant) {
        Map<Word, Map<Pronunciation, Integer>> heard = new HashMap<>();
        Predicate<Word> isGuessed =
                word -> variant.inputs().lexicon().doubtOf(word).isPresent();
        List<CheckedCorpus.Entry> entries = variant.inputs().checked().usable().stream()
                .filter(entry -> entry.words().stream().anyMatch(isGuessed))
                .toList();
        boolean realigned = variant.finished(Stage.REALIGNED).isPresent()
                || variant.finished(Stage.RETRAINED).isPresent();
        if (entries.isEmpty() || !realigned) {
            return heard;
        }
        Map<String, List<String>> labels = variant.labels();
        for (CheckedCorpus.Entry entry : entries) {
            String spoken = labels.getOrDefault(entry.id(), List.of()).stream()
                    .map(phone -> Phones.isPause(phone) ? "|" : phone)
                    .collect(Collectors.joining(" ", "| ", " |"));
            for (Word word : entry.words().stream().filter(isGuessed).toList()) {
                for (Pronunciation each : word.pronunciations()) {
                    if (spoken.contains("| " + String.join(" ", each.phones()) + " |")) {
                        heard.computeIfAbsent(word, first -> new HashMap<>()).merge(each, 1, Integer::sum);
                    }
                }
            }
        }
        return heard;
    }
}
