package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import javafx.embed.swing.SwingFXUtils;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Label;
import javafx.scene.control.TabPane;
import javafx.scene.control.TitledPane;
import javafx.scene.image.WritableImage;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.phonarbor.corpus.Finding;
import org.phonarbor.exchange.ModelImport;
import org.phonarbor.experiment.Experiment;
import org.phonarbor.experiment.Materials;
import org.phonarbor.experiment.Sweep;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.model.EnglishModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.ReferenceData;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TimedTexts;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.state.View;
import org.phonarbor.use.ReadyModel;

/**
 * Takes a picture of every view on AN4, in both themes and at two sizes, while a job runs, into
 * {@code target/screenshots}, and puts those that the manual uses, taken with no job, into {@code docs/images}. It is
 * no part of the tests: run it with {@code mvn test -Dtest=Screenshots -Dphonarbor.referenceData=DIR}.
 */
class Screenshots extends WindowTestBase {
    private static final Path ALL = Path.of("target/screenshots");
    private static final List<String> IN_THE_MANUAL = List.of(
            "tying",
            "annotate",
            "signal",
            "warped",
            "training",
            "variants",
            "models",
            "align",
            "confusions",
            "sweep",
            "speakers",
            "experiments",
            "correlation");

    @Test
    void everyView() throws IOException {
        // The pictures show paths, so these are relative.
        Files.createSymbolicLink(
                root.resolve("corpora"), ReferenceData.path("corpora").toAbsolutePath());
        String an4 = "../corpora/an4";
        Project main = Project.create(
                root.resolve("an4"),
                Preset.STANDARD.settings().with(Keys.CORPUS, an4 + "/train").with(Keys.DICTIONARY, an4 + "/an4.dict"));
        main = main.save(main.settings()
                .with(Keys.DISCRETE, true)
                .with(Keys.BOUNDARIES, Keys.BOUNDARIES.defaultValue())
                .with(Keys.ADAPT_CORPUS, an4 + "/dev")
                .with(Keys.SPEAKER, "ftal")
                .with(Keys.AMOUNT, 6));
        Sweep.run(main, List.of(350.0, 700.0, 1400.0), Workers.allCores(), Progress.NONE);

        ReadyModel model = ReadyModel.of(Variant.read(main, Workers.allCores(), Progress.NONE), "mono-4");
        Experiment.ADAPTATION
                .run(
                        Materials.of(model.with(settings -> settings.with(Keys.TEST_CORPUS, an4 + "/dev"))),
                        Workers.allCores(),
                        Progress.NONE)
                .keepIn(main);
        interact(() -> window.open(Project.open(root.resolve("an4")), View.TRAINING));
        awaitText("#subtitle", "up to date");
        click("#view-signal");

        choose("#signal-utterance", "fash/cen5-fash-b");
        interact(() -> window.appearance().darkProperty().set(false));
        click("#view-align", "#align", "#view-recognise");
        choose("#recognise-stage", "tied-8");
        click("#recognise");
        awaitText("#error-rate", "error rate");
        click("#view-speakers", "#adapt");
        awaitText("#adapt-errors", "before");
        tour("");
        for (String name : IN_THE_MANUAL) {
            putInManual(name);
        }

        // A job that outlasts the other tours.
        main.saveAs("slow", main.settings().with(Keys.ITERATIONS, 1000));
        click("#view-corpus", "#check-again", "#view-training");
        awaitIdle();
        choose("#variant", "slow");
        click("#train");
        choose("#variant", "main");
        for (String theme : List.of("light", "dark")) {
            for (int width : new int[] {1280, 1920}) {
                interact(() -> {
                    window.appearance().darkProperty().set(theme.equals("dark"));
                    frame.setWidth(width);
                    frame.setHeight(width * 10 / 16.0);
                });
                tour("-" + theme + "-" + width);
            }
        }
        assertThat(lookup("#cancel-job").tryQuery())
                .as("the job ran throughout")
                .isPresent();
        click("#cancel-job");
        interact(() -> window.appearance().darkProperty().set(false));
        awaitIdle();
    }

