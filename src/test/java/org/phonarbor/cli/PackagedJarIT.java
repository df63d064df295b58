package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.Folders;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.testing.TrainedProjects;

/** The jar as a user starts it: with no flag, and no display. */
class PackagedJarIT {
    @TempDir
    Path home;

    @Test
    void withNoDisplayTheSampleTrainsInTheTerminalOnTheVectorKernel() throws IOException, InterruptedException {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "other systems always have a display");
        String output = run("-jar", "target/phonarbor.jar", "--sample", "english-prompts");
        assertThat(output)
                .contains("There is no display", "tied-2", "Trained 7 stages", "vector kernel")
                .doesNotContain("WARNING");
    }

    @Test
    void withoutTheVectorModuleThePlainKernelServes() throws IOException, InterruptedException {
        assertThat(run("-cp", "target/phonarbor.jar", "org.phonarbor.Phonarbor", "--version"))
                .contains("plain Java kernel");
    }

    @Test
    void aCommandGetsItsArgumentsAndOptionsAndGivesItsStatusThroughTheSecondJava()
            throws IOException, InterruptedException {
        Path project = TrainedProjects.in(home.resolve("a * 100% \"b\"+c")).folder();
        Path speech = project.resolveSibling("corpus/s0");
        for (String out : List.of("first", "second")) {
            run(
                    "-jar",
                    "target/phonarbor.jar",
                    "align",
                    project.toString(),
                    "--corpus",
                    speech.toString(),
                    "--out",
                    home.resolve(out).toString());
        }
        // A base archive starts with 0xf00baba2. One that was written at an exit does not, and may slow later commands.
        assertThat(Folders.list(home.resolve(".cache/classes")))
                .singleElement()
                .matches(made -> ByteBuffer.wrap(BinaryFile.head(made, Integer.BYTES))
                                .order(ByteOrder.nativeOrder())
                                .getInt()
                        == 0xf00baba2);
        // Java would map an archive that is cut short, and crash.
        Path archive = Folders.list(home.resolve(".cache/classes")).get(0);
        byte[] whole = BinaryFile.read(archive);
        Files.delete(archive);
        Files.write(archive, Arrays.copyOf(whole, whole.length - 8192));
        run("-jar", "target/phonarbor.jar", "settings", project.toString());
        assertThat(archive).doesNotExist();
        run(
                "-XX:+UseG1GC",
                "-jar",
                "target/phonarbor.jar",
                "align",
                project.toString(),
                "--corpus",
                speech.toString(),
                "--out",
                home.resolve("alone").toString());
        assertThat(home.resolve("second/segments.csv")).hasSameBinaryContentAs(home.resolve("alone/segments.csv"));
        assertThat(start(
                                "-jar",
                                "target/phonarbor.jar",
                                "train",
                                home.resolve("none").toString())
                        .waitFor())
                .isEqualTo(1);
    }

    @Test
    void killingTheCommandLeavesNoProcessBehind() throws Exception {
        Project project = TrainedProjects.in(home);
        project.save(project.settings().with(Keys.ITERATIONS, 1000));
        Process first =
                start("-jar", "target/phonarbor.jar", "train", project.folder().toString());
        assertThat(first.getInputStream().read()).isNotNegative();
        ProcessHandle second = first.children().findFirst().orElseThrow();
        first.toHandle().destroyForcibly();
        first.waitFor();
        run("-jar", "target/phonarbor.jar", "check", project.folder().toString());
        assertThat(second.info().command()).isEmpty();
    }

    private String run(String... arguments) throws IOException, InterruptedException {
        Process process = start(arguments);
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private Process start(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Dphonarbor.home=" + home));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeAll(Set.of("DISPLAY", "WAYLAND_DISPLAY"));
        return builder.start();
    }
}
