package org.phonarbor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.io.TextFile;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.phonarbor");

    /** The table in docs/architecture.md, from the top. */
    private static final List<List<String>> ROWS = List.of(
            List.of("ui", "cli", "launch"),
            List.of("learn", "report", "figure"),
            List.of("experiment", "study"),
            List.of("plot"),
            List.of("api", "speaker", "edit", "exchange"),
            List.of("use"),
            List.of("project"),
            List.of("align", "recognise"),
            List.of("apply", "recipe"),
            List.of("model"),
            List.of("settings"),
            List.of("cache", "speech"),
            List.of("corpus.read"),
            List.of("format"),
            List.of("cut", "train", "tying", "hmnet", "decode", "adapt", "correlation", "score"),
            List.of("hmm", "corpus"),
            List.of("feature", "lexicon"),
            List.of("audio", "math", "progress"),
            List.of("io", "message"));

    @Test
    void noPackageUsesARowAboveItsOwn() {
        for (int row = 1; row < ROWS.size(); row++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packagesOf(ROWS.subList(row, row + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packagesOf(ROWS.subList(0, row)))
                    .check(CLASSES);
        }
    }

    @Test
    void everyPackageHasARow() {
        classes()
                .that()
                .resideOutsideOfPackage("org.phonarbor")
                .should()
                .resideInAnyPackage(packagesOf(ROWS))
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.phonarbor.(*)..")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        JavaClass.Predicates.resideInAPackage("org.phonarbor.corpus.read.."),
                        DescribedPredicate.alwaysTrue())
                .check(CLASSES);
        slices().matching("org.phonarbor.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void aligningAndRecognisingReadNoSetting() {
        noClasses()
                .that()
                .resideInAnyPackage(packagesOf(List.of(List.of("align", "recognise"))))
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Keys.class, Settings.class)
                .check(CLASSES);
    }

    @Test
    void theManualHasTheseRows() {
        List<String> lines = TextFile.lines(Path.of("docs/architecture.md"));
        assertThat(lines.stream()
                        .filter(line -> line.matches("\\| `[a-z].*"))
                        .map(line -> line.split("\\|")[1].replace("`", "").strip()))
                .containsExactlyElementsOf(
                        ROWS.stream().map(row -> String.join(", ", row)).toList());
    }

    @Test
    void onlyTheWindowUsesJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.phonarbor.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx..", "org.controlsfx..", "org.jfree.chart.fx..")
                .check(CLASSES);
    }

    @Test
    void onlyTheKernelUsesTheVectorApi() {
        noClasses()
                .that()
                .doNotHaveSimpleName("VectorKernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(CLASSES);
    }

    @Test
    void whatUsesAModelTakesItsFeaturesFromTheModelsPipeline() {
        noClasses()
                .that()
                .resideInAnyPackage(packagesOf(List.of(List.of(
                        "api", "apply", "align", "recognise", "use", "speaker", "adapt", "experiment", "cli", "ui"))))
                .should()
                .callConstructor(FrontEnd.class, Analysis.class)
                .check(CLASSES);
    }

    private static String[] packagesOf(List<List<String>> rows) {
        return rows.stream()
                .flatMap(List::stream)
                // What reads a corpus has a row of its own, above the corpus itself.
                .map(name -> "org.phonarbor." + name + (name.equals("corpus") ? "" : ".."))
                .toArray(String[]::new);
    }
}
