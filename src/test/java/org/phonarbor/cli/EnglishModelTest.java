package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.UserFolder;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.ReadyModel;

class EnglishModelTest extends CommandTestBase {
    @TempDir
    Path root;

    @Test
    void itPlacesBoundariesWithin15MsOfPeoplesOnSpeechThatItHasNotHeard() throws IOException {
        Path timit = ReferenceData.path("corpora/timit-sample");
        Path references = TestFiles.copyTree(timit.resolve("reference"), root.resolve("reference"));
        for (Path speaker : Folders.list(references)) {
            TestFiles.copyTree(
                    timit.resolve("corpus").resolve(Folders.nameOf(speaker)),
                    root.resolve("corpus").resolve(Folders.nameOf(speaker)));
            Folders.list(speaker)
                    .forEach(grid -> TestFiles.text(grid, TextFile.read(grid).replace("\"DX\"", "\"D\"")));
        }
        Path dictionary = TestFiles.text(
                root.resolve("words.dict"),
                TextFile.read(timit.resolve("words.dict")).replace("DX", "D"));

        assertThat(run(
                        "align",
                        "english",
                        "--corpus",
                        root.resolve("corpus"),
                        "--dictionary",
                        dictionary,
                        "--reference",
                        references,
                        "--out",
                        root.resolve("out")))
                .isZero();
        assertThat(out.toString()
                        .lines()
                        .filter(line -> line.startsWith("all phones"))
                        .map(line -> Double.valueOf(line.split("\t")[2])))
                .singleElement(DOUBLE)
                .isLessThan(15);
    }

    @Test
    void itReadsNumeralsGuessesNamesAndDoubtsAnotherLanguage() {
        Path sound = ReferenceData.path("corpora/an4/train/fash/cen7-fash-b.flac");
        Map.of(
                        "plain",
                        "two six eight four four one eight",
                        "numerals",
                        "2 6 eyght 4 4 1 8",
                        "german",
                        "zwölf sechzehn achtzig vierzig vierzehn einundzwanzig")
                .forEach((name, text) -> {
                    TestFiles.bytes(root.resolve("corpus/" + name + ".flac"), BinaryFile.read(sound));
                    TestFiles.text(root.resolve("corpus/" + name + ".lab"), text);
                });

        assertThat(run("align", "english", "--corpus", root.resolve("corpus"), "--out", root.resolve("out")))
                .isZero();
        assertThat(err.toString()).contains("another language than the model’s", "german");
        Map<String, Table.Row> rows =
                Table.read(root.resolve("out/confidence.tsv"), List.of("utterance")).rows().stream()
                        .collect(Collectors.toMap(row -> row.get("utterance"), row -> row));
        assertThat(Double.valueOf(rows.get("german").get("confidence"))).isLessThanOrEqualTo(0.1);
        assertThat(List.of(rows.get("plain").get("flags"), rows.get("numerals").get("flags")))
                .noneMatch(flags -> flags.contains("other-language") || flags.contains("unknown-word"));
        assertThat(startsIn("numerals")).containsExactly(startsIn("plain"), within(0.05));
        assertThat(UserFolder.cache().resolve("guessers"))
                .as("its guesser was not learnt again")
                .satisfiesAnyOf(
                        folder -> assertThat(folder).doesNotExist(),
                        folder -> assertThat(Folders.list(folder))
                                .noneMatch(file -> file.toFile().length() > 500_000));
    }

    @Test
    void aProjectStartsFromItAndAFewSecondsOfSpeechChangeItLittle() {
        Path project = root.resolve("p");
        assertThat(run("import", project, "english", "--corpus", ReferenceData.path("corpora/an4/train/fash")))
                .isZero();
        Variant trained = TrainedProjects.trained(Project.open(project));

        assertThat(project.resolve("english.dict")).exists();
        AcousticModel before = ReadyModel.of(trained, "imported").hmms();
        AcousticModel after = ReadyModel.of(trained, "retrained").hmms();
        assertThat(after.gaussianCount()).isEqualTo(before.gaussianCount());
        Gaussian unheard =
                after.stateOf(after.hmms().get("OY"), 1).components().get(0).gaussian();
        assertThat(unheard.variances())
                .containsExactly(
                        before.stateOf(before.hmms().get("OY"), 1)
                                .components()
                                .get(0)
                                .gaussian()
                                .variances(),
                        within(1e-3f));
        assertThat(after.stateOf(after.hmms().get("S"), 1)
                        .components()
                        .get(0)
                        .gaussian()
                        .means())
                .isNotEqualTo(before.stateOf(before.hmms().get("S"), 1)
                        .components()
                        .get(0)
                        .gaussian()
                        .means());
    }

    private double[] startsIn(String name) {
        return TextGridReader.read(root.resolve("out/" + name + ".TextGrid")).tiers().get(0).intervals().stream()
                .filter(word -> !word.text().isEmpty())
                .mapToDouble(TextGrid.Interval::start)
                .toArray();
    }
}
