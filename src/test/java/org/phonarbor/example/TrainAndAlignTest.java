package org.phonarbor.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.io.TextFile;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SyntheticCorpus;

class TrainAndAlignTest {
    @Test
    void theManualsExampleRuns(@TempDir Path root) throws IOException, InterruptedException {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 4, 6);
        List<String[]> rows = Programs.run(
                        root,
                        Programs.java("256m", TrainAndAlign.class, "project", corpus.folder(), corpus.dictionary()))
                .lines()
                .filter(line -> line.contains("\t"))
                .map(line -> line.split("\t"))
                .toList();
        assertThat(rows)
                .map(row -> row[1])
                .isEqualTo(TextFile.fields(TextFile.read(corpus.folder().resolve("s0/u0.lab"))));
        assertThat(Double.parseDouble(rows.get(0)[0])).isCloseTo(0.125, within(0.03));
    }

    @Test
    void theManualHasItWordForWord() {
        String source = TextFile.read(Path.of("src/test/java/org/phonarbor/example/TrainAndAlign.java"));
        assertThat(Path.of("docs/library.md")).content().contains(source.substring(source.indexOf("import ")));
    }
}