    @Test
    void reading() throws IOException {
        Path an4 = ReferenceData.path("corpora/an4");
        Path stem = root.resolve("recordings/interview");
        Folders.create(stem.getParent());
        Programs.sox(an4.resolve("train/fash/cen7-fash-b.flac"), root.resolve("a.wav"), "pad", 0, 3);
        Programs.sox(an4.resolve("train/mblb/cen7-mblb-b.flac"), root.resolve("b.wav"), "pad", 2.5);
        Programs.sox("-M", root.resolve("a.wav"), root.resolve("b.wav"), stem + ".wav");
        TimedTexts.write(
                stem,
                "eaf",
                List.of(
                        new TimedTexts.Turn("Anna", 0, 2400, "two six eight [cough] four four one eight"),
                        new TimedTexts.Turn("Ben", 2500, 5000, "fou- four ((one two)) xxx")),
                5);
        Project project = Project.create(
                root.resolve("interviews"),
                Preset.STANDARD
                        .settings()
                        .with(Keys.CORPUS, stem.getParent().toString())
                        .with(Keys.DICTIONARY, an4 + "/an4.dict"));
        interact(() -> window.open(project, View.CORPUS));
        clickWhenEnabled("#tab-reading");
        awaitText("#reading-layout", "ELAN");
        save("reading");
        putInManual("reading");
    }

    @Test
    void welcomeAndGuesses() throws IOException {
        save("welcome");
        Path corpus = root.resolve("recordings");
        Map.of("anna/digits", "2 six eigth 4 four one eight", "anna/again", "two sixx eight four four one eight")
                .forEach((name, text) -> {
                    TestFiles.bytes(
                            corpus.resolve(name + ".flac"),
                            BinaryFile.read(ReferenceData.path("corpora/an4/train/fash/cen7-fash-b.flac")));
                    TestFiles.text(corpus.resolve(name + ".lab"), text);
                });
        Project project = ModelImport.asNewProject(
                EnglishModel.read(),
                root.resolve("interviews"),
                settings -> settings.with(Keys.CORPUS, corpus.toString()));
        interact(() -> window.open(project, View.CORPUS));
        clickWhenEnabled("#tab-words");
        awaitText("#accept-guesses", "Accept the guess");
        await(
                "the examples",
                () -> !lookup("#word-examples").queryTableView().getItems().isEmpty());
        save("words");
        putInManual("words");
    }

    @Test
    void rules() throws IOException {
        Path corpus = root.resolve("recordings");
        TestFiles.wav(corpus.resolve("story.wav"), TestFiles.sine(440, 5000, 9, 16_000), 16_000);
        TestFiles.text(
                corpus.resolve("story.txt"), "mbáa ngá yá mbía nyama báa ngóo ngá mbaá nyóo ngwa báa yéé ngá nyaá");
        Project project = Project.create(
                root.resolve("stories"),
                Settings.DEFAULTS.with(Keys.CORPUS, corpus.toString()).with(Keys.SPELLING, true));
        interact(() -> window.open(project, View.CORPUS));
        clickWhenEnabled("#tab-rules");
        await(
                "the letters",
                () -> !lookup("#spelling-rules").queryTableView().getItems().isEmpty());
        clickOn("#guess-spelling");
        await(
                "the guess",
                () -> lookup("#spelling-rules")
                        .queryTableView()
                        .getItems()
                        .toString()
                        .contains("âː"));
        awaitIdle();
        save("rules");
        putInManual("rules");
    }

    @Test
    void findingsAndALesson() throws IOException {
        Path an4 = ReferenceData.path("corpora/an4");
        Path recordings = root.resolve("recordings");
        for (String speaker : List.of("fash", "fbbh", "fclc", "mblb", "mblw", "mbmg")) {
            Folders.create(recordings.resolve(speaker));
            for (Path file : Folders.list(an4.resolve("train").resolve(speaker))) {
                Files.copy(file, recordings.resolve(speaker).resolve(file.getFileName()));
            }
        }
        TestFiles.text(recordings.resolve("fash/cen7-fash-b.lab"), "TWO SIX EIGTH FOUR FOUR ONE EIGHT");
        TestFiles.text(recordings.resolve("fash/cen2-fash-b.lab"), "A M Y PITTSBURGH");
        Files.move(recordings.resolve("mblb/cen1-mblb-b.lab"), recordings.resolve("mblb/cen1_mblb-b.lab"));
        Project project = Project.create(
                root.resolve("my-project"),
                Preset.STANDARD.settings().with(Keys.CORPUS, "../recordings").with(Keys.DICTIONARY, an4 + "/an4.dict"));
        interact(() -> {
            window.appearance().darkProperty().set(false);
            window.open(project, View.CORPUS);
        });
        awaitText(".tab-label", "Findings (");
        clickOn("#tab-findings");
        clickOn((Node node) -> node instanceof Label label
                && Objects.toString(label.getText()).startsWith(Finding.Kind.UNKNOWN_WORD.label()));
        awaitText("#finding-quote", "EIGTH");
        // The scratch folder means nothing to a reader.
        interact(() -> lookup(".label").queryAllAs(Label.class).stream()
                .filter(label -> label.getText() != null && label.getText().contains(root.toString()))
                .forEach(label -> label.setText(label.getText().replace(root + File.separator, ""))));
        save("findings");
        putInManual("findings");

        click("#view-learn");
        await("the lessons", () -> lookup("#lesson").tryQuery().isPresent());
        interact(() -> lookup("#lesson").queryComboBox().getSelectionModel().select(2));
        click("#lesson-next", "#lesson-next", "#lesson-next");
        awaitText("#lesson-readings", "α");
        save("learn");
        putInManual("learn");
    }

