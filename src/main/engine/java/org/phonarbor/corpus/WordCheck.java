package org.phonarbor.corpus;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Marks;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Token;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** Notes on how texts became words: the marks that were found, and the words that spelling cannot tell apart. */
public final class WordCheck {
    private WordCheck() {}

    /** A mark as it stands in the texts. One that {@code isEntry} is read as the dictionary's word instead. */
    public record MarkUse(String text, Marks.Kind kind, boolean isEntry, long count) {}

    /** The marks of some texts, the commonest first. */
    public static List<MarkUse> marksIn(Collection<String> texts, Lexicon lexicon) {
        return texts.stream()
                .flatMap(text -> lexicon.marksIn(text).stream())
                .collect(Collectors.groupingBy(
                        mark -> mark.kind() == Marks.Kind.TIME ? "" : mark.text(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(same -> new MarkUse(
                        same.get(0).text(),
                        same.get(0).kind(),
                        lexicon.find(same.get(0).text())
                                .filter(word -> !word.isEvent())
                                .isPresent(),
                        same.size()))
                .sorted(Comparator.comparingLong(mark -> -mark.count()))
                .toList();
    }

    /** One problem for the marks of each meaning. */
    public static List<Problem> ofMarks(Collection<String> texts, Lexicon lexicon) {
        return groupsOf(texts, lexicon).stream().map(WordCheck::problemOf).toList();
    }

    static List<Finding> findings(Corpus corpus, Lexicon lexicon) {
        List<Finding> findings = new ArrayList<>();
        for (List<MarkUse> group : groupsOf(corpus.texts(), lexicon)) {
            String first = group.get(0).text();
            findings.add(new Finding(Finding.Kind.MARKS, first, placed(problemOf(group), first, corpus)));
        }
        return findings;
    }

    /**
     * The words that differ in the texts by more than a capital at the start, and that spelling gave the same phones.
     */
    public static List<Finding> ofMerged(Corpus corpus, Lexicon spelled, Lexicon listed) {
        Map<Pronunciation, Map<String, String>> forms = new LinkedHashMap<>();
        corpus.texts().stream()
                .flatMap(text -> spelled.tokensOf(text).stream())
                .distinct()
                .filter(token -> token.word().isKnown()
                        && !token.word().isEvent()
                        && listed.find(token.typed()).isEmpty())
                .forEach(token -> forms.computeIfAbsent(
                                token.word().pronunciations().get(0), first -> new LinkedHashMap<>())
                        .putIfAbsent(formOf(token), token.typed()));
        List<Collection<String>> merged = forms.values().stream()
                .filter(same -> same.size() > 1)
                .map(Map::values)
                .toList();
        return merged.stream()
                .limit(1)
                .map(first -> new Finding(
                        Finding.Kind.MERGED_WORDS,
                        first.iterator().next(),
                        placed(
                                Problem.of(
                                        "finding.mergedWords",
                                        Messages.some(merged.stream()
                                                .map(same -> String.join(" = ", same))
                                                .toList())),
                                first.iterator().next(),
                                corpus)))
                .toList();
    }

    /** A word in capitals, or with one at its start, is the same as in small letters. */
    private static String formOf(Token token) {
        String typed = token.typed().replace('’', '\'');
        boolean plainCase = typed.codePoints().skip(1).noneMatch(Character::isUpperCase)
                || typed.codePoints().noneMatch(Character::isLowerCase);
        return plainCase
                ? Lexicon.fold(typed).replace('ı', 'i').replace("ß", "ss").replace("-", "")
                : typed;
    }

    private static Collection<List<MarkUse>> groupsOf(Collection<String> texts, Lexicon lexicon) {
        return marksIn(texts, lexicon).stream()
                .filter(mark -> mark.kind() != Marks.Kind.IGNORED || mark.isEntry())
                .collect(Collectors.groupingBy(WordCheck::keyOf, TreeMap::new, Collectors.toList()))
                .values();
    }

    private static String keyOf(MarkUse mark) {
        return mark.isEntry() ? "finding.marks.entry" : Messages.keyOf("finding.marks", mark.kind());
    }

    private static Problem problemOf(List<MarkUse> group) {
        return Problem.of(
                keyOf(group.get(0)),
                Messages.some(group.stream().map(MarkUse::text).toList()),
                group.stream().mapToLong(MarkUse::count).sum());
    }

    private static Problem placed(Problem problem, String word, Corpus corpus) {
        return corpus.utterances().stream()
                .map(Utterance::transcript)
                .filter(text -> text.text().contains(word))
                .findFirst()
                .map(text -> problem.at(text.file(), text.line()))
                .orElse(problem);
    }
}
