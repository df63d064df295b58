package org.phonarbor.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.phonarbor.feature.Analysis;
import org.phonarbor.message.Messages;
import org.phonarbor.message.NearMatch;

/** The papers' analyses. What a paper leaves open is as in the IPA toolkit's. */
public enum ReadyAnalysis {
    /** The IPA Japanese dictation toolkit's. */
    IPA,
    /** Monden and Tonomura's, for MAP-VFS. */
    LPCC_12K,
    /** That of Rokui and others, for linear VTLN, with the channels that they found best. */
    MFCC_12K;

    public static ReadyAnalysis named(String name) {
        return NearMatch.choose(List.of(values()), name, "project.unknownAnalysis");
    }

    /** The one that some settings have, if any. */
    public static Optional<ReadyAnalysis> of(Settings settings) {
        return Arrays.stream(values())
                .filter(each -> each.applyTo(settings).equals(settings))
                .findFirst();
    }

    /** The dither and the filling of zeros stay, as they answer a property of the recordings. */
    public Settings applyTo(Settings settings) {
        Settings ipa = AnalysisSettings.withAnalysis(settings, Analysis.IPA)
                .with(Keys.DITHER, settings.get(Keys.DITHER))
                .with(Keys.FILL_ZEROS, settings.get(Keys.FILL_ZEROS))
                .with(Keys.REMOVE_ECHO, settings.get(Keys.REMOVE_ECHO))
                .with(Keys.BY_RECORDING, settings.get(Keys.BY_RECORDING));
        Settings narrow = ipa.with(Keys.SAMPLE_RATE, 12_000).with(Keys.WINDOW, 20.0);
        return switch (this) {
            case IPA -> ipa;
            case LPCC_12K ->
                narrow.with(Keys.FEATURE_SPEC, "lpcc+energy+delta+denergy")
                        .with(Keys.SHIFT, 5.0)
                        .with(Keys.CEPSTRA, 16);
            case MFCC_12K -> narrow.with(Keys.FEATURE_SPEC, "mfcc+c0+delta").with(Keys.CHANNELS, 21);
        };
    }

    @Override
    public String toString() {
        return Messages.idOf(this);
    }
}
