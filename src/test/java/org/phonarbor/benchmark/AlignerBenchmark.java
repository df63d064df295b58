package org.phonarbor.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.phonarbor.corpus.Segment;
import org.phonarbor.format.praat.AlignmentGrid;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.io.Folders;
import org.phonarbor.progress.Workers;
import org.phonarbor.score.BoundaryErrors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Goes from recordings to TextGrids with the packaged jar and, where MFA_BIN is set, with the Montreal Forced Aligner.
 * Both train on the corpus that they align. See docs/boundaries.md.
 */
@Command(name = "aligner-benchmark", mixinStandardHelpOptions = true, sortOptions = false)
public final class AlignerBenchmark implements Callable<Integer> {
    @Parameters(description = "folders that each hold corpus, reference and words.dict", arity = "1..*")
    private List<Path> corpora;

    @Option(names = "--mfa-config", description = "a training configuration for MFA, in place of its default")
    private Path config;

    @Option(names = "--speech", description = "the name of the folder of recordings, in place of corpus")
    private String speech = "corpus";

    @Option(names = "--tier", description = "the tier that is scored, in place of phones")
    private String tier = TierNames.PHONES;

    @Option(names = "--jar")
    private Path jar = Path.of("target/phonarbor.jar");

    private double processorBefore;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new AlignerBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        String tools = System.getenv().getOrDefault("MFA_BIN", "");
        System.out.println(
                "| Corpus | System | s | Processor, s | Boundaries | Mean, ms | Late, ms | Within 10 ms, % | 20 ms | 50 ms |");
        System.out.println("|---|---|---|---|---|---|---|---|---|---|");
        for (Path given : corpora) {
            Path data = given.toAbsolutePath();
            Path folder = Files.createTempDirectory("phonarbor-benchmark");
            processorBefore = Cost.processorSeconds();
            print(data, "Phonarbor", ours(data, folder), folder.resolve("ours"));
            if (tools.isBlank()) {
                System.out.println("| " + Folders.nameOf(data) + " | MFA: skipped, MFA_BIN is not set |");
            } else {
                processorBefore = Cost.processorSeconds();
                print(data, "MFA", theirs(data, folder, Path.of(tools).toAbsolutePath()), folder.resolve("theirs"));
            }
            // After a failure the folder stays, with the logs that explain it.
            Folders.discard(folder);
        }
        return 0;
    }

    private Cost ours(Path data, Path folder) throws IOException, InterruptedException {
        Cost total = Cost.NONE;
        for (List<String> arguments : List.of(
                List.of("new", "project", "--corpus", data + "/" + speech, "--dictionary", data + "/words.dict"),
                List.of("train", "project"),
                List.of("align", "project", "--out", "ours"))) {
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            total = total.then(Cost.of(
                    folder,
                    Stream.concat(Stream.of(java, "-jar", jar.toAbsolutePath().toString()), arguments.stream())
                            .toList()));
        }
        return total;
    }

    /** With more than one thread each, its processes spin in the linear algebra library. */
    private Cost theirs(Path data, Path folder, Path tools) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                "env",
                "OPENBLAS_NUM_THREADS=1",
                "MFA_ROOT_DIR=" + folder.resolve("mfa"),
                "PATH=" + tools + File.pathSeparator + System.getenv("PATH"),
                tools.resolve("mfa").toString(),
                "train",
                data + "/" + speech,
                data + "/words.dict",
                "model.zip",
                "--output_directory",
                "theirs",
                "--num_jobs",
                Integer.toString(Workers.allCores().threads())));
        if (config != null) {
            command.addAll(List.of("--config_path", config.toAbsolutePath().toString()));
        }
        return Cost.of(folder, command);
    }

    private void print(Path data, String system, Cost cost, Path grids) throws IOException {
        Path references = data.resolve("reference");
        List<BoundaryErrors> parts = new ArrayList<>();
        try (Stream<Path> files = Files.walk(references)) {
            files.filter(Files::isRegularFile).forEach(file -> {
                Path aligned = grids.resolve(references.relativize(file));
                if (Files.exists(aligned)) {
                    parts.add(BoundaryErrors.between(segmentsOf(file), segmentsOf(aligned)));
                }
            });
        }
        BoundaryErrors errors = BoundaryErrors.join(parts);
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.1f | %.1f | %d | %.1f | %.1f | %.0f | %.0f | %.0f |%n",
                Folders.nameOf(data),
                system,
                cost.seconds(),
                Cost.processorSeconds() - processorBefore,
                errors.offsets().size(),
                errors.meanMs(),
                errors.biasMs(),
                errors.percentWithin(10),
                errors.percentWithin(20),
                errors.percentWithin(50));
    }

    private List<Segment> segmentsOf(Path file) {
        TextGrid grid = TextGridReader.read(file);
        return AlignmentGrid.segmentsOf(TierNames.find(grid, "", tier).orElseThrow(), 0, grid.end());
    }
}
