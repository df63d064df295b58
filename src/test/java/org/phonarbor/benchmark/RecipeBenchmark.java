package org.phonarbor.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.cli.Terminal;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.format.htk.MmfWriter;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.lexicon.Word;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.StageFolder;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.score.Edit;
import org.phonarbor.score.ErrorCounts;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.testing.TrainedProjects;
import org.phonarbor.tying.Forest;
import org.phonarbor.tying.TiedModel;
import org.phonarbor.tying.TreeRules;
import org.phonarbor.use.ReadyModel;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Runs the default recipe on a corpus with the packaged jar and, where HTK_BIN is set, with HTK in turn. See
 * docs/performance.md.
 */
@Command(name = "benchmark", mixinStandardHelpOptions = true, sortOptions = false)
public final class RecipeBenchmark implements Callable<Integer> {
    static final String FEATURES = "features";
    static final String TRAINING = "all training";
    static final String TYING = "tying";
    static final String ALIGNMENT = "alignment";
    static final String DECODING = "decoding";

    private static final String RUNNING = ", in a running program";
    private static final String STAGE = "tied-4";

    @Option(names = "--corpus", required = true, description = "the speech to train on")
    private Path corpus;

    @Option(names = "--test", required = true, description = "the speech to align and decode")
    private Path test;

    @Option(names = "--dictionary", required = true)
    private Path dictionary;

    @Option(names = "--questions", required = true)
    private Path questions;

    @Option(names = "--runs", description = "3 by default")
    private int runs = 3;

    @Option(names = "--jar")
    private Path jar = Path.of("target/phonarbor.jar");

