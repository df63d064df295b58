package org.phonarbor.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.audio.AudioInfo;
import org.phonarbor.format.corpus.CorpusFiles;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Preset;
import org.phonarbor.project.settings.Settings;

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
        int sampled = Math.min(FILES_SAMPLED, sounds.size());
        List<AudioInfo> infos = IntStream.range(0, sampled)
                .boxed()
                .flatMap(i -> infoOf(sounds.get(i * sounds.size() / sampled)))
                .toList();
        int[] rates = infos.stream().mapToInt(AudioInfo::sampleRate).sorted().toArray();
        double seconds = sounds.size()
                * infos.stream().mapToDouble(AudioInfo::seconds).average().orElse(0);
        if (preset == Preset.IPA_JAPANESE && seconds > 0) {
            settings = ModelSizes.forSpeech(seconds).applyTo(settings);
        } else if (preset == Preset.ALIGNMENT && seconds > 0) {
            settings = ModelSizes.forAlignment(seconds).applyTo(settings);
        }
        int usual = rates.length == 0 ? Integer.MAX_VALUE : Math.max(4000, rates[rates.length / 2]);
        return settings.with(Keys.SAMPLE_RATE, Math.min(usual, settings.get(Keys.SAMPLE_RATE)));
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
    @API(status = API.Status.INTERNAL)
    public static Settings withNearDictionary(Settings settings, Path corpus, Consumer<String> remarks) {
        Optional<Path> found = lacksDictionary(settings) ? dictionaryNear(corpus) : Optional.empty();
        found.ifPresent(file -> remarks.accept(Messages.get("cli.foundDictionary", file)));
        return found.map(file -> settings.with(Keys.DICTIONARY, file.toString()))
                .orElse(settings);
    }

    @API(status = API.Status.INTERNAL)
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
