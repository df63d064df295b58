package org.phonarbor.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.experiment.Comparison;
import org.phonarbor.experiment.Experiment;
import org.phonarbor.experiment.Materials;
import org.phonarbor.figure.ComparisonFigure;
import org.phonarbor.io.Folders;
import org.phonarbor.io.OutputFile;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Use;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.use.ReadyModel;
import org.phonarbor.use.Setup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code experiment}: runs one of the papers' comparisons, and writes its table. */
@Command(name = "experiment")
final class ExperimentCommand extends ThreadedCommand {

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

    @Option(names = "--as-paper")
    private boolean asPaper;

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

    @Override
    public Integer call() {
        Experiment experiment = Experiment.named(name);
        if ((train == null) == (model == null)
                || (model != null && (asPaper || !experiment.takesModel()))
                || (stage != null && model == null)) {
            throw misuse("experiment.needsTraining");
        }
        Optional<FigureFile> plots = FigureFile.at(outputIfGiven(figure));
        Optional<OutputFile> table = outputIfGiven(out);
        // A folder that cannot be made shows now, and not after minutes of work.
        Stream.of(out, figure).filter(Objects::nonNull).forEach(file -> Folders.create(Folders.holding(file)));
        Overrides flags = overrides()
                .path(Keys.TEST_CORPUS, test)
                .path(Keys.ADAPT_CORPUS, adapt)
                .path(Keys.TEST_DICTIONARY, vocabulary == null && model != null ? dictionary : vocabulary)
                .path(model == null ? Keys.DICTIONARY : Keys.ALIGN_DICTIONARY, dictionary)
                .value(Keys.AMOUNTS, amounts)
                .value(Keys.AS_PAPER, asPaper ? Boolean.TRUE : null)
                .value(Keys.GRAMMAR, grammar)
                .value(Keys.PENALTY, penalty);
        UnaryOperator<Settings> options = settings -> assignments.applyTo(flags.apply(settings), Path::toString);
        Materials materials = train != null
                ? toTrain(Folders.existing(train), options)
                : Materials.of(ready(requireNonNull(model), options));

        Comparison result = experiment.run(materials, workers(), terminal.progress());
        table.ifPresent(file -> file.write(result::write));
        ComparisonFigure drawn = new ComparisonFigure(result);
        plots.ifPresent(file -> file.write(drawn));
        terminal.printTable(drawn.data(), json);
        result.warnings().forEach(terminal::warn);
        terminal.remark(result.describeItems() + " " + experiment.inThePaper());
        return Terminal.DONE;
    }

    /** As in the papers, all the training speech is trained on. With no pronunciations, the models are of words. */
    private Materials toTrain(Path corpus, UnaryOperator<Settings> options) {
        Function<Preset, Settings> from = start -> options.apply(
                NewProject.settingsFor(corpus, start, terminal.progress()).with(Keys.HELD_OUT, 0.0));
        Settings settings = NewProject.withNearDictionary(
                from.apply(preset == null ? Preset.STANDARD : Preset.named(preset)), corpus, terminal::remark);
        if (preset == null && NewProject.lacksDictionary(settings)) {
            terminal.remark(Messages.get("experiment.asWords"));
            settings = from.apply(Preset.WORDS);
        }
        return new Materials(Setup.of(settings), null);
    }

    private ReadyModel ready(Path path, UnaryOperator<Settings> options) {
        ReadyModel ready = ReadyModel.at(path, Use.RECOGNISING, Optional.ofNullable(stage), workers(), Progress.NONE);
        if (!AnalysisSettings.analysisOf(ready.with(options).settings()).equals(ready.analysis())) {
            throw misuse("experiment.fixedAnalysis");
        }
        return ready.with(options);
    }
}
