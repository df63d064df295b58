package org.phonarbor.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.ReadyModel;
import org.phonarbor.apply.Setup;
import org.phonarbor.experiment.Comparison;
import org.phonarbor.experiment.Experiment;
import org.phonarbor.experiment.Materials;
import org.phonarbor.figure.ComparisonFigure;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.ModelFiles;
import org.phonarbor.project.NewProject;
import org.phonarbor.project.Project;
import org.phonarbor.project.TrainingOptions;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.project.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code experiment}: runs one of the papers' comparisons, and writes its table. */
@Command(name = "experiment", sortOptions = false)
final class ExperimentCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NAME", descriptionKey = "name")
    private String name;

    @Option(names = "--train", paramLabel = "DIR")
    private @Nullable Path train;

    @Option(names = "--test", paramLabel = "DIR", required = true)
    private @Nullable Path test;

    @Option(names = "--dictionary", paramLabel = "FILE")
    private @Nullable Path dictionary;

    @Option(names = "--out", paramLabel = "TABLE.tsv")
    private @Nullable Path out;

    @Option(names = "--figure", paramLabel = "FILE")
    private @Nullable Path figure;

    @Option(names = "--preset", paramLabel = "NAME")
    private @Nullable String preset;

    @Option(names = "--model", paramLabel = "MODEL")
    private @Nullable Path model;

    @Option(names = "--stage", paramLabel = "STAGE", descriptionKey = "modelStage")
    private @Nullable String stage;

    @Option(names = "--adapt", paramLabel = "DIR")
    private @Nullable Path adapt;

    @Option(names = "--amounts", paramLabel = "N,N,...")
    private @Nullable String amounts;

    @Option(names = "--vocabulary", paramLabel = "FILE")
    private @Nullable Path vocabulary;

    @Option(names = "--grammar", paramLabel = "KIND")
    private @Nullable String grammar;

    @Option(names = "--penalty", paramLabel = "X")
    private @Nullable String penalty;

    @Mixin
    private SettingOptions assignments = new SettingOptions();

    @Mixin
    private ThreadOptions threads = new ThreadOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    ExperimentCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Experiment experiment = Experiment.named(name);
        if ((train == null) == (model == null)
                || (model != null && !experiment.takesModel())
                || (stage != null && model == null)) {
            throw new ParameterException(spec.commandLine(), Messages.get("experiment.needsTraining"));
        }
        Optional<FigureFile> plots = FigureFile.at(figure);
        Stream.of(out, figure).filter(Objects::nonNull).forEach(this::requireWritable);
        Overrides flags = new Overrides(spec)
                .path(Keys.TEST_CORPUS, test)
                .path(Keys.ADAPT_CORPUS, adapt)
                .path(Keys.TEST_DICTIONARY, vocabulary == null && model != null ? dictionary : vocabulary)
                .path(model == null ? Keys.DICTIONARY : Keys.ALIGN_DICTIONARY, dictionary)
                .value(Keys.AMOUNTS, amounts)
                .value(Keys.GRAMMAR, grammar)
                .value(Keys.PENALTY, penalty);
        UnaryOperator<Settings> options = settings -> assignments.applyTo(flags.apply(settings), Path::toString);
        Materials materials = train != null
                ? toTrain(SettingOptions.existing(train), options)
                : Materials.of(ready(requireNonNull(model), options));

        Comparison result = experiment.run(materials, threads.workers(), terminal.progress());
        if (out != null) {
            result.write(out);
        }
        ComparisonFigure drawn = new ComparisonFigure(result);
        plots.ifPresent(file -> file.write(drawn));
        terminal.printTable(drawn.data(), common.json());
        result.warnings().forEach(terminal::warn);
        terminal.remark(result.describeItems() + " " + experiment.inThePaper());
        return Terminal.DONE;
    }

    /** As in the papers, all the training speech is trained on. With no pronunciations, the models are of words. */
    private Materials toTrain(Path corpus, UnaryOperator<Settings> options) {
        Function<Preset, Settings> from = start -> options.apply(
                NewProject.settingsFor(corpus, start, terminal.progress()).with(Keys.HELD_OUT, 0.0));
        Settings settings = from.apply(preset == null ? Preset.STANDARD : Preset.named(preset));
        if (settings.isDefault(Keys.DICTIONARY) && !TrainingOptions.needsNoDictionary(settings)) {
            Optional<Path> near = NewProject.dictionaryNear(corpus);
            if (near.isPresent()) {
                terminal.remark(Messages.get("cli.foundDictionary", near.get()));
                settings = settings.with(Keys.DICTIONARY, near.get().toString());
            } else if (preset == null) {
                terminal.remark(Messages.get("experiment.asWords"));
                settings = from.apply(Preset.WORDS);
            }
        }
        return new Materials(new Setup(settings, null), null);
    }

    private ReadyModel ready(Path path, UnaryOperator<Settings> options) {
        ReadyModel ready = Project.existsAt(path)
                ? ReadyModel.of(Variant.read(Project.open(path), threads.workers(), Progress.NONE), stage)
                : ReadyModel.of(ModelFiles.of(path));
        if (!ready.with(options).analysis().equals(ready.analysis())) {
            throw new ParameterException(spec.commandLine(), Messages.get("experiment.fixedAnalysis"));
        }
        return ready.with(options);
    }

    /** Found out now, not after minutes of work. */
    private void requireWritable(Path file) {
        Stream<Path> tables = Stream.of(train, test, adapt)
                .filter(Objects::nonNull)
                .flatMap(folder -> Stream.of(folder.resolve("transcripts.tsv"), folder.resolve("speakers.tsv")));
        if (Files.isDirectory(file)
                || (Files.exists(file)
                        && Stream.concat(
                                        tables,
                                        Stream.of(dictionary, vocabulary, model).filter(Objects::nonNull))
                                .map(Folders::real)
                                .anyMatch(Folders.real(file)::equals))) {
            throw Problem.of("experiment.intoInput").in(file).toException();
        }
        Folders.create(requireNonNull(file.toAbsolutePath().getParent()));
    }
}
