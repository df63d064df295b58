package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.project.NewProject;
import org.phonarbor.project.Project;
import org.phonarbor.project.Sample;
import org.phonarbor.project.TrainingOptions;
import org.phonarbor.project.settings.AnalysisSettings;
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

/** {@code new}: creates a project from a corpus, or copies a sample. */
@Command(name = "new", sortOptions = false)
final class NewCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROJECT", descriptionKey = "project")
    private Path folder;

    @Option(names = "--corpus", paramLabel = "DIR")
    private @Nullable Path corpus;

    @Option(names = "--dictionary", paramLabel = "FILE")
    private @Nullable Path dictionary;

    @Option(names = "--preset", paramLabel = "NAME")
    private @Nullable String preset;

    @Option(names = "--features", paramLabel = "SPEC")
    private @Nullable String features;

    @Option(names = "--config", paramLabel = "HTK_CONFIG")
    private @Nullable Path config;

    @Option(names = "--sample", paramLabel = "NAME")
    private @Nullable String sample;

    @Mixin
    private SettingOptions assignments = new SettingOptions();

    @Mixin
    private CommonOptions common = new CommonOptions();

    NewCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Project project;
        if (corpus != null && sample == null) {
            Settings settings = NewProject.settingsFor(
                    corpus, preset == null ? Preset.STANDARD : Preset.named(preset), terminal.progress());
            boolean searching = dictionary == null
                    && TrainingOptions.spelling(withOptions(settings)).isEmpty();
            Optional<Path> found = searching ? NewProject.dictionaryNear(corpus) : Optional.empty();
            project = Project.create(
                    folder,
                    withOptions(settings.with(
                            Keys.DICTIONARY, found.map(Path::toString).orElse(""))));
            if (searching) {
                terminal.remark(project.pathOf(Keys.DICTIONARY)
                        .map(file -> Messages.get("cli.foundDictionary", file))
                        .orElseGet(() -> Problem.of("finding.noDictionary").toString()));
            }
        } else if (sample != null && corpus == null && preset == null) {
            // Wrong options are refused before anything is copied.
            InputException.throwIfAny(
                    AnalysisSettings.analysisOf(withOptions(Settings.DEFAULTS)).conflicts());
            Project copy = Sample.named(sample).copyTo(folder, terminal.progress());
            project = copy.save(withOptions(copy.settings()));
        } else {
            throw new ParameterException(spec.commandLine(), Messages.get("cli.corpusOrSample"));
        }
        terminal.endProgress();
        if (common.json()) {
            terminal.printJson(Map.of("project", project.folder().toString()));
        } else {
            terminal.print(Messages.get("cli.created", project.folder(), folder));
        }
        return Terminal.DONE;
    }

    private Settings withOptions(Settings base) {
        Settings settings = config == null ? base : AnalysisSettings.withConfig(base, HtkConfig.read(config));
        settings = features == null ? settings : settings.with(Keys.FEATURE_SPEC, features);
        settings = dictionary == null
                ? settings
                : settings.with(
                        Keys.DICTIONARY, SettingOptions.existing(dictionary).toString());
        return assignments.applyTo(settings, Path::toString);
    }
}