    private static void putInManual(String name) throws IOException {
        Files.copy(
                ALL.resolve(name + ".png"), Path.of("docs/images", name + ".png"), StandardCopyOption.REPLACE_EXISTING);
    }

    private void tour(String suffix) throws IOException {
        click("#view-corpus");
        save("corpus" + suffix);
        click("#view-signal", "#signal-layout-0");
        save("annotate" + suffix);
        click("#panel-handle", "#signal-layout-1", "#compare-none");
        interact(() -> lookup("#signal-lanes").queryAs(TitledPane.class).setExpanded(true));
        moveTo(within("#signal", 0.47, 0.48));
        save("signal" + suffix);
        interact(() -> lookup("#signal-compare").queryAs(TitledPane.class).setExpanded(true));
        click("#compare-warped");
        save("warped" + suffix);
        click("#compare-none", "#panel-handle");
        click("#view-training", "#page-0");
        save("training" + suffix);
        click("#page-1");
        save("variants" + suffix);
        click("#page-2");
        save("coverage" + suffix);
        click("#view-tying");
        enter("#trace", "T-EH+N");
        click("#position-1");
        interact(() ->
                lookup(".side-panel").queryAs(TabPane.class).getSelectionModel().selectFirst());
        await("examples", () -> !lookup("#examples").queryTableView().getItems().isEmpty());
        awaitText("#tying-advice", "best model");
        save("tying" + suffix);
        enter("#trace", "IY");
        save("node" + suffix);
        interact(() ->
                lookup(".side-panel").queryAs(TabPane.class).getSelectionModel().selectLast());
        save("questions" + suffix);
        click("#view-models");
        await(
                "examples",
                () -> lookup("#state-examples").tryQuery().isPresent()
                        && !lookup("#state-examples")
                                .queryTableView()
                                .getItems()
                                .isEmpty());
        save("models" + suffix);
        choose("#model-stage", "discrete");
        awaitText("#subtitle", "discrete");
        click("#models-page-1");
        awaitText("#correlation-status", "Signal view");
        save("correlation" + suffix);
        click("#models-page-0");
        choose("#model-stage", "tied-8");
        click("#view-align");
        save("align" + suffix);
        click("#view-recognise", "#recognise-page-0");
        save("heard" + suffix);
        click("#recognise-page-2");
        save("confusions" + suffix);
        click("#recognise-page-3");
        save("sweep" + suffix);
        click("#view-speakers");
        save("speakers" + suffix);
        click("#view-experiments", "#experiment-1");
        save("experiments" + suffix);
    }

    private void click(String... queries) {
        for (String query : queries) {
            await(query, () -> lookup(query).tryQuery().isPresent());
            interact(() -> lookup(query).queryAs(ButtonBase.class).fire());
        }
    }

    private void choose(String query, String value) {
        await(query, () -> lookup(query).tryQuery().isPresent());
        interact(() -> lookup(query).<String>queryComboBox().setValue(value));
    }

    private void save(String name) throws IOException {
        sleep(800);
        await(
                "drawing",
                () -> lookup((Node node) -> node instanceof FigurePane pane && pane.isDrawing())
                        .queryAll()
                        .isEmpty());
        AtomicReference<WritableImage> picture = new AtomicReference<>();
        interact(() -> picture.set(frame.getScene().snapshot(null)));
        Folders.create(ALL);
        ImageIO.write(
                SwingFXUtils.fromFXImage(picture.get(), null),
                "png",
                ALL.resolve(name + ".png").toFile());
    }
}
