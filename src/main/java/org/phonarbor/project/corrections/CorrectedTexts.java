package org.phonarbor.project.corrections;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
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
        table = new CorrectionTable(
                CorrectionTable.folderIn(project).resolve("transcripts.tsv"), List.of("utterance", "original", "text"));
    }

    public Path file() {
        return table.file();
    }

    public List<Change> read() {
        return table.rows().stream().map(CorrectedTexts::changeOf).toList();
    }

    public Corpus applyTo(Corpus corpus) {
        Map<String, List<Change>> changes = read().stream().collect(Collectors.groupingBy(Change::utterance));
        return corpus.withUtterances(corpus.utterances().stream()
                .map(utterance -> changes.getOrDefault(utterance.id(), List.of()).stream()
                        .filter(change -> change.concerns(utterance))
                        .findFirst()
                        .map(change -> utterance.withText(change.text()))
                        .orElse(utterance))
                .toList());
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

    /** Returns the utterance with the text of the user's own file. */
    public Utterance undo(Utterance utterance) {
        Optional<Change> change = of(utterance);
        change.ifPresent(undone -> table.replace(row -> changeOf(row).equals(undone), List.of()));
        return change.map(undone -> utterance.withText(undone.original())).orElse(utterance);
    }

    private static Change changeOf(Table.Row row) {
        return new Change(row.get("utterance"), row.get("original"), row.get("text"));
    }

    private static String tidy(String text) {
        return String.join(" ", TextFile.fields(Normalizer.normalize(text, Normalizer.Form.NFC)));
    }
}
