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
import org.phonarbor.io.Table;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** The sexes that were given to speakers in the project. They come before those that the corpus gives. */
public final class CorrectedSexes {
    private final CorrectionTable table;

    public CorrectedSexes(Path project) {
        table = CorrectionTable.in(project, "speakers.tsv", "speaker", "sex");
    }

    public Path file() {
        return table.file();
    }

    public SortedMap<String, Sex> read() {
        SortedMap<String, Sex> sexes = new TreeMap<>();
        for (Table.Row row : table.rows()) {
            Problem wrong = Problem.of("correct.badSex", row.get("sex")).at(table.file(), row.line());
            sexes.put(row.get("speaker"), Sex.parse(row.get("sex")).orElseThrow(wrong::toException));
        }
        return sexes;
    }

    public void set(Collection<String> speakers, Sex sex) {
        String id = Messages.idOf(sex);
        List<List<String>> rows =
                speakers.stream().map(speaker -> List.of(speaker, id)).toList();
        table.replace(row -> speakers.contains(row.get("speaker")), rows);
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
