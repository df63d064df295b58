package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.math.KernelWarmUp;
import org.phonarbor.message.Messages;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.use.ModelCache;
import org.phonarbor.use.ReadyModel;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The MODEL of a command: a project, an exported folder or a model file. */
final class ModelOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "MODEL", descriptionKey = "model")
    private Path path;

    @Option(names = "--stage", paramLabel = "STAGE", descriptionKey = "modelStage")
    private @Nullable String stage;

    @Option(names = "--variant", paramLabel = "NAME", descriptionKey = "modelVariant")
    private String variant = "";

    @Option(names = "--hmmlist", paramLabel = "FILE")
    private @Nullable Path list;

    @Option(names = "--config", paramLabel = "HTK_CONFIG")
    private @Nullable Path config;

    @Option(names = "--macros", paramLabel = "FILE")
    private List<Path> macros = new ArrayList<>();

    @Option(names = "--trees", paramLabel = "FILE")
    private @Nullable Path trees;

    @Option(names = "--channel", paramLabel = "N")
    private @Nullable String channel;

    @Option(names = "--encoding", paramLabel = "NAME")
    private @Nullable String encoding;

    @Option(names = "--headerless", paramLabel = "ORDER")
    private @Nullable String headerless;

    @Option(names = "--tiers", paramLabel = "NAMES")
    private @Nullable String tiers;

    @Option(names = "--read", paramLabel = "KEY=VALUE")
    private Map<String, String> choices = new LinkedHashMap<>();

    /** Reads the model in the first twentieth of the progress, applies a command's flags, and names the stage. */
    ReadyModel read(Use use, Overrides flags, Workers workers, Terminal terminal) {
        Overrides reading = new Overrides(spec)
                .value(Keys.CHANNEL, channel)
                .value(Keys.ENCODING, encoding)
                .value(Keys.HEADERLESS, headerless)
                .value(Keys.TIERS, tiers);
        List<String> allowed =
                CorpusSettings.ofReading().stream().map(Setting::key).toList();
        choices.forEach((key, value) -> {
            if (allowed.stream().noneMatch(key::equalsIgnoreCase)) {
                throw new ParameterException(
                        spec.commandLine(), Messages.get("cli.notOfReading", key, String.join(", ", allowed)));
            }
            reading.value(Keys.named(key), value);
        });
        ReadyModel ready = load(use, flags, workers, terminal.progress().part(0, 0.05))
                .with(reading)
                .with(flags);
        if (ready.stage() != null) {
            terminal.remark(Messages.get("cli.usingStage", ready.name()));
        }
        if (!ready.reason().isEmpty()) {
            terminal.remark(ready.reason());
        }
        return ready;
    }

    private ReadyModel load(Use use, Overrides flags, Workers workers, Progress progress) {
        KernelWarmUp.start();
        boolean isProject = Project.existsAt(path);
        if (isProject
                ? list != null || config != null || trees != null || !macros.isEmpty()
                : stage != null || !variant.isEmpty()) {
            throw new ParameterException(spec.commandLine(), Messages.get("cli.modelOptions"));
        }
        Settings given = flags.apply(Settings.DEFAULTS);
        if (isProject) {
            Project project = Project.open(path).variant(variant);
            return use == Use.ALIGNING && flags.apply(project.settings()).has(Keys.ALIGN_CORPUS)
                    ? ModelCache.toAlign(project, Optional.ofNullable(stage), workers, progress)
                    : ReadyModel.of(Variant.read(project, workers, progress).stageFor(use, Optional.ofNullable(stage)));
        }
        Path corpus = Stream.of(Keys.ALIGN_CORPUS, Keys.TEST_CORPUS, Keys.ADAPT_CORPUS)
                .filter(given::has)
                .map(given::get)
                .map(Path::of)
                .findFirst()
                .orElse(null);
        List<Path> files = Stream.concat(macros.stream(), Stream.of(path)).toList();
        return ReadyModel.of(new ModelFiles(files, list, trees, null, config).read(corpus));
    }
}
