package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.phonarbor.align.AlignmentFiles;
import org.phonarbor.experiment.Sweep;
import org.phonarbor.figure.FigureCatalogue;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.State;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.use.AlignmentRun;
import org.phonarbor.use.ReadyModel;

class FigureCommandTest extends CommandTestBase {
    @TempDir
    static Path root;

    private static SyntheticCorpus corpus;
    private static Variant trained;

    @BeforeAll
    static void train() {
        corpus = SyntheticCorpus.write(root, 10, 6);
        List<String> phones = corpus.spoken().get("s0/u0");
        TestFiles.text(
                corpus.dictionary(),
                SyntheticCorpus.DICTIONARY + "=1+1 " + String.join(" ", phones.subList(0, 3)) + "\n<b>ʃ "
                        + String.join(" ", phones.subList(3, phones.size())));
        TestFiles.bytes(
                corpus.folder().resolve("s0/odd.wav"),
                BinaryFile.read(corpus.folder().resolve("s0/u0.wav")));
        TestFiles.text(corpus.folder().resolve("s0/odd.lab"), "=1+1 <b>ʃ");
        Project project = Project.create(
                root.resolve("p"),
                corpus.settings()
                        .with(Keys.TIED_MIXTURES, 4)
                        .with(Keys.DISCRETE, true)
                        .with(Keys.CODES, 16)
                        .with(Keys.ENERGY_CODES, 4)
                        .with(Keys.ALIGN_REFERENCE, root.resolve("reference").toString()));
        Sweep.run(project, List.of(), new Workers(2), Progress.NONE);
        trained = Variant.read(project, new Workers(2), Progress.NONE);
        ReadyModel first = ReadyModel.of(trained, "flat").with(settings -> settings.with(Keys.ALIGN_REFERENCE, ""));
        AlignmentRun.of(first, new Workers(2), Progress.NONE)
                .filesIn(root.resolve("reference"))
                .save(AlignmentFiles.Format.TEXTGRID, Progress.NONE);
    }

    @ParameterizedTest
    @EnumSource(FigureCatalogue.class)
    void everyFigureIsWrittenInEveryFormat(FigureCatalogue kind) throws Exception {
        Path project = kind == FigureCatalogue.HMNET
                ? TrainedProjects.trained(Project.create(
                                root.resolve("net"), corpus.settings().with(Keys.HMNET_STATES, 25)))
                        .project()
                        .folder()
                : root.resolve("p");
        for (String extension : List.of("png", "svg", "pdf", "csv")) {
            assertThat(run(
                            "figure",
                            project,
                            kind,
                            root.resolve("f." + extension),
                            "--phone",
                            "s-i+s",
                            "--size",
                            "640x520"))
                    .as(err.toString())
                    .isZero();
        }
        BufferedImage png = ImageIO.read(root.resolve("f.png").toFile());
        assertThat(List.of(png.getWidth(), png.getHeight())).containsExactly(1280, 1040);
        try (PDDocument pdf = Loader.loadPDF(root.resolve("f.pdf").toFile())) {
            assertThat(inkOf(new PDFRenderer(pdf).renderImage(0, 2)))
                    .isPositive()
                    .isCloseTo(inkOf(png), withinPercentage(25));
        }
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
        parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        assertThat(parsers.newDocumentBuilder()
                        .parse(root.resolve("f.svg").toFile())
                        .getElementsByTagName("text")
                        .getLength())
                .isGreaterThan(3);
        Table table = Table.read(
                root.resolve("f.csv"),
                List.of(TextFile.lines(root.resolve("f.csv")).get(0).split(",")));
        assertThat(table.rows()).hasSizeGreaterThan(2);
        assertThat(table.problems()).isEmpty();
    }

    @Test
    void theHelpNamesEveryReleasedFigure() {
        assertThat(run("figure", "--help")).isZero();
        assertThat(out.toString().replaceAll("\\s+", " "))
                .contains(
                        "One of: phones, signal, likelihood, coverage, confidence, boundaries, confusions, sweep, "
                                + "thresholds, grid, tree, leaf, hmm, spectra, ellipses, weights, codebook, correlation, constraint");
    }

    @Test
    void theFiguresOfTheCorpusShowWhatWasSynthesised() {
        List<String> phones = Stream.concat(
                        corpus.spoken().values().stream(),
                        Stream.of(corpus.spoken().get("s0/u0")))
                .flatMap(List::stream)
                .toList();
        List<Row> counts = dataOf("phones");
        // The other two phones depend on which pronunciation of “mia” is counted.
        for (String phone : List.of("a", "m", "s")) {
            assertThat(sum(where(counts, "phone", phone), "count")).isEqualTo(Collections.frequency(phones, phone));
        }

        List<Row> frames = dataOf("signal", "--utterance", "s1/u0");
        assertThat(frames.get(10).number("seconds") - frames.get(0).number("seconds"))
                .isCloseTo(0.1, within(1e-6));
        List<String> labels = frames.stream()
                .map(row -> row.text("phone"))
                .filter(phone -> phone.length() == 1)
                .toList();
        assertThat(String.join("", labels).replaceAll("(.)\\1+", "$1"))
                .isEqualTo(String.join("", corpus.spoken().get("s1/u0")).replaceAll("(.)\\1+", "$1"));

        Set<String> triphones = new HashSet<>();
        corpus.spoken().forEach((id, spoken) -> {
            String line = "#" + String.join("", spoken) + "#";
            for (int i = 0; i < spoken.size() && !trained.inputs().heldOut().contains(id); i++) {
                triphones.add(line.substring(i, i + 3));
            }
        });
        Row once = dataOf("coverage").get(0);
        assertThat(once.number("share")).isOne();
        assertThat(once.number("triphones")).isEqualTo(triphones.size());
    }

