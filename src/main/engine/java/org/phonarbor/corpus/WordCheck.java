package org.phonarbor.corpus;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Marks;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Token;
import org.phonarbor.lexicon.Word;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** Notes on how texts became words: the marks that were found, and the words that spelling cannot tell apart. */
public final class WordCheck {
    private WordCheck() {}

    /** A mark as it stands in the texts. One that {@code isEntry} is read as the dictionary's word instead. */
    public record MarkUse(String text, Marks.Kind kind, boolean isEntry, long count) {}

    /** The marks of some texts, the commonest first. */
    public static List<MarkUse> marksIn(Collection<String> texts, Lexicon lexicon) {
        List<Marks.Found> all = new ArrayList<>();
        texts.forEach(text -> all.addAll(lexicon.marksIn(text)));
        List<MarkUse> uses = new ArrayList<>();
        Groups.inOrder(all, mark -> mark.kind() == Marks.Kind.TIME ? "" : mark.text())
                .forEach((key, same) -> {
                    Marks.Found first = same.get(0);
                    boolean isEntry =
                            !lexicon.find(first.text()).map(Word::isEvent).orElse(true);
                    uses.add(new MarkUse(first.text(), first.kind(), isEntry, same.size()));
                });
        uses.sort(Comparator.comparingLong(mark -> -mark.count()));
        return uses;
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
        List<Token> tokens = new ArrayList<>();
        corpus.texts().forEach(text -> tokens.addAll(spelled.tokensOf(text)));
        for (Token token : new LinkedHashSet<>(tokens)) {
            Word word = token.word();
            if (word.isKnown() && !word.isEvent() && listed.find(token.typed()).isEmpty()) {
                forms.computeIfAbsent(word.pronunciations().get(0), first -> new LinkedHashMap<>())
                        .putIfAbsent(formOf(token), token.typed());
            }
        }
        forms.values().removeIf(same -> same.size() < 2);
        if (forms.isEmpty()) {
            return List.of();
        }
        List<String> merged = forms.values().stream()
                .map(same -> String.join(" = ", same.values()))
                .toList();
        String first = forms.values().iterator().next().values().iterator().next();
        Problem problem = Problem.of("finding.mergedWords", Messages.some(merged));
        return List.of(new Finding(Finding.Kind.MERGED_WORDS, first, placed(problem, first, corpus)));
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
        List<MarkUse> marks = marksIn(texts, lexicon);
        marks.removeIf(mark -> mark.kind() == Marks.Kind.IGNORED && !mark.isEntry());
        return Groups.sorted(marks, WordCheck::keyOf).values();
    }

    private static String keyOf(MarkUse mark) {
        return mark.isEntry() ? "finding.marks.entry" : Messages.keyOf("finding.marks", mark.kind());
    }

    private static Problem problemOf(List<MarkUse> group) {
        long count = group.stream().mapToLong(MarkUse::count).sum();
        List<String> marks = group.stream().map(MarkUse::text).toList();
        return Problem.of(keyOf(group.get(0)), Messages.some(marks), count);
    }

    private static Problem placed(Problem problem, String word, Corpus corpus) {
        return corpus.utterances().stream()
                .map(Utterance::transcript)
                .filter(text -> text.text().contains(word))
                .findFirst()
                .map(text -> text.placed(problem))
                .orElse(problem);
    }
}
