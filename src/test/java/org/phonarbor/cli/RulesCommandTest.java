package org.phonarbor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.project.Project;
import org.phonarbor.project.StoredRules;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

class RulesCommandTest extends CommandTestBase {
    @TempDir
    Path root;

    @Test
    void rulesAreGuessedChangedAndRemovedAndTonesReachTheTextGrids() {
        SyntheticCorpus corpus = SyntheticCorpus.write(root.resolve("made"), 2, 12);
        Folders.discard(corpus.dictionary());
        Path text = corpus.folder().resolve("s0/u0.lab");
        TestFiles.text(text, TextFile.read(text).replace("a", "á").replace("i", "í"));
        Path project = root.resolve("p");
        succeed("new", project, "--corpus", corpus.folder());
        succeed(
                "rules",
                project,
                "--guess-spelling",
                "--spell",
                "s -> ʃ",
                "--optional",
                "V -> 0 / _ # V",
                "--optional",
                "m -> 0");
        assertThat(out.toString())
                .contains("spelling\ts -> ʃ\t", "spelling\tí -> í\t", "optional\tV -> 0 / _ # V\t")
                .doesNotContain("s -> s");
        succeed("rules", project, "--remove", "m → 0");
        assertThat(out.toString()).doesNotContain("m -> 0");
        assertThat(run("rules", project, "--remove", "m -> 0")).isOne();
        assertThat(run("rules", project, "--optional", "z -> 0")).isOne();
        assertThat(StoredRules.OPTIONAL.read(Project.open(project)).lines()).containsExactly("V -> 0 / _ # V");

        succeed("phones", project);
        assertThat(out.toString()).doesNotContain("í");
        succeed("train", project, "--until", "mono-1");
        succeed("align", project, "--out", root.resolve("out"));
        assertThat(root.resolve("out/s0/u0.TextGrid")).content(UTF_8).contains("\"í\"");
        assertThat(out.toString()).containsPattern("The rule V -> 0 / _ # V applied at \\d of \\d\\d places");
    }
}