    @Test
    void theFiguresOfTrainingShowTheStoredStages() {
        StageSummary tied = trained.require("tied-1");
        assertThat(where(where(dataOf("likelihood"), "variant", "main"), "stage", "tied-1"))
                .zipSatisfy(tied.iterations(), (row, stored) -> {
                    assertThat(row.number("training")).isCloseTo(stored.training(), within(1e-4));
                    assertThat(row.number("heldout")).isCloseTo(stored.heldOut(), within(1e-4));
                });
        assertThat(sum(dataOf("grid"), "tied_states")).isEqualTo(tied.states() - 3);
        assertThat(dataOf("grid", "--threshold", "1000000"))
                .hasSize(5 * 3)
                .allMatch(row -> row.number("tied_states") == 1);
        assertThat(dataOf("thresholds", "--phone", "a"))
                .map(row -> row.number("states"))
                .isSortedAccordingTo(Comparator.reverseOrder())
                .endsWith(3.0);

        List<Row> nodes = dataOf("tree", "--phone", "m", "--state", "4");
        assertThat(nodes)
                .filteredOn(node -> !node.text("question").isEmpty())
                .isNotEmpty()
                .allSatisfy(node -> {
                    List<Row> children =
                            List.of(nodes.get((int) node.number("yes")), nodes.get((int) node.number("no")));
                    assertThat(sum(children, "frames")).isCloseTo(node.number("frames"), within(0.01));
                });
        AcousticModel model = new StageFolder(tied.folder()).model();
        assertThat(nodes)
                .map(node -> node.text("state"))
                .filteredOn(name -> !name.isEmpty())
                .hasSameElementsAs(model.states().stream()
                        .map(State::name)
                        .filter(name -> name.startsWith("TC_m4_"))
                        .toList());
    }

    @Test
    void theFiguresOfAStateShowTheStoredModel() {
        AcousticModel model = new StageFolder(trained.require("tied-4").folder()).model();
        List<State.Component> stored =
                model.stateOf(model.hmms().get("a-m+i"), 1).components();

        assertThat(dataOf("weights", "--phone", "a-m+i", "--state", "3"))
                .zipSatisfy(
                        stored,
                        (row, component) ->
                                assertThat(row.number("weight")).isCloseTo(component.weight(), within(1e-6)));
        Gaussian first = stored.get(0).gaussian();
        assertThat(where(
                        dataOf("ellipses", "--phone", "a-m+i", "--state", "3", "--dimensions", "c1,c2"),
                        "gaussian",
                        "1"))
                .isNotEmpty()
                .allSatisfy(point -> {
                    double x = (point.number("x") - first.mean(0)) / Math.sqrt(first.variance(0));
                    double y = (point.number("y") - first.mean(1)) / Math.sqrt(first.variance(1));
                    assertThat(Math.hypot(x, y)).as("standard deviations").isCloseTo(2, within(1e-3));
                });
        List<Row> loops = dataOf("hmm", "--phone", "a-m+i").stream()
                .filter(row -> row.number("from") == row.number("to"))
                .toList();
        assertThat(loops)
                .hasSize(3)
                .allSatisfy(loop -> assertThat(loop.number("expected_ms"))
                        .isCloseTo(10 / (1 - loop.number("probability")), within(1e-3)));
        assertThat(sum(loops, "expected_ms")).as("a synthetic phone's length").isBetween(70.0, 110.0);
    }

    @ParameterizedTest
    @CsvSource({"leaf, i-s+a, 3000, 3600", "spectra, i-s+a, 3000, 3600", "spectra, s-a+m, 750, 1250"})
    void aSpectrumPeaksAtThePhonesTones(String figure, String phone, double lowTone, double highTone) {
        Row peak = Collections.max(
                dataOf(figure, "--phone", phone, "--state", "3"), Comparator.comparing(row -> row.number("decibels")));
        assertThat(peak.number("hertz")).isBetween(0.85 * lowTone, 1.15 * highTone);
    }

