package org.phonarbor.ui.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.project.Project;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.WindowThread;

class CorpusModelTest {
    @Test
    void findsUtterancesByTextPhoneSpeakerAndFinding(@TempDir Path root) {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 2, 2);
        Map.of("s0/u0", "ami ami", "s0/u1", "usa", "s1/u0", "isa", "s1/u1", "Wrong")
                .forEach((id, text) -> TestFiles.text(corpus.folder().resolve(id + ".lab"), text));
        CorpusModel model =
                new CorpusModel(new WindowThread().open(Project.create(root.resolve("p"), corpus.settings())));
        Supplier<List<String>> shown =
                () -> model.utterances.stream().map(row -> row.utterance().id()).toList();
        assertThat(model.speakers)
                .map(row -> row.name() + " " + row.utterances() + " " + row.leftOut())
                .containsExactly("s0 2 0", "s1 2 1");
        assertThat(model.phones).contains(Map.entry("a", 4), Map.entry("m", 2));

        model.search.set("AMI");
        assertThat(shown.get()).containsExactly("s0/u0");
        model.findPhone("s");
        assertThat(shown.get()).containsExactly("s0/u1", "s1/u0");
        model.findSpeaker("s1");
        assertThat(shown.get()).containsExactly("s1/u0", "s1/u1");
        assertThat(model.findSubjectOf(model.findings.get(0))).isTrue();
        assertThat(model.utterances).map(CorpusModel.UtteranceRow::useLabel).containsExactly("Unknown word");
    }
}
