package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.testing.TrainedProjects;

/** A command that takes the last stage names it, and says if a change has put a later one out of use. */
class StageInUseTest extends CommandTestBase {
    @TempDir
    Path root;

    private Path project;

    @BeforeEach
    void copyProject() {
        project = TrainedProjects.in(root).folder();
    }

    @ParameterizedTest
    @CsvSource({
        "align,tying.threshold=700,tri",
        "recognize,tying.threshold=700,tri",
        "export,tying.threshold=700,tri",
        "recognize,tied.mixtures=1,tied-1"
    })
    void aChangeOfSettingsNeverMovesACommandInSilence(String command, String change, String earlier) {
        assertThat(outputOf(command)).contains("tied-2").doesNotContain("changed");

        run("settings", project, "--set", change);

        assertThat(outputOf(command)).contains("The stage " + earlier + " is used", "later stage tied-2");
        assertThat(outputOf(command, "--json")).contains("\"stage\" : \"" + earlier + "\"");
        assertThat(outputOf(command, "--stage", earlier)).contains(earlier).doesNotContain("changed");
    }

    @Test
    void aNewVariantSaysSoUntilItIsTrained() {
        run("settings", project, "--variant", "few", "--set", "tying.threshold=700");
        assertThat(outputOf("recognize", "--variant", "few"))
                .contains("Using the stage tri (few).", "later stage tied-2");

        run("train", project, "--variant", "few", "--set", "tied.mixtures=1");
        assertThat(outputOf("recognize", "--variant", "few"))
                .contains("tied-1 (few)")
                .doesNotContain("changed");
    }

    @Test
    void aSweepPassesOnTheWarningsOfItsTraining() {
        assertThat(run(
                        "sweep",
                        project,
                        "--thresholds",
                        "0",
                        "--set",
                        "tied.mixtures=64",
                        "--set",
                        "training.iterations=1"))
                .isZero();

        assertThat(err.toString()).containsPattern("t0, tied-64: .* learnt it by heart");
    }

    private String outputOf(String command, Object... more) {
        List<Object> arguments = new ArrayList<>(List.of(command, project));
        if (command.equals("align")) {
            arguments.add("--out");
        }
        if (!command.equals("recognize")) {
            arguments.add(root.resolve("out"));
        }
        arguments.addAll(List.of(more));
        assertThat(run(arguments.toArray())).isZero();
        return out + "\n" + err;
    }
}
