package org.phonarbor.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.FigureInput;
import org.phonarbor.figure.FigureInputs;
import org.phonarbor.figure.SignalRequest;
import org.phonarbor.figure.SignalStyle;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.study.Lane;
import picocli.CommandLine.Option;

/** The options of the {@code signal} figure. */
final class SignalOptions {
    @Option(names = "--utterance", paramLabel = "ID")
    private @Nullable String utterance;

    @Option(names = "--compare", paramLabel = "ID")
    private @Nullable String compared;

    @Option(names = "--tract", paramLabel = "RATIO")
    private @Nullable Double tract;

    @Option(names = "--from", paramLabel = "SECONDS")
    private double from;

    @Option(names = "--to", paramLabel = "SECONDS")
    private double to = Double.MAX_VALUE;

    @Option(names = "--lanes", paramLabel = "LANE", split = ",")
    private Set<Lane> lanes = EnumSet.noneOf(Lane.class);

    @Option(names = "--curves", paramLabel = "LANE", split = ",")
    private Set<Lane> curves = EnumSet.noneOf(Lane.class);

    @Option(names = "--narrow-band")
    private boolean narrowBand;

    @Option(names = "--dynamic-range", paramLabel = "DB")
    private double dynamicRange = SignalStyle.DEFAULT.dynamicRange();

    @Option(names = "--no-pitch")
    private boolean noPitch;

    @Option(names = "--annotate")
    private boolean annotate;

    @Option(names = "--highest", paramLabel = "HZ")
    private @Nullable Double highest;

    @Option(names = "--formant-ceiling", paramLabel = "HZ")
    private double formantCeiling = SignalStyle.Overlay.PLAIN.formantCeiling();

    @Option(names = "--pitch-floor", paramLabel = "HZ")
    private double pitchFloor = SignalStyle.Overlay.PLAIN.pitchFloor();

    @Option(names = "--pitch-ceiling", paramLabel = "HZ")
    private double pitchCeiling = SignalStyle.Overlay.PLAIN.pitchCeiling();

    @Option(names = "--laif-block", paramLabel = "N")
    private int laifBlock = SignalRequest.DEFAULT.laifBlock();

    FigureInputs addTo(FigureInputs inputs) {
        SignalStyle layout = annotate ? SignalStyle.ANNOTATING : SignalStyle.DEFAULT;
        SignalStyle style = new SignalStyle(
                        lanes.isEmpty() ? layout.lanes() : lanes,
                        curves,
                        narrowBand ? SignalStyle.NARROW_BAND_MS : SignalStyle.WIDE_BAND_MS,
                        dynamicRange,
                        !noPitch)
                .withOverlay(new SignalStyle.Overlay(
                        annotate,
                        annotate,
                        requireNonNullElse(highest, layout.overlay().highest()),
                        formantCeiling,
                        pitchFloor,
                        pitchCeiling));
        return inputs.with(FigureInput.UTTERANCE_ID, utterance)
                .with(FigureInput.SIGNAL, new SignalRequest(compared, tract, new TimeSpan(from, to), style, laifBlock));
    }
}
