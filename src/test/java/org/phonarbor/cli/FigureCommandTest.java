package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
import org.phonarbor.apply.AlignmentFiles;
import org.phonarbor.apply.CorpusAlignment;
import org.phonarbor.apply.ReadyModel;
import org.phonarbor.apply.Sweep;
import org.phonarbor.figure.FigureCatalogue;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TestFiles;

class FigureCommandTest extends CommandTestBase {
    @TempDir
    static Path root;

    @BeforeAll
    static void train() {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 10, 6);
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
        ReadyModel first = ReadyModel.of(Variant.read(project, new Workers(2), Progress.NONE), "flat")
                .with(settings -> settings.with(Keys.ALIGN_REFERENCE, ""));
        new AlignmentFiles(CorpusAlignment.run(first, new Workers(2), Progress.NONE), root.resolve("reference"))
                .write(AlignmentFiles.Format.TEXTGRID, Progress.NONE);
    }

    @ParameterizedTest
    @EnumSource(FigureCatalogue.class)
    void everyFigureIsWrittenInEveryFormat(FigureCatalogue kind) throws Exception {
        for (String extension : List.of("png", "svg", "pdf", "csv")) {
            assertThat(run(
                            "figure",
                            root.resolve("p"),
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
    void theThresholdTableFallsToOneStatePerTreeAndMarksTheBest() throws IOException {
        assertThat(run("thresholds", root.resolve("p"), "--criterion", "distance", "--json"))
                .isZero();
        JsonNode rows = new ObjectMapper().readTree(out.toString());
        assertThat(rows.get(rows.size() - 1).get("states").asInt()).isEqualTo(5 * 3);
        double most = rows.findValues("heldout").stream()
                .mapToDouble(JsonNode::asDouble)
                .max()
                .orElseThrow();
        assertThat(rows)
                .filteredOn(row -> row.get("best").asBoolean())
                .singleElement()
                .satisfies(row -> assertThat(row.get("heldout").asDouble()).isEqualTo(most));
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
                .isEqualTo(7);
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

    /** The mean darkness of the pixels. */
    private static double inkOf(BufferedImage image) {
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .map(rgb -> 255 - (rgb >> 8 & 0xff))
                .average()
                .orElseThrow();
    }
}
