package org.phonarbor.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.message.Problem;
import org.phonarbor.plot.Figure;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.study.Lane;
import org.phonarbor.study.Mark;
import org.phonarbor.study.Signal;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.study.Trace;

/**
 * What the signal figure of an utterance is to show.
 *
 * @param compared the id of an utterance to draw beside it
 * @param tract draws it again beside itself, for a vocal tract so many times as long
 * @param span may reach beyond the end of the sound
 */
public record SignalRequest(
        @Nullable String compared, @Nullable Double tract, TimeSpan span, SignalStyle style, int laifBlock) {
    public static final SignalRequest DEFAULT =
            new SignalRequest(null, null, new TimeSpan(0, Double.MAX_VALUE), SignalStyle.DEFAULT, 2);

    Figure draw(FigureInputs in) {
        if (!(span.start() >= 0
                        && span.start() < span.end()
                        && style.dynamicRange() > 0
                        && laifBlock > 0
                        && style.overlay().isValid())
                || (tract != null && (compared != null || !(tract >= 0.5 && tract <= 2)))) {
            throw Problem.of("figure.signalOptions").toException();
        }
        SignalPanel first = panelOf(in.get(FigureInput.UTTERANCE), in);
        List<SignalPanel> panels = new ArrayList<>(List.of(first));
        if (compared != null) {
            panels.add(panelOf(in.variant.inputs().corpus().require(compared), in));
        } else if (tract != null) {
            Analysis warped = first.analysis().withTractLength(tract);
            panels.add(first.warped(tract, Trace.of(first.signal(), warped, laifBlock, in.progress)));
        }
        double longest = panels.stream()
                .mapToDouble(panel -> panel.signal().audio().seconds())
                .max()
                .orElseThrow();
        if (span.start() >= longest) {
            throw Problem.of("figure.pastTheEnd", longest).toException();
        }
        return new SignalFigure(
                panels, style, new TimeSpan(span.start(), Math.min(span.end(), longest)).within(longest));
    }

    private SignalPanel panelOf(Utterance utterance, FigureInputs in) {
        Analysis analysis = in.variant.project().analysis();
        Signal signal = Signal.of(
                utterance,
                analysis.frames().sampleRate(),
                CorpusSettings.encodingOf(in.variant.project().settings()));
        boolean untrained = in.given(FigureInput.STAGE_NAME).isEmpty()
                && in.variant.finished().isEmpty();
        Map<Lane, Trace> traces = Trace.of(signal, analysis, laifBlock, in.progress);
        Map<Lane, List<Mark>> tiers = untrained
                ? Map.of()
                : Mark.of(in.get(FigureInput.STAGE).segment(utterance, signal.audio(), in.progress));
        return new SignalPanel(utterance.id(), signal, analysis, traces, tiers);
    }
}
