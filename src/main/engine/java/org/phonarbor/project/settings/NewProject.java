package org.phonarbor.project.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.corpus.read.layout.ScriptCorpus;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.io.Folders;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.ModelSizes;
import org.phonarbor.project.Project;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.SoundSample;
import org.phonarbor.settings.TrainingOptions;

/** Creates a project from a corpus, for the wizard, the command {@code new} and the library alike. */
public final class NewProject {

    private static final Pattern DICTIONARY_NAME =
            Pattern.compile("(?i).+\\.(dict|dic)|dict|dictionary(\\.txt)?|lexicon\\.txt");

    private NewProject() {}

    /**
     * Without a dictionary among the choices, it takes the one that lies in or beside the corpus.
     *
     * @param configs HTK configurations that give the analysis; none for the preset's
     * @param choices what the user has set, which comes before all else
     */
    public static Project create(
            Path folder,
            Path corpus,
            Preset preset,
            List<Path> configs,
            UnaryOperator<Settings> choices,
            Consumer<String> remarks,
            Progress progress) {
        Settings fitted = settingsFor(corpus, preset, progress);
        Settings chosen =
                choices.apply(configs.isEmpty() ? fitted : withConfig(fitted, HtkConfig.read(configs), remarks));
        Project project = Project.create(folder, withNearDictionary(chosen, corpus, remarks));
        if (lacksDictionary(project.settings())) {
            remarks.accept(Problem.of("finding.noDictionary").toString());
        }
        if (ModelSizes.of(chosen).equals(ModelSizes.of(fitted))) {
            describeScaling(preset, chosen).ifPresent(remarks);
        }
        return project;
    }

    /**
     * The preset with the corpus filled in. A corpus recorded below the preset's rate is analysed at its own, and a
     * small one gets smaller models.
     */
    public static Settings settingsFor(Path corpus, Preset preset, Progress progress) {
        Settings settings = preset.settings()
                .with(Keys.CORPUS, corpus.toAbsolutePath().normalize().toString());
        SoundSample sounds =
                SoundSample.of(CorpusFiles.scan(corpus, false, progress).soundFiles());
        double seconds = sounds.seconds();
        if (preset == Preset.IPA_JAPANESE && seconds > 0) {
            settings = ModelSizes.forSpeech(seconds).applyTo(settings);
        } else if (preset == Preset.ALIGNMENT && seconds > 0) {
            settings = ModelSizes.forAlignment(seconds).applyTo(settings);
        }
        int usual = sounds.usualRate().orElse(Integer.MAX_VALUE);
        return settings.with(Keys.SAMPLE_RATE, Math.min(usual, settings.get(Keys.SAMPLE_RATE)));
    }

    /**
     * The settings with the analysis of an HTK configuration. Where that names no sampling rate, HTK analyses at the
     * recordings' own, so the rate is that of the settings' corpus.
     */
    public static Settings withConfig(Settings settings, HtkConfig config, Consumer<String> remarks) {
        config.warnings().forEach(remarks);
        if (ParameterKind.of(config.analysis()).toString().equals("MFCC_E_D_Z")) {
            remarks.accept(Messages.get(
                    "project.setup.stored",
                    config.analysis().dimension(),
                    config.analysis().dimension() - 1));
        }
        Settings configured = AnalysisSettings.withConfig(settings, config);
        if (config.fixesRate()) {
            return configured;
        }
        Path corpus = Path.of(settings.get(Keys.CORPUS));
        SoundSample sounds = settings.has(Keys.SCRIPT)
                ? SoundSample.of(new ScriptCorpus(Path.of(settings.get(Keys.SCRIPT)), null, corpus).files())
                : SoundSample.in(settings.has(Keys.CORPUS) ? corpus : null);
        return sounds.atOwnRate(configured, remarks);
    }

    /**
     * The one dictionary in the corpus folder or, failing that, the one beside it, or where Sphinx or Kaldi keeps it.
     */
    public static Optional<Path> dictionaryNear(Path corpus) {
        Path folder = corpus.toAbsolutePath().normalize();
        return Stream.of(folder, folder.resolve("etc"), folder.getParent(), folder.resolveSibling("local/dict"))
                .filter(Objects::nonNull)
                .filter(Files::isReadable)
                .map(place -> Folders.list(place).stream()
                        .filter(file -> Files.isRegularFile(file)
                                && DICTIONARY_NAME.matcher(Folders.nameOf(file)).matches())
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .filter(found -> found.size() == 1)
                .map(found -> found.get(0));
    }

    /** The settings with the dictionary near their corpus, if they need one, name none, and one is there. */
    public static Settings withNearDictionary(Settings settings, Path corpus, Consumer<String> remarks) {
        Optional<Path> found = lacksDictionary(settings) ? dictionaryNear(corpus) : Optional.empty();
        found.ifPresent(file -> remarks.accept(Messages.get("cli.foundDictionary", file)));
        return found.map(file -> settings.with(Keys.DICTIONARY, file.toString()))
                .orElse(settings);
    }

    public static boolean lacksDictionary(Settings settings) {
        return !settings.has(Keys.DICTIONARY) && !TrainingOptions.needsNoDictionary(settings);
    }

    /** Says how a preset's models were made smaller for a corpus, if they were. */
    public static Optional<String> describeScaling(Preset preset, Settings settings) {
        return preset == Preset.IPA_JAPANESE ? ModelSizes.of(settings).describeScaling() : Optional.empty();
    }
}
