package org.phonarbor.project.corrections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Question;

/**
 * Questions that were edited and not yet trained with. A question may still be empty, which HTK's own format does not
 * allow.
 */
public final class DraftQuestions {
    private final CorrectionTable table;

    public DraftQuestions(Path project) {
        table = CorrectionTable.in(project, "questions.tsv", "question", "patterns");
    }

    /** None if there is no draft. */
    public List<Question> read() {
        return table.rows().stream()
                .map(row -> new Question(row.get("question"), TextFile.fields(row.get("patterns"))))
                .toList();
    }

    public List<Question> save(List<Question> questions) {
        if (!questions.isEmpty() || Files.exists(table.file())) {
            Function<Question, List<String>> row = each -> List.of(each.name(), String.join(" ", each.patterns()));
            table.replace(any -> true, questions.stream().map(row).toList());
        }
        return questions;
    }
}
