package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar as a user starts it: with no flag, and no display. */
class PackagedJarIT {
    @TempDir
    Path home;

    @Test
    void withNoDisplayTheSampleTrainsInTheTerminalOnTheVectorKernel() throws IOException, InterruptedException {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "other systems always have a display");
        String output = run("-jar", "target/phonarbor.jar", "--sample", "english-prompts");
        assertThat(output)
                .contains("There is no display", "tied-8", "Trained 12 stages", "vector kernel")
                .doesNotContain("WARNING");
    }

    @Test
    void withoutTheVectorModuleThePlainKernelServes() throws IOException, InterruptedException {
        assertThat(run("-cp", "target/phonarbor.jar", "org.phonarbor.Phonarbor", "--version"))
                .contains("plain Java kernel");
    }

    private String run(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Dphonarbor.home=" + home));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeAll(Set.of("DISPLAY", "WAYLAND_DISPLAY"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
