package org.phonarbor.project.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.corpus.read.layout.ScriptCorpus;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.format.htk.ParameterKind;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/** Works out a new project's settings from its corpus, for the wizard and the {@code new} command alike. */
public final class NewProject {
    private static final int FILES_SAMPLED = 25;
    private static final Pattern DICTIONARY_NAME =
            Pattern.compile("(?i).+\\.(dict|dic)|dict|dictionary(\\.txt)?|lexicon\\.txt");

    private NewProject() {}

    /**
     * The preset with the corpus filled in. A corpus recorded below the preset's rate is analysed at its own, and a
     * small one gets smaller models.
     */
    public static Settings settingsFor(Path corpus, Preset preset, Progress progress) {
        Settings settings = preset.settings()
                .with(Keys.CORPUS, corpus.toAbsolutePath().normalize().toString());
        List<Path> sounds = CorpusFiles.scan(corpus, false, progress).soundFiles();
        List<AudioInfo> infos = sampleOf(sounds);
        double seconds = sounds.size()
                * infos.stream().mapToDouble(AudioInfo::seconds).average().orElse(0);
        if (preset == Preset.IPA_JAPANESE && seconds > 0) {
            settings = ModelSizes.forSpeech(seconds).applyTo(settings);
        } else if (preset == Preset.ALIGNMENT && seconds > 0) {
            settings = ModelSizes.forAlignment(seconds).applyTo(settings);
        }
        int usual = usualRate(infos).orElse(Integer.MAX_VALUE);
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
        return atOwnRate(
                configured,
                !settings.isDefault(Keys.SCRIPT)
                        ? new ScriptCorpus(Path.of(settings.get(Keys.SCRIPT)), null, corpus).files()
                        : soundsIn(settings.isDefault(Keys.CORPUS) ? null : corpus),
                remarks);
    }

    public static List<Path> soundsIn(@Nullable Path corpus) {
        return corpus == null || !Files.isDirectory(corpus)
                ? List.of()
                : CorpusFiles.scan(corpus, false, Progress.NONE).soundFiles();
    }

    public static Settings atOwnRate(Settings settings, List<Path> sounds, Consumer<String> remarks) {
        OptionalInt own = usualRate(sampleOf(sounds));
        int rate = own.orElse(settings.get(Keys.SAMPLE_RATE));
        if (own.isEmpty() || rate != Keys.SAMPLE_RATE.defaultValue()) {
            remarks.accept(Messages.get(own.isEmpty() ? "project.setup.guessedRate" : "project.setup.ownRate", rate));
        }
        return settings.with(Keys.SAMPLE_RATE, rate);
    }

    private static List<AudioInfo> sampleOf(List<Path> sounds) {
        int sampled = Math.min(FILES_SAMPLED, sounds.size());
        return IntStream.range(0, sampled)
                .boxed()
                .flatMap(i -> infoOf(sounds.get(i * sounds.size() / sampled)))
                .toList();
    }

    private static OptionalInt usualRate(List<AudioInfo> infos) {
        return infos.stream()
                .mapToInt(info -> Math.max(4000, info.sampleRate()))
                .sorted()
                .skip(infos.size() / 2)
                .findFirst();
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
        return settings.isDefault(Keys.DICTIONARY) && !TrainingOptions.needsNoDictionary(settings);
    }

    /** Says how a preset's models were made smaller for a corpus, if they were. */
    public static Optional<String> describeScaling(Preset preset, Settings settings) {
        return preset == Preset.IPA_JAPANESE ? ModelSizes.of(settings).describeScaling() : Optional.empty();
    }

    private static Stream<AudioInfo> infoOf(Path sound) {
        try {
            return Stream.of(AudioFile.estimate(sound));
        } catch (InputException reportedByCheck) {
            return Stream.empty();
        }
    }
}
