package org.phonarbor.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.figure.Figure;
import org.phonarbor.figure.SignalFigure;
import org.phonarbor.figure.SignalStyle;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Variant;
import org.phonarbor.study.Lane;
import org.phonarbor.study.Mark;
import org.phonarbor.study.Signal;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.study.Trace;
import org.phonarbor.study.TrainedStage;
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

    @Option(names = "--laif-block", paramLabel = "N")
    private int laifBlock = 2;

    Figure figure(Variant variant, @Nullable String stageName, Progress progress) {
        if (!(from >= 0 && from < to && dynamicRange > 0 && laifBlock > 0)
                || (tract != null && (compared != null || !(tract >= 0.5 && tract <= 2)))) {
            throw Problem.of("cli.signalOptions").toException();
        }
        Optional<TrainedStage> stage = stageName == null && variant.finished().isEmpty()
                ? Optional.empty()
                : Optional.of(new TrainedStage(variant, stageName));
        List<SignalPanel> panels = new ArrayList<>(List.of(panel(variant, stage, utterance, progress)));
        SignalPanel first = panels.get(0);
        if (compared != null) {
            panels.add(panel(variant, stage, compared, progress));
        } else if (tract != null) {
            panels.add(first.warped(
                    tract, Trace.of(first.signal(), first.analysis().withTractLength(tract), laifBlock, progress)));
        }
        double longest = panels.stream()
                .mapToDouble(panel -> panel.signal().audio().seconds())
                .max()
                .orElseThrow();
        if (from >= longest) {
            throw Problem.of("cli.pastTheEnd", longest).toException();
        }
        SignalStyle style = new SignalStyle(
                lanes.isEmpty() ? SignalStyle.DEFAULT.lanes() : lanes,
                curves,
                narrowBand ? SignalStyle.NARROW_BAND_MS : SignalStyle.WIDE_BAND_MS,
                dynamicRange,
                !noPitch);
        return new SignalFigure(panels, style, new TimeSpan(from, Math.min(to, longest)).within(longest));
    }

    /** The utterance that is named, or else the first. */
    Utterance utteranceIn(Variant variant) {
        InputException.throwIfAny(variant.inputs().obstacles());
        return utteranceIn(variant.inputs().corpus(), utterance);
    }

    private static Utterance utteranceIn(Corpus corpus, @Nullable String id) {
        return id == null ? corpus.utterances().get(0) : corpus.require(id);
    }

    private SignalPanel panel(Variant variant, Optional<TrainedStage> stage, @Nullable String id, Progress progress) {
        Utterance spoken = utteranceIn(variant.inputs().corpus(), id);
        Analysis analysis = variant.project().analysis();
        Signal signal = Signal.of(spoken, analysis.frames().sampleRate());
        return new SignalPanel(
                spoken.id(),
                signal,
                analysis,
                Trace.of(signal, analysis, laifBlock, progress),
                stage.map(trained -> Mark.of(trained.segment(spoken, signal.audio(), progress)))
                        .orElse(Map.of()));
    }
}
