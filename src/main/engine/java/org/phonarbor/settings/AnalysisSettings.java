package org.phonarbor.settings;

import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Headerless;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureSpec;
import org.phonarbor.feature.LaifWindows;
import org.phonarbor.format.htk.HtkConfig;

/** Translates between the settings and the front end's options. */
public final class AnalysisSettings {
    private AnalysisSettings() {}

    public static Analysis analysisOf(Settings settings) {
        return new Analysis(
                FeatureSpec.parse(settings.get(Keys.FEATURE_SPEC)),
                new Analysis.Frames(
                        settings.get(Keys.SAMPLE_RATE),
                        settings.get(Keys.WINDOW),
                        settings.get(Keys.SHIFT),
                        settings.get(Keys.PRE_EMPHASIS),
                        settings.get(Keys.HAMMING),
                        settings.get(Keys.REMOVE_OFFSET),
                        settings.get(Keys.DITHER),
                        settings.get(Keys.FILL_ZEROS),
                        settings.get(Keys.REMOVE_ECHO)),
                new Analysis.Filters(
                        settings.get(Keys.CHANNELS),
                        settings.get(Keys.LOW_FREQUENCY),
                        settings.get(Keys.HIGH_FREQUENCY),
                        settings.get(Keys.POWER),
                        new Analysis.Warp(
                                settings.get(Keys.WARP_FACTOR),
                                settings.get(Keys.WARP_LOW),
                                settings.get(Keys.WARP_HIGH))),
                new Analysis.Cepstra(
                        settings.get(Keys.CEPSTRA),
                        settings.get(Keys.LIFTER),
                        settings.get(Keys.REMOVE_MEAN),
                        settings.get(Keys.LPC_ORDER),
                        settings.get(Keys.BY_RECORDING)),
                new Analysis.Energy(
                        settings.get(Keys.RAW_ENERGY),
                        settings.get(Keys.NORMALISE_ENERGY),
                        settings.get(Keys.ENERGY_SCALE),
                        settings.get(Keys.SILENCE_FLOOR)),
                new Analysis.Dynamics(settings.get(Keys.DELTA_WINDOW), settings.get(Keys.ACCEL_WINDOW)),
                new LaifWindows(
                        settings.get(Keys.LAIF_BEFORE),
                        settings.get(Keys.LAIF_AFTER),
                        settings.get(Keys.LAIF_WEIGHTS)));
    }

    /** How to read sound files that have no header, if the settings allow any. */
    public static @Nullable Headerless headerlessOf(Settings settings) {
        if (settings.is(Keys.HEADERLESS, Modes.BareSamples.NO)) {
            return null;
        }
        return new Headerless(
                settings.get(Keys.HEADERLESS_RATE),
                settings.is(Keys.HEADERLESS, Modes.BareSamples.BIG_ENDIAN)
                        ? ByteOrder.BIG_ENDIAN
                        : ByteOrder.LITTLE_ENDIAN);
    }

    /**
     * The settings with the analysis of an HTK configuration. One that names no sampling rate leaves the rate alone.
     */
    public static Settings withConfig(Settings settings, HtkConfig config) {
        Settings imported = withAnalysis(
                settings,
                config.fixesRate() ? config.analysis() : config.analysis().atRate(settings.get(Keys.SAMPLE_RATE)));
        Headerless headerless = config.headerless();
        if (headerless == null) {
            return imported;
        }
        return imported.with(
                        Keys.HEADERLESS,
                        headerless.order().equals(ByteOrder.BIG_ENDIAN)
                                ? Modes.BareSamples.BIG_ENDIAN
                                : Modes.BareSamples.LITTLE_ENDIAN)
                .with(Keys.HEADERLESS_RATE, headerless.sampleRate());
    }

    public static Settings withAnalysis(Settings settings, Analysis analysis) {
        Analysis.Frames frames = analysis.frames();
        Analysis.Filters filters = analysis.filters();
        return settings.with(Keys.FEATURE_SPEC, analysis.spec().toString())
                .with(Keys.SAMPLE_RATE, frames.sampleRate())
                .with(Keys.WINDOW, frames.windowMs())
                .with(Keys.SHIFT, frames.shiftMs())
                .with(Keys.PRE_EMPHASIS, frames.preEmphasis())
                .with(Keys.HAMMING, frames.hamming())
                .with(Keys.REMOVE_OFFSET, frames.removeOffset())
                .with(Keys.DITHER, frames.dither())
                .with(Keys.FILL_ZEROS, frames.fillZeros())
                .with(Keys.REMOVE_ECHO, frames.removeEcho())
                .with(Keys.CHANNELS, filters.channels())
                .with(Keys.LOW_FREQUENCY, filters.lowHz())
                .with(Keys.HIGH_FREQUENCY, filters.highHz())
                .with(Keys.POWER, filters.power())
                .with(Keys.WARP_FACTOR, filters.warp().factor())
                .with(Keys.WARP_LOW, filters.warp().lowCutoffHz())
                .with(Keys.WARP_HIGH, filters.warp().highCutoffHz())
                .with(Keys.CEPSTRA, analysis.cepstra().count())
                .with(Keys.LPC_ORDER, analysis.cepstra().lpcOrder())
                .with(Keys.LIFTER, analysis.cepstra().lifter())
                .with(Keys.REMOVE_MEAN, analysis.cepstra().removeMean())
                .with(Keys.BY_RECORDING, analysis.cepstra().byRecording())
                .with(Keys.RAW_ENERGY, analysis.energy().raw())
                .with(Keys.NORMALISE_ENERGY, analysis.energy().normalise())
                .with(Keys.ENERGY_SCALE, analysis.energy().scale())
                .with(Keys.SILENCE_FLOOR, analysis.energy().silenceFloorDb())
                .with(Keys.DELTA_WINDOW, analysis.dynamics().deltaWindow())
                .with(Keys.ACCEL_WINDOW, analysis.dynamics().accelWindow())
                .with(Keys.LAIF_BEFORE, analysis.laif().before())
                .with(Keys.LAIF_AFTER, analysis.laif().after())
                .with(Keys.LAIF_WEIGHTS, analysis.laif().weights());
    }
}
