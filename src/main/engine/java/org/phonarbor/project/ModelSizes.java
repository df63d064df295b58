package org.phonarbor.project;

import java.util.Optional;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

/**
 * The sizes of model that some speech can train. The IPA toolkit's are for tens of hours.
 *
 * @param codebook the Gaussians of each codebook of the PTM
 */
public record ModelSizes(int states, int tiedMixtures, int monoMixtures, int codebook) {
    private static final double FRAMES_PER_SECOND = 100;
    private static final int MONOPHONE_STATES = 129;
    private static final int MIN_STATES = 200;

    /** Chosen on held-out Japanese words. */
    private static final double FRAMES_PER_STATE = 600;

    private static final double FRAMES_PER_GAUSSIAN = 60;

    /** The toolkit's middle size. */
    public static final ModelSizes FULL = new ModelSizes(2000, 16, 16, 64);

    public static ModelSizes forSpeech(double seconds) {
        double frames = seconds * FRAMES_PER_SECOND;
        int states = (int) Math.max(MIN_STATES, Math.min(FULL.states, 50 * Math.floor(frames / FRAMES_PER_STATE / 50)));
        return new ModelSizes(
                states,
                powerOfTwo(frames / FRAMES_PER_GAUSSIAN / states, FULL.tiedMixtures),
                powerOfTwo(frames / FRAMES_PER_GAUSSIAN / MONOPHONE_STATES, FULL.monoMixtures),
                powerOfTwo(frames / FRAMES_PER_GAUSSIAN / MONOPHONE_STATES, FULL.codebook));
    }

    /** Boundaries gain little from large models, so the Gaussians double only at 10 and at 20 minutes. */
    public static ModelSizes forAlignment(double seconds) {
        int gaussians = powerOfTwo(seconds / 300, 4);
        return new ModelSizes(0, gaussians, gaussians, 0);
    }

    public static ModelSizes of(Settings settings) {
        return new ModelSizes(
                settings.get(Keys.TARGET_STATES),
                settings.get(Keys.TIED_MIXTURES),
                settings.get(Keys.MONO_MIXTURES),
                settings.get(Keys.PTM_MIXTURES));
    }

    public Settings applyTo(Settings settings) {
        return settings.with(Keys.TARGET_STATES, states)
                .with(Keys.TIED_MIXTURES, tiedMixtures)
                .with(Keys.MONO_MIXTURES, monoMixtures)
                .with(Keys.PTM_MIXTURES, codebook);
    }

    /** Says how these differ from the toolkit's, if they do. */
    public Optional<String> describeScaling() {
        return equals(FULL)
                ? Optional.empty()
                : Optional.of(Messages.get("project.scaled", describe(), FULL.describe()));
    }

    private String describe() {
        return Messages.get("project.sizes", states, tiedMixtures, monoMixtures, codebook);
    }

    private static int powerOfTwo(double atMost, int limit) {
        return Integer.highestOneBit((int) Math.max(1, Math.min(limit, atMost)));
    }
}
