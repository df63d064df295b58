package org.phonarbor.ui.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.project.Project;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.WindowThread;

class WordsModelTest {
    private final WindowThread window = new WindowThread();

    @Test
    void aMissingWordComesFirstAndTakesOnlyKnownPhones(@TempDir Path root) {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 1, 2);
        TestFiles.text(corpus.folder().resolve("s0/u0.lab"), "ami umi ami");
        TestFiles.text(corpus.folder().resolve("s0/u1.lab"), "ami isa");
        WordsModel model =
                new WordsModel(window.open(Project.create(root.resolve("p"), corpus.settings())), window.jobs());
        assertThat(rowsOf(model)).containsExactly("umi 1 MISSING", "ami 3 KNOWN", "isa 1 KNOWN");

        assertThat(model.store("umi", "u n i", false)).isFalse();
        assertThat(model.complaint.get()).contains("“n” is not a phone");
        assertThat(model.store("umi", "u m i", false)).isTrue();
        assertThat(model.complaint.get()).isEmpty();
        assertThat(rowsOf(model)).startsWith("umi 1 ADDED");

        model.remove("umi");
        assertThat(rowsOf(model)).startsWith("umi 1 MISSING");
    }

    private List<String> rowsOf(WordsModel model) {
        window.finishJobs();
        window.runUntil(() -> !model.rows.isLoading());
        return model.rows.value().orElseThrow().stream()
                .map(row -> row.word().spelling() + " " + row.count() + " " + row.source())
                .toList();
    }
}
