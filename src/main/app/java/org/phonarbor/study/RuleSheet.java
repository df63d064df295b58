package org.phonarbor.study;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.lexicon.LetterGuess;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.OptionalRules;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.RuleFile;
import org.phonarbor.lexicon.Spelling;
import org.phonarbor.lexicon.SpellingRules;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.InputSources;
import org.phonarbor.project.StoredRules;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

/** Some rules, each with how often the texts of a corpus meet it and with the words that do. */
public record RuleSheet(List<Line> lines, List<Example> commonest) {
    private static final int EXAMPLES = 100;

    /** A word, or two with the sign # between them, with its pronunciations. */
    public record Example(String word, int count, String phones) {}

    /** A letter that has no rule stands in a line too, as one that leaves it as it is. */
    public record Line(RuleFile.Row rule, int count, List<Example> examples) {}

    /**
     * What rules are tried on.
     *
     * @param listed the words that need no spelling
     * @param all with those that are spelled or guessed too
     */
    public record Source(List<String> texts, Lexicon listed, Lexicon all, Settings settings) {
        public static Source of(Variant variant) {
            if (NewProject.lacksDictionary(variant.project().settings())) {
                return of(variant.inputs().corpus().texts(), variant.project().settings());
            }
            Lexicon listed = new InputSources(variant.project()).dictionary(new ArrayList<>());
            return new Source(
                    variant.inputs().corpus().texts(),
                    listed,
                    variant.inputs().lexicon(),
                    variant.project().settings());
        }

        /** For a corpus that has no project and no dictionary yet. */
        public static Source of(List<String> texts, Settings settings) {
            Lexicon none = new Lexicon(List.of()).in(CorpusSettings.orthographyOf(settings));
            return new Source(texts, none, none, settings);
        }

        private Map<String, Integer> spelledWords(Progress progress) {
            Map<String, Integer> counts = new TreeMap<>();
            for (String text : texts) {
                progress.checkCancelled();
                listed.read(text).unknown().stream()
                        .filter(word -> !Spelling.isNumeral(word))
                        .forEach(word -> counts.merge(listed.keyOf(word), 1, Integer::sum));
            }
            return counts;
        }

        /** A first guess at the rules for spelling. */
        public List<RuleFile.Row> guesses(Progress progress) {
            return LetterGuess.of(spelledWords(progress).keySet(), CorpusSettings.orthographyOf(settings));
        }
    }

    /** Throws if a rule cannot be used. */
    public static RuleSheet of(StoredRules kind, RuleFile rules, Source source, Progress progress) {
        return kind == StoredRules.SPELLING ? ofSpelling(rules, source, progress) : ofOptional(rules, source, progress);
    }

    private static RuleSheet ofSpelling(RuleFile rules, Source source, Progress progress) {
        Map<String, Integer> counts = source.spelledWords(progress);
        Map<RuleFile.Row, List<Example>> uses = new HashMap<>();
        rules.rows().forEach(rule -> uses.put(rule, new ArrayList<>()));
        Spelling spelling = Spelling.letters(source.settings.get(Keys.DIGRAPHS)).by(SpellingRules.of(rules));
        spelling.rulesIn(counts.keySet(), CorpusSettings.orthographyOf(source.settings))
                .forEach((word, parts) -> {
                    String phones = parts.stream()
                            .flatMap(part -> part.phones().stream())
                            .collect(Collectors.joining(" "));
                    Example example = new Example(word, counts.getOrDefault(word, 0), phones);
                    parts.forEach(part -> uses.computeIfAbsent(part, first -> new ArrayList<>())
                            .add(example));
                });
        // A letter comes first, then its accents, and then the groups that start with it.
        Function<RuleFile.Row, String> letters = rule -> Normalizer.normalize(rule.from(), Normalizer.Form.NFD);
        Comparator<RuleFile.Row> order = Comparator.comparing(letters.andThen(all -> all.replaceAll("\\p{M}", "")))
                .thenComparing(letters)
                .thenComparing(RuleFile.Row::toString);
        return sheetOf(uses.keySet().stream().sorted(order).toList(), rule -> uses.getOrDefault(rule, List.of()));
    }

    private static RuleSheet ofOptional(RuleFile rules, Source source, Progress progress) {
        Lexicon lexicon = source.all.under(OptionalRules.of(rules, source.all));
        Map<List<String>, Integer> counts = new HashMap<>();
        for (String text : rules.rows().isEmpty() ? List.<String>of() : source.texts) {
            progress.checkCancelled();
            List<Word> words = lexicon.wordsOf(text);
            for (int w = 0; w < words.size(); w++) {
                List<Pronunciation> variants = words.get(w).pronunciations();
                for (String rule : variants.stream()
                        .flatMap(variant -> variant.sites().stream())
                        .filter(Pronunciation.Site::applied)
                        .map(Pronunciation.Site::rule)
                        .distinct()
                        .toList()) {
                    String next = rule.matches(".*_.*#.+") && w + 1 < words.size()
                            ? " # " + words.get(w + 1).spelling()
                            : "";
                    String phones =
                            variants.stream().map(Pronunciation::toString).collect(Collectors.joining("  |  "));
                    counts.merge(List.of(rule, words.get(w).spelling() + next, phones), 1, Integer::sum);
                }
            }
        }
        Map<String, List<Example>> uses = new HashMap<>();
        counts.forEach((key, count) -> uses.computeIfAbsent(key.get(0), first -> new ArrayList<>())
                .add(new Example(key.get(1), count, key.get(2))));
        return sheetOf(rules.rows(), rule -> uses.getOrDefault(rule.toString(), List.of()));
    }

    private static RuleSheet sheetOf(List<RuleFile.Row> rules, Function<RuleFile.Row, List<Example>> uses) {
        List<Line> lines = new ArrayList<>();
        rules.forEach(rule -> lines.add(new Line(
                rule,
                uses.apply(rule).stream().mapToInt(Example::count).sum(),
                commonestOf(uses.apply(rule).stream()))));
        return new RuleSheet(lines, commonestOf(lines.stream().flatMap(line -> line.examples.stream())));
    }

    private static List<Example> commonestOf(Stream<Example> examples) {
        return examples.distinct()
                .sorted(Comparator.comparingInt((Example each) -> -each.count).thenComparing(Example::word))
                .limit(EXAMPLES)
                .toList();
    }
}
