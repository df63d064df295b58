package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.TextFile;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.SyntheticCorpus;
import org.phonarbor.testing.TrainedProjects;
import org.w3c.dom.Document;

class ReportCommandTest extends CommandTestBase {
    @TempDir
    Path root;

    @Test
    void theReportIsOneWellFormedFileWithTheProjectsOwnNumbers() throws Exception {
        SyntheticCorpus corpus = SyntheticCorpus.write(root, 10, 8);
        Files.move(corpus.folder().resolve("s0"), corpus.folder().resolve("<b>&"));
        Variant trained = TrainedProjects.trained(Project.create(root.resolve("p"), corpus.settings()));
        Path file = root.resolve("report.html");
        assertThat(run("report", root.resolve("p"), file)).isZero();

        Document page =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(file.toFile());
        assertThat(page.getElementsByTagName("b").getLength()).isZero();
        assertThat(page.getElementsByTagName("img").getLength()).isGreaterThanOrEqualTo(5);
        assertThat(page.getDocumentElement().getTextContent())
                .contains(
                        "<b>&",
                        "25 ms Hamming windows every 10 ms",
                        "tied into " + trained.require("tied-1").states() + " states",
                        "Word error rate",
                        "Takeda and Sagayama",
                        Decimals.fixed(
                                trained.lastFinished().orElseThrow().last().training(), 3));
        assertThat(Files.readString(file)).doesNotContain(root.toString(), "src=\"http", "href=");
        assertThat(Files.readString(file))
                .as("a column is aligned as a whole")
                .contains("<th class=\"number\">States</th>", "<td>training.iterations</td><td>");

        assertThat(run("report", root.resolve("p"), file, "--language", "ja")).isZero();
        assertThat(Files.readString(file)).contains("lang=\"ja\"", "単語誤り率");
        assertThat(run("report", root.resolve("p"), corpus.dictionary())).isEqualTo(1);
    }

    @Test
    void aLessonRunsWithoutAWindow() {
        Path project = Project.create(
                        root.resolve("p"), SyntheticCorpus.write(root, 1, 3).settings())
                .folder();
        assertThat(run("learn", project)).isZero();
        assertThat(out.toString()).contains("trellis\tThe trellis\t5");
        assertThat(run(
                        "learn",
                        project,
                        "trellis",
                        "--knob",
                        "frame=1",
                        "--knob",
                        "emit1=0.25",
                        "--figure",
                        root.resolve("toy.svg")))
                .isZero();
        assertThat(out.toString()).contains("= 1 × 0.25 = 0.25", "Values for --knob: symbols=", " emit1=0.25 ");
        assertThat(root.resolve("toy.svg")).content().contains("0.25");
        assertThat(run("learn", project, "trellis", "--knob", "fram=1")).isEqualTo(2);
    }

    @Test
    void itHasADateNumberedFiguresAndTheVariantsButNoTrialOfAdaptation(@TempDir Path folder) {
        Project trained = TrainedProjects.in(folder);
        trained.saveAs(
                "other",
                trained.settings().with(Keys.THRESHOLD, OptionalDouble.of(77.0)).with(Keys.SPEAKER, "s1"));
        trained.save(trained.settings().with(Keys.SPEAKER, "s2"));
        assertThat(run("report", trained.folder(), folder.resolve("r.html")))
                .as(err.toString())
                .isZero();
        assertThat(TextFile.read(folder.resolve("r.html")))
                .containsPattern("on \\d{4}-\\d\\d-\\d\\d")
                .contains("Figure 1. ", "Figure 2. ", "<h2>Variants</h2>")
                .doesNotContain("adapt.speaker");
    }
}
