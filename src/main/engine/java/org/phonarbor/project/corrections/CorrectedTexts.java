package org.phonarbor.project.corrections;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Token;
import org.phonarbor.message.Problem;

/**
 * Transcripts that were corrected. Each names the text that it replaces, and so gives way when the user's own file is
 * changed.
 */
public final class CorrectedTexts {
    private final CorrectionTable table;

    /** One correction. */
    public record Change(String utterance, String original, String text) {
        private boolean concerns(Utterance spoken) {
            String now = tidy(spoken.transcript().text());
            return utterance.equals(spoken.id()) && (original.equals(now) || text.equals(now));
        }
    }

    public CorrectedTexts(Path project) {
        table = CorrectionTable.in(project, "transcripts.tsv", "utterance", "original", "text");
    }

    public Path file() {
        return table.file();
    }

    public List<Change> read() {
        return table.rows().stream().map(CorrectedTexts::changeOf).toList();
    }

    public Corpus applyTo(Corpus corpus) {
        Map<String, List<Change>> changes = Groups.inOrder(read(), Change::utterance);
        List<Utterance> all = new ArrayList<>(corpus.utterances());
        all.replaceAll(each ->
                changeOf(each, changes).map(Change::text).map(each::withText).orElse(each));
        return corpus.withUtterances(all);
    }

    private static Optional<Change> changeOf(Utterance utterance, Map<String, List<Change>> byId) {
        return byId.getOrDefault(utterance.id(), List.of()).stream()
                .filter(change -> change.concerns(utterance))
                .findFirst();
    }

    public Optional<Change> of(Utterance utterance) {
        return read().stream().filter(change -> change.concerns(utterance)).findFirst();
    }

    /** Stores a text, and returns the utterance with it. */
    public Utterance set(Utterance utterance, String text) {
        if (tidy(text).isEmpty()) {
            throw Problem.of("correct.emptyText").toException();
        }
        String original = of(utterance)
                .map(Change::original)
                .orElse(tidy(utterance.transcript().text()));
        table.replace(
                row -> changeOf(row).concerns(utterance),
                original.equals(tidy(text)) ? List.of() : List.of(List.of(utterance.id(), original, text)));
        return utterance.withText(tidy(text));
    }

    /** Replaces a word wherever these utterances have it, and returns how many texts that changed. */
    public int replaceWord(List<Utterance> utterances, Lexicon lexicon, String word, String replacement) {
        Map<String, List<Change>> known = Groups.inOrder(read(), Change::utterance);
        Set<Change> outdated = new HashSet<>();
        List<List<String>> rows = new ArrayList<>();
        BiPredicate<Integer, Token> meant =
                (index, token) -> Stream.of(token.typed(), token.word().spelling())
                        .map(lexicon::keyOf)
                        .anyMatch(lexicon.keyOf(word)::equals);
        int count = 0;
        for (Utterance utterance : utterances) {
            String now = tidy(utterance.transcript().text());
            String text = tidy(TextFile.fields(now).stream()
                    .map(field -> replaced(field, lexicon, meant, replacement))
                    .collect(Collectors.joining(" ")));
            if (!text.equals(now) && !text.isEmpty()) {
                count++;
                Optional<Change> earlier = changeOf(utterance, known);
                earlier.ifPresent(outdated::add);
                String original = earlier.map(Change::original).orElse(now);
                if (!original.equals(text)) {
                    rows.add(List.of(utterance.id(), original, text));
                }
            }
        }
        if (count == 0) {
            throw Problem.of("correct.noSuchWord", word).toException();
        }
        table.replace(row -> outdated.contains(changeOf(row)), rows);
        return count;
    }

    /**
     * A text with some of its words replaced. Their punctuation stays, and so do their neighbours in a script without
     * spaces.
     */
    public static String replaced(String text, Lexicon lexicon, BiPredicate<Integer, Token> meant, String replacement) {
        StringBuilder changed = new StringBuilder();
        int done = 0;
        int index = 0;
        for (Token token : lexicon.tokensOf(text)) {
            int at = text.indexOf(token.typed(), done);
            if (at >= 0) {
                changed.append(text, done, at).append(meant.test(index, token) ? replacement : token.typed());
                done = at + token.typed().length();
            }
            index++;
        }
        return changed + text.substring(done);
    }

    /**
     * The corpus with those recordings that have no text of their own, but one that was typed here.
     *
     * @param withUntranscribed gives the corpus with all of them, and is asked only if there is one
     */
    public Corpus withTyped(Corpus corpus, Supplier<Corpus> withUntranscribed) {
        Set<String> typed = read().stream()
                .filter(change -> change.original().isEmpty())
                .map(Change::utterance)
                .collect(Collectors.toSet());
        Predicate<Finding> mended =
                finding -> finding.kind() == Finding.Kind.AUDIO_WITHOUT_TEXT && typed.contains(finding.subject());
        if (corpus.findings().stream().noneMatch(mended)) {
            return corpus;
        }
        corpus.utterances().forEach(each -> typed.add(each.id()));
        Corpus more = withUntranscribed.get();
        Set<String> found = more.utterances().stream().map(Utterance::id).collect(Collectors.toSet());
        List<Finding> findings = new ArrayList<>(corpus.findings());
        findings.removeIf(finding -> mended.test(finding) && found.contains(finding.subject()));
        List<Utterance> kept = new ArrayList<>(more.utterances());
        kept.removeIf(each -> !typed.contains(each.id()));
        return more.withUtterances(kept).withFindings(findings);
    }

    /** Returns the utterance with the text of the user's own file. */
    public Utterance undo(Utterance utterance) {
        Optional<Change> change = of(utterance);
        change.ifPresent(undone -> table.replace(row -> changeOf(row).equals(undone), List.of()));
        return change.map(undone -> utterance.withText(undone.original())).orElse(utterance);
    }

    /** Removes one correction, whether or not its utterance is still there. */
    public void remove(String id, String text) {
        table.replace(row -> row.get("utterance").equals(id) && row.get("text").equals(text), List.of());
    }

    private static Change changeOf(Table.Row row) {
        return new Change(row.get("utterance"), row.get("original"), row.get("text"));
    }

    private static String tidy(String text) {
        return TextFile.spaced(TextFile.composed(text));
    }
}