    @Test
    void theFiguresOfResultsAccountForEveryUtterance() {
        assertThat(dataOf("confidence"))
                .map(row -> row.number("confidence"))
                .hasSize(10 * 6 + 1)
                .isSorted()
                .allMatch(confidence -> confidence >= 0 && confidence <= 1);
        assertThat(dataOf("boundaries", "--stage", "flat"))
                .as("the reference is this stage's own alignment")
                .isNotEmpty()
                .allMatch(row -> row.number("mean_ms") == 0);
        assertThat(sum(dataOf("boundaries"), "mean_ms")).isPositive();
        List<Row> cells = dataOf("confusions");
        assertThat(sum(cells, "count") - sum(where(cells, "said", ""), "count"))
                .as("the words of the held-out speaker")
                .isEqualTo(6 * 3);
        assertThat(where(dataOf("sweep"), "variant", "main")).isNotEmpty().allSatisfy(point -> {
            assertThat(point.number("states"))
                    .isEqualTo(trained.require(point.text("stage")).states());
            assertThat(point.number("error_rate")).isBetween(point.number("low"), point.number("high"));
        });
    }

    @Test
    void theFiguresOfFramesShowDistributionsOverTheCodes() {
        assertThat(dataOf("codebook", "--phone", "a")).hasSize(16);
        assertThat(dataOf("codebook", "--phone", "a", "--time", "0.3"))
                .as("and two frames")
                .hasSize(16 + 2);
        List<Row> bigram = dataOf("correlation", "--phone", "a", "--stage", "discrete");
        assertThat(bigram)
                .hasSize(16 * 16)
                .allSatisfy(cell -> assertThat(sum(where(bigram, "row", cell.text("row")), "value"))
                        .isCloseTo(1, within(1e-3)));
        assertThat(sum(dataOf("constraint", "--phone", "a", "--stage", "discrete"), "y"))
                .as("two distributions, with two points to each step")
                .isCloseTo(2 * 2, within(1e-3));
    }

    @Test
    void wordsStayTextInEveryFormat() throws IOException {
        for (String name : List.of("odd.svg", "odd.csv")) {
            assertThat(run(
                            "figure",
                            root.resolve("p"),
                            "signal",
                            root.resolve(name),
                            "--utterance",
                            "s0/odd",
                            "--size",
                            "9000x900"))
                    .isZero();
        }
        assertThat(Files.readString(root.resolve("odd.svg")))
                .contains("&lt;b&gt;")
                .doesNotContain("<b>");
        assertThat(Files.readString(root.resolve("odd.csv"))).contains(",'=1+1,", ",<b>ʃ,");
    }

    @Test
    void aVariantIsCreatedListedAndRemoved() {
        assertThat(run("train", root.resolve("p"), "--variant", "typo")).isOne();
        assertThat(run("train", root.resolve("p"), "--variant", "small", "--set", "tying.states=20"))
                .isZero();
        assertThat(run("variants", root.resolve("p"))).isZero();
        assertThat(out.toString()).contains("small\ttying.states=20\ttied-4\t23\t92\t");
        assertThat(run("settings", root.resolve("p"), "--variant", "later", "--set", "tying.threshold=7"))
                .isZero();
        assertThat(Project.open(root.resolve("p")).variant("later").settings().get(Keys.THRESHOLD))
                .hasValue(7);
        assertThat(run("variants", root.resolve("p"), "--remove", "later")).isZero();
        assertThat(run("variants", root.resolve("p"), "--remove", "small")).isZero();
        assertThat(out.toString().lines()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tree f.png --phone zz|no tree for zz",
                "hmm f.png --phone zz|no phone “zz”",
                "signal f.png --utterance s0/od|Did you mean s0/odd",
                "grid f.jpg|.png, .svg",
                "spectra f.png --phone a --state 9|from 2 to 4",
                "signal f.png --from 99|past the end",
                "grid f.png --threshold=-5|cannot be “-5”",
                "signal f.png --laif-block 40|larger than"
            })
    void wrongOptionsAreExplained(String line, String message) {
        List<Object> arguments = new ArrayList<>(List.of("figure", root.resolve("p")));
        Arrays.stream(line.split(" "))
                .forEach(word -> arguments.add(word.startsWith("f.") ? root.resolve(word) : word));
        assertThat(run(arguments.toArray())).isOne();
        assertThat(err.toString()).contains(message);
    }

    /** A line of a figure's data, by column. */
    private record Row(List<String> columns, List<String> cells) {
        String text(String column) {
            return cells.get(columns.indexOf(column));
        }

        double number(String column) {
            return Double.parseDouble(text(column));
        }
    }

    private List<Row> dataOf(String figure, String... options) {
        Path file = root.resolve("data.csv");
        assertThat(run(Stream.concat(Stream.of("figure", root.resolve("p"), figure, file), Stream.of(options))
                        .toArray()))
                .as(err.toString())
                .isZero();
        List<List<String>> lines = TextFile.lines(file).stream()
                .filter(line -> !line.isEmpty())
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        return lines.stream().skip(1).map(cells -> new Row(lines.get(0), cells)).toList();
    }

    private static List<Row> where(List<Row> rows, String column, String value) {
        return rows.stream().filter(row -> row.text(column).equals(value)).toList();
    }

    private static double sum(List<Row> rows, String column) {
        return rows.stream().mapToDouble(row -> row.number(column)).sum();
    }

    /** The mean darkness of the pixels. */
    private static double inkOf(BufferedImage image) {
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .map(rgb -> 255 - (rgb >> 8 & 0xff))
                .average()
                .orElseThrow();
    }
}