    private final Timings ours = new Timings();
    private final Timings htk = new Timings();

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new RecipeBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        String tools = System.getenv().getOrDefault("HTK_BIN", "");
        for (int run = 0; run < runs; run++) {
            Path folder = Files.createTempDirectory("phonarbor-benchmark");
            try {
                if (run == 0) {
                    ours.add(TRAINING + ", one thread", train(folder, "single", "1"));
                }
                Cost training = train(
                        folder, "project", Integer.toString(Workers.allCores().threads()));
                Variant trained =
                        Variant.read(Project.open(folder.resolve("project")), Workers.allCores(), Progress.NONE);
                noteStages(trained, training);
                List<CheckedCorpus.Entry> unseen = use(folder, trained);
                if (!tools.isBlank()) {
                    HtkRecipe recipe =
                            new HtkRecipe(folder.resolve("htk"), Path.of(tools).toAbsolutePath(), trained, htk);
                    recipe.train();
                    htk.note(DECODING, errors(trained, unseen, recipe.use(STAGE, unseen)));
                }
            } finally {
                Folders.discard(folder);
            }
        }
        System.out.printf(
                "Medians of %d runs on %d cores, %s.%s%n%n%s",
                runs,
                Workers.allCores().threads(),
                MixtureMath.describeKernel(),
                tools.isBlank() ? " HTK: skipped, HTK_BIN is not set." : "",
                ours.beside(htk));
        return 0;
    }

    private Cost train(Path folder, String name, String threads) throws IOException, InterruptedException {
        return process(
                        folder,
                        List.of(
                                "new",
                                name,
                                "--preset",
                                "standard",
                                "--corpus",
                                text(corpus),
                                "--dictionary",
                                text(dictionary),
                                "--set",
                                "tying.questions=" + text(questions),
                                "--set",
                                "heldOut.fraction=0"))
                .then(process(folder, List.of("train", name, "--threads", threads)));
    }

    /** What the stages do not account for is starting Java twice, checking the corpus, and the features. */
    private void noteStages(Variant trained, Cost training) {
        ours.add(TRAINING, training);
        ours.add(FEATURES, new Cost(training.seconds() - trained.seconds(), 0));
        for (StageSummary stage : trained.finished()) {
            ours.add(stage.name(), new Cost(stage.seconds(), 0));
            ours.note(stage.name(), Decimals.fixed(stage.last().training(), 3));
        }
        ours.add(TYING + RUNNING, warm(() -> tie(trained)));
    }

    private static void tie(Variant trained) {
        StageFolder untied = new StageFolder(trained.require("tri").folder());
        AcousticModel model = untied.model();
        Settings settings = trained.project().settings();
        TreeRules rules =
                TrainingOptions.treeRules(settings, trained.inputs().questions().questions());
        Forest forest = Forest.grow(model, untied.occupancy(model), rules, Workers.allCores(), Progress.NONE);
        AcousticModel tied = TiedModel.build(model, forest, TrainingOptions.threshold(settings));
        AtomicFile.writeCache(trained.project().folder().resolveSibling("tied"), out -> MmfWriter.writeText(tied, out));
    }

    /** Aligns and decodes with the exported model, from the sound files, and returns the utterances. */
    private List<CheckedCorpus.Entry> use(Path folder, Variant trained) throws IOException, InterruptedException {
        Path model = folder.resolve("model");
        TrainedProjects.export(trained.project(), STAGE, model);
        List<String> align =
                List.of("align", text(model), "--corpus", text(test), "--out", text(folder.resolve("grids")));
        List<String> decode = List.of(
                "recognize",
                text(model),
                "--corpus",
                text(test),
                "--out",
                text(folder.resolve("heard")),
                "--grammar",
                "loop",
                "--penalty",
                "-40",
                "--beam",
                "200");
        ours.add(ALIGNMENT, process(folder, align));
        ours.add(ALIGNMENT + RUNNING, warm(() -> quietly(align)));
        ours.add(DECODING, process(folder, decode));
        ours.add(DECODING + RUNNING, warm(() -> quietly(decode)));

        Project unseen = Project.create(
                folder.resolve("test"),
                trained.project()
                        .settings()
                        .with(Keys.CORPUS, text(test))
                        .with(Keys.DICTIONARY, text(dictionary))
                        .with(Keys.QUESTIONS, text(questions)));
        List<CheckedCorpus.Entry> entries = ProjectInputs.read(unseen, Workers.allCores(), Progress.NONE)
                .checked()
                .usable();
        ours.add(ALIGNMENT + ", the path alone, from features", pathsOf(entries, ReadyModel.of(trained, STAGE)));
        Map<String, List<String>> heard = new HashMap<>();
        TextFile.lines(folder.resolve("heard"))
                .forEach(line -> heard.put(
                        line.substring(line.lastIndexOf('(') + 1, line.length() - 1),
                        TextFile.fields(line.substring(0, line.lastIndexOf('(')))));
        ours.note(
                DECODING,
                errors(
                        trained,
                        entries,
                        entries.stream()
                                .map(entry -> heard.getOrDefault(entry.id(), List.of()))
                                .toList()));
        return entries;
    }

    /** What HVite does: it neither analyses sound, nor judges the result. */
    private static Cost pathsOf(List<CheckedCorpus.Entry> entries, ReadyModel model) {
        FrontEnd frontEnd = new FrontEnd(model.analysis());
        List<Features> speech = entries.stream()
                .map(entry -> frontEnd.compute(entry.utterance().read(), Progress.NONE))
                .toList();
        return warm(() -> Workers.allCores()
                .<Alignment>inOrder(
                        entries.size(),
                        () -> {
                            Aligner aligner = Aligner.lenient(model.hmms(), Progress.NONE);
                            return i -> aligner.align(entries.get(i).words(), speech.get(i))
                                    .orElseThrow();
                        },
                        path -> {},
                        Progress.NONE));
    }

    /** Of words that sound the same, the first in the dictionary counts as heard, for HVite's choice varies. */
    private static String errors(Variant trained, List<CheckedCorpus.Entry> said, List<List<String>> heard) {
        Map<List<Pronunciation>, String> firsts = new HashMap<>();
        Map<String, String> standIns = new HashMap<>();
        trained.inputs()
                .lexicon()
                .words()
                .forEach(word -> standIns.put(
                        word.spelling(), firsts.computeIfAbsent(word.pronunciations(), first -> word.spelling())));
        return Decimals.fixed(
                        IntStream.range(0, said.size())
                                .mapToObj(i -> ErrorCounts.of(Edit.between(
                                        said.get(i).words().stream()
                                                .map(Word::spelling)
                                                .toList(),
                                        heard.get(i).stream()
                                                .map(word -> standIns.getOrDefault(word, word))
                                                .toList())))
                                .reduce(ErrorCounts.NONE, ErrorCounts::plus)
                                .percent(),
                        1)
                + " % word errors";
    }

    /** As in a window that has done the same four times before. */
    private static Cost warm(Runnable work) {
        IntStream.range(0, 4).forEach(before -> work.run());
        return Cost.of(work);
    }

    private static void quietly(List<String> arguments) {
        PrintStream out = System.out;
        PrintStream err = System.err;
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        System.setErr(System.out);
        try {
            if (Terminal.ofProcess().run(arguments.toArray(String[]::new)) != 0) {
                throw new IllegalStateException(arguments + " failed");
            }
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
    }

    private Cost process(Path folder, List<String> arguments) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Cost.of(
                folder,
                Stream.concat(Stream.of(java, "-jar", text(jar)), arguments.stream())
                        .toList());
    }

    private static String text(Path path) {
        return path.toAbsolutePath().toString();
    }
}
