package org.phonarbor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FrontEnd;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.phonarbor");

    /** The table in docs/architecture.md, from the top. */
    private static final List<List<String>> ROWS = List.of(
            List.of("ui", "cli", "api", "launch"),
            List.of("learn", "report"),
            List.of("figure"),
            List.of("experiment"),
            List.of("study"),
            List.of("apply"),
            List.of("project"),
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
        slices().matching("org.phonarbor.(*)..").should().beFreeOfCycles().check(CLASSES);
        slices().matching("org.phonarbor.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyTheWindowUsesJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.phonarbor.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx..", "org.controlsfx..")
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
                .resideInAnyPackage(packagesOf(List.of(List.of("api", "apply", "adapt", "experiment", "cli", "ui"))))
                .should()
                .callConstructor(FrontEnd.class, Analysis.class)
                .check(CLASSES);
    }

    private static String[] packagesOf(List<List<String>> rows) {
        return rows.stream()
                .flatMap(List::stream)
                .map(name -> "org.phonarbor." + name + "..")
                .toArray(String[]::new);
    }
}
