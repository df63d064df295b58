package org.phonarbor.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.phonarbor.io.Folders;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole commands of this build and of an earlier jar, in turn. See docs/performance.md. */
@Command(name = "release-benchmark", mixinStandardHelpOptions = true, sortOptions = false)
public final class ReleaseBenchmark implements Callable<Integer> {
    @Option(names = "--earlier", required = true, description = "the jar to compare with")
    private Path earlier;

    @Option(names = "--corpus", required = true)
    private Path corpus;

    @Option(names = "--dictionary", required = true)
    private Path dictionary;

    @Option(names = "--align", description = "a folder to align; may be given several times")
    private List<Path> tests = new ArrayList<>();

    @Option(names = "--trainings", description = "1 by default")
    private int trainings = 1;

    @Option(names = "--jar")
    private Path jar = Path.of("target/phonarbor.jar");

    private static final int ALIGNMENTS = 5;

    private final List<Timings> timings = List.of(new Timings(), new Timings());

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new ReleaseBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("phonarbor-benchmark");
        try {
            for (int run = 0; run < 2 * trainings; run++) {
                int side = run % 2;
                String project = "project" + side;
                Folders.discard(folder.resolve(project));
                run(
                        side,
                        folder,
                        "new",
                        project,
                        "--preset",
                        "standard",
                        "--corpus",
                        corpus.toAbsolutePath(),
                        "--dictionary",
                        dictionary.toAbsolutePath());
                timings.get(side)
                        .add(
                                "check and train",
                                run(side, folder, "check", project).then(run(side, folder, "train", project)));
            }
            for (Path test : tests) {
                for (int run = 0; run < 2 * ALIGNMENTS; run++) {
                    Folders.discard(folder.resolve("grids"));
                    timings.get(run % 2)
                            .add(
                                    "align " + Folders.nameOf(test),
                                    run(
                                            run % 2,
                                            folder,
                                            "align",
                                            "project" + run % 2,
                                            "--corpus",
                                            test.toAbsolutePath(),
                                            "--out",
                                            "grids"));
                }
            }
        } finally {
            Folders.discard(folder);
        }
        System.out.print(timings.get(0).beside(timings.get(1)).replace("HTK", "Earlier"));
        return 0;
    }

    private Cost run(int side, Path folder, Object... arguments) throws IOException, InterruptedException {
        return Cost.of(
                folder,
                Stream.concat(
                                Stream.of(
                                        Path.of(System.getProperty("java.home"), "bin", "java"),
                                        "-Xmx1g",
                                        "-jar",
                                        (side == 0 ? jar : earlier).toAbsolutePath()),
                                Stream.of(arguments))
                        .map(Object::toString)
                        .toList());
    }
}
