package org.phonarbor.project.corrections;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Sex;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** The sexes that were given to speakers in the project. They come before those that the corpus gives. */
public final class CorrectedSexes {
    private final CorrectionTable table;

    public CorrectedSexes(Path project) {
        table = new CorrectionTable(
                CorrectionTable.folderIn(project).resolve("speakers.tsv"), List.of("speaker", "sex"));
    }

    public Path file() {
        return table.file();
    }

    public SortedMap<String, Sex> read() {
        SortedMap<String, Sex> sexes = new TreeMap<>();
        table.rows()
                .forEach(row -> sexes.put(
                        row.get("speaker"),
                        Sex.parse(row.get("sex"))
                                .orElseThrow(() -> Problem.of("correct.badSex", row.get("sex"))
                                        .at(table.file(), row.line())
                                        .toException())));
        return sexes;
    }

    public void set(Collection<String> speakers, Sex sex) {
        table.replace(
                row -> speakers.contains(row.get("speaker")),
                speakers.stream()
                        .map(speaker -> List.of(speaker, Messages.idOf(sex)))
                        .toList());
    }

    public void undo(String speaker) {
        table.replace(row -> row.get("speaker").equals(speaker), List.of());
    }

    public Corpus applyTo(Corpus corpus) {
        Map<String, Sex> sexes = new HashMap<>(corpus.sexes());
        sexes.putAll(read());
        return new Corpus(corpus.folder(), corpus.utterances(), sexes, corpus.findings(), corpus.form());
    }
}
