package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phonarbor.api.ModelProject;
import org.phonarbor.api.Workbench;
import org.phonarbor.format.nist.TrnFile;
import org.phonarbor.io.TextFile;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.WindowThread;
import org.phonarbor.ui.align.AlignUser;
import org.phonarbor.ui.recognise.RecogniseUser;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.training.TrainingUser;
import org.phonarbor.ui.wizard.WizardUser;

/** With no option given, the window, the command line and the library write the same files. */
class SameFilesTest extends CommandTestBase {
    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void theyCreateTrainAlignRecogniseAndExportAlike(long seed) throws IOException {
        Path corpus = SyntheticCorpus.ofTwoSexes(root, 5, 6, seed).folder();
        TestFiles.text(
                corpus.resolve("s0/u0.lab"),
                TextFile.read(corpus.resolve("s0/u0.lab")).strip() + " [noise] Amisa.");
        Path commands = root.resolve("commands");
        Path library = root.resolve("library");
        Path views = root.resolve("views");

        assertThat(run("new", commands, "--corpus", corpus)).isZero();
        assertThat(run("train", commands)).isZero();
        assertThat(run("align", commands, "--out", commands.resolve("grids"))).isZero();
        assertThat(run("export", commands, commands.resolve("exported"))).isZero();
        assertThat(run("recognize", commands, "--out", commands.resolve("words.trn")))
                .isZero();

        ModelProject project = new Workbench().create(library, corpus, Map.of());
        project.train();
        project.model().align().writeTextGrids(library.resolve("grids"));
        project.model().export(library.resolve("exported"));
        TestFiles.text(
                library.resolve("words.trn"),
                TrnFile.toText(project.model().recognise().hypotheses()));

        WindowThread window = new WindowThread();
        Session session = window.open(WizardUser.create(window, corpus, views));
        TrainingUser.trainAndExport(window, session, views.resolve("exported"));
        AlignUser.alignInto(window, session, views.resolve("grids"));
        RecogniseUser.recogniseInto(window, session, views.resolve("words.trn"));

        assertThat(window.failures()).isEmpty();
        Map<String, String> written = filesOf(commands);
        assertThat(written)
                .containsKeys(
                        "project.toml", "grids/s4/u5.TextGrid", "grids/segments.csv", "exported/hmmdefs", "words.trn");
        assertThat(filesOf(library)).isEqualTo(written);
        assertThat(filesOf(views)).isEqualTo(written);
    }

    /**
     * Without the cache, the stages' summaries, which hold their times, and the list that a program's own file is not
     * in.
     */
    private static Map<String, String> filesOf(Path folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
                if (!name.startsWith("cache/") && !name.endsWith("stage.toml") && !name.equals(".phonarbor-written")) {
                    files.put(name, Files.readString(file, StandardCharsets.ISO_8859_1));
                }
            }
        }
        return files;
    }
}
