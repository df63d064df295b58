package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.io.Folders;
import org.phonarbor.model.BoundaryFile;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

/** A model is handed on as one file, with a card. */
class HandedOnModelTest extends CommandTestBase {
    @TempDir
    Path root;

    @Test
    void itNamesNoSpeakerAndAlignsAsItsProjectDoesWhereverItIsOpened() throws IOException {
        SyntheticCorpus speech = SyntheticCorpus.write(root, 6, 8);
        speech.spoken().keySet().forEach(id -> speech.writeReference(root.resolve("references"), id, 0.01));
        for (String folder : List.of("corpus", "references")) {
            Files.move(root.resolve(folder + "/s0"), root.resolve(folder + "/Zenobia"));
        }
        Path other = TestFiles.copyTree(root.resolve("corpus/s1"), root.resolve("other/new"))
                .getParent();
        TestFiles.text(root.resolve("corpus/s2/u0.lab"), "Sumisami isa ami");
        Path project = root.resolve("p");
        Project.create(
                project,
                speech.alignmentSettings()
                        .with(Keys.REFERENCE, root.resolve("references").toString()));
        succeed("train", project, "--until", "mono-1");
        Path file = root.resolve("tones.phonarbor");

        succeed("export", project, file, "--language", "Tonish", "--licence", "CC0");

        try (ZipFile zip = new ZipFile(file.toFile())) {
            assertThat(zip.getEntry(BoundaryFile.NAME)).isNotNull();
            for (ZipEntry entry : Collections.list(zip.entries())) {
                assertThat(new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8))
                        .doesNotContainIgnoringCase("Zenobia", "Sumisami", root.toString());
            }
        }
        succeed("inspect", file);
        assertThat(out.toString()).contains("Tonish", "CC0", "a i m s", "speakers", "ms on average");
        succeed("align", project, "--corpus", other, "--out", root.resolve("by-project"));
        succeed("align", file, "--corpus", other, "--out", root.resolve("by-file"));
        assertThat(root.resolve("by-file/segments.csv"))
                .hasSameBinaryContentAs(root.resolve("by-project/segments.csv"));

        succeed("import", root.resolve("received"), file, "--corpus", other);
        assertThat(root.resolve("received/project.toml")).content().doesNotContain(".cache");
        succeed("align", root.resolve("received"), "--out", root.resolve("by-import"));
        assertThat(root.resolve("by-import/segments.csv"))
                .hasSameBinaryContentAs(root.resolve("by-project/segments.csv"));
        succeed("correct", root.resolve("received"), "--utterance", "new/u0", "--boundary", "0.13=0.1");
        succeed("report", root.resolve("received"), root.resolve("report.html"));
        assertThat(root.resolve("report.html"))
                .content()
                .contains("“tones”", "utterances by", "a dictionary of 6 words", "1 boundaries were moved");
    }

    @Test
    void aSpelledModelTakesItsRulesAlong() {
        SyntheticCorpus speech = SyntheticCorpus.write(root, 3, 8);
        Path rules = TestFiles.text(root.resolve("rules.txt"), "s\tʃ\n");
        Project.create(
                root.resolve("p"),
                speech.alignmentSettings()
                        .with(Keys.DICTIONARY, "")
                        .with(Keys.SPELLING, true)
                        .with(Keys.RULES, rules.toString()));
        succeed("train", root.resolve("p"), "--until", "mono-1");
        succeed("export", root.resolve("p"), root.resolve("m.phonarbor"));
        assertThat(err.toString()).contains("licence");
        Folders.discard(rules);

        succeed("import", root.resolve("received"), root.resolve("m.phonarbor"), "--corpus", speech.folder());
        succeed("align", root.resolve("received"), "--out", root.resolve("grids"));
        assertThat(root.resolve("grids/segments.csv")).content().contains(",ʃ,").doesNotContain("spn");
        assertThat(root.resolve("received/imported.rules")).exists();
    }

    @Test
    void theMethodsNameTheReadyModelItsSpeechItsDictionaryAndItsAdaptation() {
        TestFiles.wav(root.resolve("corpus/a.wav"), TestFiles.sine(200, 3000, 1, 16_000), 16_000);
        TestFiles.text(root.resolve("corpus/a.txt"), "hello");
        succeed("import", root.resolve("p"), "english", "--corpus", root.resolve("corpus"));
        succeed("report", root.resolve("p"), root.resolve("report.html"));
        assertThat(root.resolve("report.html"))
                .content()
                .contains(
                        "“english”",
                        "LibriSpeech",
                        "CMUdict",
                        "adapted to each speaker, by cmllr",
                        "No boundary was corrected")
                .doesNotContain("trained elsewhere", "error rate");
    }
}
