package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.corpus.Finding;
import org.phonarbor.edit.Fixes;
import org.phonarbor.io.Folders;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

class FixCommandTest extends CommandTestBase {
    @TempDir
    Path root;

    private Path corpus;
    private Path project;

    @BeforeEach
    void create() {
        SyntheticCorpus speech = SyntheticCorpus.write(root.resolve("data  files"), 2, 8);
        corpus = speech.folder();
        project = Project.create(root.resolve("project"), speech.settings().with(Keys.ITERATIONS, 1))
                .folder();
    }

    @Test
    void eachOfferSettlesItsFindingAndCanBeUndoneAndNoFileOfTheUserChanges() throws IOException {
        Files.move(corpus.resolve("s0/u0.lab"), corpus.resolve("s0/u_0.lab"));
        TestFiles.text(corpus.resolve("s0/u1.lab"), "ami sumy");
        TestFiles.text(corpus.resolve("s0/u2.wav"), "junk");
        TestFiles.bytes(corpus.resolve("s0/u3.lab"), "ами".getBytes(Charset.forName("windows-1251")));
        TestFiles.text(corpus.resolveSibling("words.dict"), SyntheticCorpus.DICTIONARY + "ами a m i\n");
        Programs.sox("-M", corpus.resolve("s1/u0.wav"), corpus.resolve("s0/u4.wav"), root.resolve("stereo.wav"));
        Files.move(root.resolve("stereo.wav"), corpus.resolve("s0/u4.wav"), StandardCopyOption.REPLACE_EXISTING);
        Path copy = TestFiles.copyTree(corpus, root.resolve("copy"));
        List<Finding> found = inputs().findings();
        String settings = Files.readString(project.resolve("project.toml"));

        for (String offer : List.of(
                "Pair with s0/u_0",
                "Pronounce as “sumi”",
                "s0/u2\tLeave out",
                "Read as windows-1251: ами",
                "Use channel 2")) {
            run("fix", project);
            String row = out.toString()
                    .lines()
                    .filter(line -> line.contains(offer))
                    .findFirst()
                    .orElseThrow();
            assertThat(run("fix", project, "--take", row.split("\t")[0])).isZero();
        }
        assertThat(inputs().findings())
                .map(finding -> finding.kind() + " " + finding.subject())
                .containsExactly("SET_ASIDE s0/u2");
        assertThat(inputs().checked().usable()).hasSize(15);
        assertThat(inputs().corpus().require("s0/u4").recording().channel()).isEqualTo(2);

        assertThat(run("fix", project, "--undo", "1,2,3,4,5")).isZero();
        assertThat(inputs().findings()).isEqualTo(found);
        assertThat(project.resolve("project.toml")).hasContent(settings);
        Folders.list(copy.resolve("s0"))
                .forEach(file -> assertThat(corpus.resolve("s0").resolve(file.getFileName()))
                        .hasSameBinaryContentAs(file));
    }

    @Test
    void aRowOfATableIsPairedToo() {
        TestFiles.text(corpus.resolve("transcripts.csv"), "file,text\ns0/u00.WAV,ami\n");
        assertThat(run("fix", project, "--pair", "s0/u0=s0/u00.WAV")).isZero();
        assertThat(inputs().corpus().require("s0/u0").transcript().text()).isEqualTo("ami");
    }

    @Test
    void aMovedCorpusIsFoundWithItsDictionaryAndNothingTurnsStale() throws IOException {
        run("train", project);
        Files.move(corpus.getParent(), root.resolve("elsewhere"));
        assertThat(run("train", project)).isEqualTo(1);
        assertThat(err.toString()).contains("--relink");

        assertThat(run("fix", project, "--relink", root.resolve("elsewhere/corpus")))
                .isZero();
        assertThat(run("train", project)).isZero();
        assertThat(out.toString()).contains("up to date");
        run("fix", project, "--undo", "1,2");
        assertThat(Project.open(project).pathOf(Keys.CORPUS)).contains(corpus);

        Files.move(root.resolve("elsewhere/corpus"), root.resolve("corpus"));
        run("fix", project);
        assertThat(out.toString()).contains("Use ../corpus");
    }

    @Test
    void aWrongRequestChangesNothing() {
        assertThat(run("fix", project, "--leave-out", "s0/u1", "--leave-out", "s0/uu2"))
                .isEqualTo(1);
        assertThat(err.toString()).contains("Did you mean s0/u2");
        assertThat(run("fix", project, "--channel", "0,9")).isEqualTo(1);
        assertThat(err.toString()).contains("The nearest value is 1.");
        assertThat(run("fix", project, "--undo", 1)).isEqualTo(1);
        assertThat(Fixes.madeIn(Project.open(project))).isEmpty();
    }

    @Test
    void aDamagedModelIsNamedAndRetrainedToTheSameBytes() throws IOException {
        run("train", project);
        Path model = Variant.read(Project.open(project), Workers.allCores(), Progress.NONE)
                .require("tied-1")
                .folder()
                .resolve("hmmdefs");
        byte[] whole = Files.readAllBytes(model);
        TestFiles.bytes(model, Arrays.copyOf(whole, 1000));
        run("train", project);
        assertThat(err.toString()).contains(model.toString(), "--repair");
        assertThat(run("train", project, "--repair")).isZero();
        assertThat(model).hasBinaryContent(whole);
    }

    private TrainingInputs inputs() {
        return ProjectInputs.read(Project.open(project), Workers.allCores(), Progress.NONE);
    }
}
