package org.phonarbor.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.io.TextFile;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TrainedProjects;

class ExamplesTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(classes = {AlignCorpus.class, TrainAndAlign.class})
    void theAligningExamplesFindTheWords(Class<?> example) throws IOException, InterruptedException {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 4, 6);

        List<String[]> rows = Programs.run(
                        root, Programs.java("256m", example, "project", "corpus", "words.dict", "grids"))
                .lines()
                .filter(line -> line.contains("\t"))
                .map(line -> line.split("\t"))
                .toList();

        assertThat(rows)
                .map(row -> row[1])
                .isEqualTo(TextFile.fields(TextFile.read(corpus.folder().resolve("s0/u0.lab"))));
        assertThat(Double.parseDouble(rows.get(0)[0])).isCloseTo(0.125, within(0.03));
        assertThat(Files.exists(root.resolve("grids/s3/u5.TextGrid"))).isEqualTo(example == AlignCorpus.class);
    }

    @Test
    void theRecognisingExampleHearsWhatWasSaid() throws IOException, InterruptedException {
        TrainedProjects.in(root);

        assertThat(Programs.run(root, Programs.java("256m", ExportAndRecognise.class, "project", "model", "corpus")))
                .contains(
                        "s0/u0\t"
                                + TextFile.read(root.resolve("corpus/s0/u0.lab"))
                                        .strip(),
                        "% word errors");
    }

    @ParameterizedTest
    @ValueSource(strings = {"AlignCorpus", "ExportAndRecognise"})
    void theManualHasThemWordForWord(String example) {
        String source = TextFile.read(Path.of("src/test/java/org/phonarbor/example/" + example + ".java"));

        assertThat(Path.of("docs/library.md")).content().contains(source.substring(source.indexOf("import ")));
    }
}
