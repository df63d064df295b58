package org.phonarbor.model;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.phonarbor.feature.TandemFeatures;
import org.phonarbor.format.htk.MmfReader;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.PhoneMap;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/** The small English models that a project's phones start from. One is for the telephone band. */
public final class StartModel {
    public static final int WIDE_RATE = 16_000;
    public static final int NARROW_RATE = 8000;

    /** The settings of the analysis that leave each value its meaning and its scale. */
    private static final List<Setting<?>> FREE = List.of(
            Keys.DITHER,
            Keys.FILL_ZEROS,
            Keys.REMOVE_ECHO,
            Keys.BY_RECORDING,
            Keys.HEADERLESS,
            Keys.HEADERLESS_RATE,
            Keys.WARP_FACTOR);

    private StartModel() {}

    /** The settings of the model that suits sound of some rate. */
    public static Settings settingsFor(int sampleRate) {
        return Settings.DEFAULTS.with(Keys.SAMPLE_RATE, sampleRate < WIDE_RATE ? NARROW_RATE : WIDE_RATE);
    }

    /** The sounds that some phones are read as, each with the English phones that it starts from if it does so. */
    public static PhoneMap shownFor(Collection<String> phones, Settings settings) {
        return mapFor(phones, settings)
                .orElseGet(
                        () -> PhoneMap.of(phones, settings.get(Keys.PHONE_MAP)).withoutEnglish());
    }

    /** How some phones start from English under some settings; empty if they do not. */
    public static Optional<PhoneMap> mapFor(Collection<String> phones, Settings settings) {
        if (!settings.is(Keys.START, Modes.Start.MAPPED)
                || TrainingOptions.hasWholeWords(settings)
                || !suits(settings)) {
            return Optional.empty();
        }
        return Optional.of(PhoneMap.of(phones, settings.get(Keys.PHONE_MAP))).filter(PhoneMap::coversMost);
    }

    private static boolean suits(Settings settings) {
        Settings own = settingsFor(settings.get(Keys.SAMPLE_RATE));
        return Dependency.FEATURES.settings().stream()
                .allMatch(setting ->
                        FREE.contains(setting) || settings.get(setting).equals(own.get(setting)));
    }

    /** The model for settings that have a {@link #mapFor map}. */
    public static AcousticModel of(Settings settings) {
        AcousticModel english = read(settings.text(Keys.SAMPLE_RATE));
        // Its silence has learnt other noises than the project's.
        List<State> pooled = english.states().stream()
                .map(state -> new State(state.name(), state.streams().get(0).pooled()))
                .toList();
        return english.withParameters(pooled, english.matrices());
    }

    /** The model for {@link TandemFeatures}. */
    public static AcousticModel forCutting() {
        return read("tandem");
    }

    private static AcousticModel read(String stem) {
        String name = "/org/phonarbor/phones/start/" + stem + ".gz";
        try (InputStream in = new GZIPInputStream(requireNonNull(StartModel.class.getResourceAsStream(name)))) {
            return MmfReader.read(Path.of(name), in.readAllBytes(), List::of);
        } catch (IOException brokenInstallation) {
            throw new UncheckedIOException(brokenInstallation);
        }
    }
}
