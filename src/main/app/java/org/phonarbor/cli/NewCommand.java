package org.phonarbor.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.exchange.HtkSetup;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.NewProject;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.project.settings.Sample;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code new}: creates a project from a corpus or an HTK set-up, or copies a sample. */
@Command(name = "new")
final class NewCommand extends Subcommand {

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
    private List<Path> configs = new ArrayList<>();

    @Option(names = "--scp", paramLabel = "FILE")
    private @Nullable Path script;

    @Option(names = "--mlf", paramLabel = "FILE")
    private @Nullable Path labels;

    @Option(names = "--hed", paramLabel = "FILE")
    private List<Path> edits = new ArrayList<>();

    @Option(names = "--sample", paramLabel = "NAME")
    private @Nullable String sample;

    @Mixin
    private SettingOptions assignments = new SettingOptions();

    @Override
    public Integer call() {
        if (Stream.of(corpus, script, sample).filter(Objects::nonNull).count() != 1
                || (sample != null && preset != null)) {
            throw misuse("cli.corpusOrSample");
        }
        if (script == null && (labels != null || !edits.isEmpty())) {
            throw misuse("cli.setupOptions");
        }
        // A set-up for HTK describes HTK's recipe.
        Preset start = preset != null ? Preset.named(preset) : script != null ? Preset.STANDARD : Preset.ALIGNMENT;
        Project project;
        if (corpus != null) {
            project = NewProject.create(
                    folder, corpus, start, configs, this::withOptions, terminal::remark, terminal.progress());
        } else if (script != null) {
            project = Project.create(
                    folder,
                    withOptions(new HtkSetup(script, labels, configs, edits)
                            .applyTo(withOptions(start.settings()), terminal::remark)));
        } else {
            // Wrong options are refused before anything is copied.
            InputException.throwIfAny(AnalysisSettings.analysisOf(withOptions(withConfigs(Settings.DEFAULTS)))
                    .conflicts());
            Project copy = Sample.named(requireNonNull(sample)).copyTo(folder, terminal.progress());
            project = copy.save(withOptions(withConfigs(copy.settings())));
        }
        terminal.endProgress();
        if (json) {
            terminal.printJson(Map.of("project", project.folder().toString()));
        } else {
            terminal.print(Messages.get("cli.created", project.folder(), folder));
        }
        return Terminal.DONE;
    }

    private Settings withConfigs(Settings base) {
        return configs.isEmpty() ? base : AnalysisSettings.withConfig(base, HtkConfig.read(configs));
    }

    private Settings withOptions(Settings base) {
        Settings settings = assignments.withAnalysis(base);
        settings = features == null ? settings : settings.with(Keys.FEATURE_SPEC, features);
        settings = dictionary == null
                ? settings
                : settings.with(Keys.DICTIONARY, Folders.existing(dictionary).toString());
        return assignments.assignedIn(settings, Path::toString);
    }
}
