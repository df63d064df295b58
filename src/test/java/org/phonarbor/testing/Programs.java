package org.phonarbor.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.ffmpeg;
import org.bytedeco.javacpp.Loader;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.score.ErrorCounts;

/** Other programs. Tests that need Praat, sclite or sox are skipped where they are not installed. */
public final class Programs {
    private Programs() {}

    /** Runs a command, demands success, and returns what it printed. */
    public static String run(Path folder, List<String> command) throws IOException, InterruptedException {
        return run(new ProcessBuilder(command).directory(folder.toFile()));
    }

    private static String run(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(command.command() + "\n" + output).isZero();
        return output;
    }

    /** The grid as Praat saves it again after opening it. */
    public static TextGrid throughPraat(Path grid, Path scratch) throws IOException, InterruptedException {
        Path copy = scratch.resolve("praat.TextGrid");
        praat(scratch, "Read from file: \"" + grid + "\"\nSave as text file: \"" + copy + "\"\n");
        return TextGridReader.read(copy);
    }

    /** sclite's counts for each utterance of two trn files, by id in lower case. */
    public static Map<String, ErrorCounts> sclite(Path said, Path heard) throws IOException, InterruptedException {
        assumeInstalled("sctk");
        String report = run(
                said.getParent(),
                List.of(
                        "sctk",
                        "sclite",
                        "-r",
                        said.toString(),
                        "trn",
                        "-h",
                        heard.toString(),
                        "trn",
                        "-i",
                        "rm",
                        "-o",
                        "pralign",
                        "stdout"));
        return Pattern.compile("id: \\((.+)\\)\\nScores: \\(#C #S #D #I\\) (\\d+) (\\d+) (\\d+) (\\d+)")
                .matcher(report)
                .results()
                .collect(Collectors.toMap(
                        found -> found.group(1),
                        found -> new ErrorCounts(
                                Integer.parseInt(found.group(2)),
                                Integer.parseInt(found.group(3)),
                                Integer.parseInt(found.group(4)),
                                Integer.parseInt(found.group(5)))));
    }

    /** Runs sox, with no dither unless it is asked for. */
    public static void sox(Object... arguments) {
        assumeInstalled("sox");
        try {
            run(
                    Path.of("."),
                    Stream.concat(
                                    Stream.of("sox", "-D", "-R", "-V1"),
                                    Arrays.stream(arguments).map(String::valueOf))
                            .toList());
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }

    /** The command that starts a class of these tests' class path in a Java of its own. */
    public static List<String> java(String heap, Class<?> main, Object... arguments) {
        return Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-Xmx" + heap,
                                "-XX:+UseSerialGC",
                                "-XX:CompileCommand=quiet",
                                "-XX:CompileCommand=dontinline,org.phonarbor.math.VectorKernel::*",
                                "--add-modules=jdk.incubator.vector",
                                "-cp",
                                System.getProperty("java.class.path"),
                                main.getName()),
                        Arrays.stream(arguments).map(String::valueOf))
                .toList();
    }

    static void assumeInstalled(String program) {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program))),
                program + " is not installed");
    }

    /** Runs the ffmpeg program that comes with its libraries. */
    public static synchronized void ffmpeg(Object... arguments) {
        // A download's jar has the libraries alone.
        String packed = Loader.getPlatform() + (File.separatorChar == '/' ? "/ffmpeg" : "/ffmpeg.exe");
        assumeTrue(Programs.class.getResource("/org/bytedeco/ffmpeg/" + packed) != null, "ffmpeg is not installed");
        try {
            Path program = Path.of(Loader.load(ffmpeg.class));
            // The program seeks two libraries under other names than they are packed with.
            for (String name : List.of("libva.so", "libva-drm.so")) {
                if (Files.exists(program.resolveSibling(name)) && !Files.exists(program.resolveSibling(name + ".2"))) {
                    AtomicFile.write(
                            program.resolveSibling(name + ".2"), out -> Files.copy(program.resolveSibling(name), out));
                }
            }
            ProcessBuilder command = new ProcessBuilder(Stream.concat(
                            Stream.of(program.toString(), "-nostdin", "-y", "-v", "error"),
                            Arrays.stream(arguments).map(String::valueOf))
                    .toList());
            command.environment().put("LD_LIBRARY_PATH", program.getParent().toString());
            run(command);
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }

    /** Runs a Praat script. */
    public static void praat(Path scratch, String script) throws IOException, InterruptedException {
        assumeInstalled("praat");
        run(
                scratch,
                List.of(
                        "praat",
                        "--no-pref-files",
                        "--run",
                        TestFiles.text(scratch.resolve("run.praat"), script).toString()));
    }
}
