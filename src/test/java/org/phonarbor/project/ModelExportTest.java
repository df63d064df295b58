package org.phonarbor.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.format.htk.HmmList;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.training.TrainingJob;
import org.phonarbor.project.training.TrainingListener;
import org.phonarbor.testing.Htk;
import org.phonarbor.testing.Julius;
import org.phonarbor.testing.ModelAssertions;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;

class ModelExportTest {
    @TempDir
    Path root;

    private SyntheticCorpus corpus;
    private Project project;

    @BeforeEach
    void trainWithAwkwardPhoneNames() {
        corpus = SyntheticCorpus.write(root, 2, 20);
        TestFiles.text(
                corpus.dictionary(),
                SyntheticCorpus.DICTIONARY
                        .replace(" s", " ʃ")
                        .replace(" a", " a:")
                        .replace(" u", " 2")
                        .replace(" m", " m\\"));
        project = Project.create(root.resolve("p"), corpus.settings());
        new TrainingJob(project, new Workers(2), TrainingListener.NONE).run(null, Progress.NONE);
    }

    @Test
    void theExportHasEveryTriphoneAndReadsBack() {
        ModelExport.Result result = TrainedProjects.export(project, null, root.resolve("out"));
        assertThat(result.stage()).isEqualTo("tied-2");
        assertThat(Folders.list(result.folder()))
                .map(Folders::nameOf)
                .containsExactly(
                        ".phonarbor-written",
                        "config",
                        "dictionary",
                        "hmmdefs",
                        "hmmlist",
                        "julius.dfa",
                        "julius.dict",
                        "julius.jconf",
                        "stats",
                        "trees");
        AcousticModel model = HmmList.read(root.resolve("out/hmmlist"), MmfReader.read(root.resolve("out/hmmdefs")));
        assertThat(model.hmms().named()).hasSize(2 + 5 * 6 * 6).containsKey("ʃ-m\\+2");
        assertThat(HtkConfig.read(root.resolve("out/config")).analysis()).isEqualTo(project.analysis());
    }

    @Test
    void aModelOutlivesItsCorpus() {
        Folders.discard(corpus.folder());
        ModelExport.Result result = TrainedProjects.export(project, null, root.resolve("out"));
        assertThat(result.stage()).isEqualTo("tied-2");
        assertThat(result.warnings()).singleElement().asString().contains("other settings or inputs");
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat", "mono-2", "tri", "tied-2"})
    void hviteRecognisesWithEveryKindOfStage(String stage) throws IOException, InterruptedException {
        Htk.assumeInstalled();
        Path out = TrainedProjects.export(project, stage, root.resolve("out")).folder();
        TestFiles.text(out.resolve("words"), "<s>\n</s>\nami\nisa\nmia\nmusi\nsumi\nusa\n");
        Htk.run(out, "HBuild -t <s> </s> words loop");
        Htk.run(
                out,
                "HVite -C config -H hmmdefs -p -40 -l * -i out.mlf -w loop dictionary hmmlist ../corpus/s0/u1.wav");
        assertThat(MlfFile.read(out.resolve("out.mlf")).get("u1"))
                .isEqualTo(TextFile.fields(TextFile.read(corpus.folder().resolve("s0/u1.lab"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"i", "\"i", "'i", "i'"})
    void juliusRecognisesWithBackslashesAndQuotesInPhones(String vowel) throws IOException, InterruptedException {
        Julius.assumeInstalled();
        TestFiles.text(corpus.dictionary(), TextFile.read(corpus.dictionary()).replace(" i", " " + vowel));
        Utterance spoken =
                TrainedProjects.trained(project).inputs().corpus().utterances().get(0);

        assertThat(Julius.recognise(
                        TrainedProjects.export(project, null, root.resolve("out"))
                                .folder(),
                        List.of(spoken)))
                .containsExactly(spoken.transcript().text());
    }

    @Test
    void hhedLoadsTheTrees() throws IOException, InterruptedException {
        Htk.assumeInstalled();
        Path out =
                TrainedProjects.export(project, "tied-1", root.resolve("out")).folder();
        Path stored = Folders.list(project.models()).stream()
                .filter(folder -> Folders.nameOf(folder).startsWith("tied-1"))
                .findFirst()
                .orElseThrow();
        Files.write(
                out.resolve("all"),
                TextFile.lines(out.resolve("hmmlist")).stream()
                        .map(line -> line.split(" ")[0])
                        .toList());
        TestFiles.text(out.resolve("unseen.hed"), "LT trees\nAU all\n");
        Htk.run(out, "HHEd -H " + stored + "/hmmdefs -w theirs unseen.hed " + stored + "/hmmlist");
        ModelAssertions.assertClose(
                HmmList.read(out.resolve("hmmlist"), MmfReader.read(out.resolve("hmmdefs"))),
                MmfReader.read(out.resolve("theirs")),
                1e-4);
    }
}
