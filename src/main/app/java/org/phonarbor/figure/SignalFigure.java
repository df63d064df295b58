package org.phonarbor.figure;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.feature.Analysis;
import org.phonarbor.io.DataTable;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.study.Lane;
import org.phonarbor.study.Mark;
import org.phonarbor.study.SignalPanel;
import org.phonarbor.study.Trace;

/** One or two sounds, each as lanes on one time axis. Two panels share the first one's colour scales. */
public record SignalFigure(List<SignalPanel> panels, SignalStyle style, TimeSpan span) implements Figure {
    private static final List<Lane> TIERS = List.of(Lane.WORDS, Lane.PHONES, Lane.STATES);

    public SignalLayout layout(Dimension size) {
        return new SignalLayout(size, panels.size(), style, userTiers());
    }

    private int userTiers() {
        return panels.stream()
                .mapToInt(panel -> panel.signal().tiers().size())
                .max()
                .orElse(0);
    }

    @Override
    public Dimension preferredSize() {
        int height = 70;
        for (Lane lane : style.lanes()) {
            height += lane == Lane.TRANSCRIPT
                    ? SignalLayout.TIER_HEIGHT * userTiers()
                    : lane.isTier() ? 26 : lane == Lane.SPECTROGRAM ? 200 : 86;
        }
        return new Dimension(panels.size() > 1 ? 1200 : 1000, height);
    }

    @Override
    public void draw(Graphics2D g, Dimension size, Palette palette) {
        Pen pen = new Pen(g, palette);
        SignalLayout layout = layout(size);
        SignalAxes axes = new SignalAxes(pen, style, span, peakInView());
        for (int p = 0; p < panels.size(); p++) {
            Rectangle whole = layout.panel(p);
            pen.fitted(panels.get(p).title(), whole.getCenterX(), whole.y - 13, whole.width, Pen.BOLD, palette.text());
            for (Lane lane : layout.lanes()) {
                Rectangle area = layout.area(p, lane);
                drawLane(pen, panels.get(p), lane, area, axes);
                if (style.overlay().boundaries() && !lane.isTier()) {
                    new FrameLanes(pen, panels.get(p), span, area).boundaries();
                }
                pen.stroke(area, palette.grid(), 1);
            }
            axes.time(whole, panels.get(p).signal().start());
        }
        for (Lane lane : layout.lanes()) {
            axes.left(lane, panels.get(0), layout.area(0, lane));
            axes.right(lane, panels.get(0), layout.area(panels.size() - 1, lane));
        }
    }

    /** As in Praat, the waveform is scaled to what is in view. */
    private double peakInView() {
        return panels.stream()
                .map(SignalPanel::signal)
                .map(signal -> signal.envelope()
                        .between(
                                (int) (span.start() * signal.audio().sampleRate()),
                                (int) (span.end() * signal.audio().sampleRate()) + 2))
                .mapToDouble(range -> Math.max(-range.low(), range.high()))
                .reduce(1, Math::max);
    }

    private void drawLane(Pen pen, SignalPanel panel, Lane lane, Rectangle area, SignalAxes axes) {
        SoundLanes sound = new SoundLanes(pen, panel, span, area);
        FrameLanes frames = new FrameLanes(pen, panel, span, area);
        Optional<Trace> trace = panel.trace(lane);
        if (lane == Lane.WAVEFORM) {
            sound.waveform(axes.peak());
        } else if (lane == Lane.SPECTROGRAM) {
            sound.spectrogram(style);
            if (style.overlay().formants()) {
                sound.formants(style.overlay());
            }
            if (axes.showsPitch()) {
                sound.pitch(style.overlay());
            }
        } else if (lane == Lane.TRANSCRIPT) {
            frames.userTiers();
        } else if (lane.isTier()) {
            frames.tier(lane);
        } else if (trace.isPresent() && style.curves().contains(lane)) {
            frames.curves(trace.get(), panels.get(0).trace(lane).orElse(trace.get()));
        } else if (trace.isPresent()) {
            frames.heatMap(trace.get(), panels.get(0).trace(lane).orElse(trace.get()));
        }
    }

    /** One row for each frame in view, made only as it is written. */
    @Override
    public DataTable data() {
        List<Lane> streams = style.lanes().stream()
                .filter(lane -> panels.get(0).trace(lane).isPresent())
                .sorted()
                .toList();
        List<String> columns = new ArrayList<>(List.of("sound", "seconds", "pitch", "word", "phone", "state"));
        for (Lane lane : streams) {
            int count = panels.get(0).trace(lane).orElseThrow().values().dimension();
            IntStream.rangeClosed(1, count).forEach(number -> columns.add(Messages.idOf(lane) + number));
        }
        return new DataTable(
                columns,
                () -> panels.stream().flatMap(panel -> rows(panel, streams)).iterator());
    }

    private Stream<List<Object>> rows(SignalPanel panel, List<Lane> streams) {
        Analysis.Frames frames = panel.analysis().frames();
        int end = Math.min(frames.count(panel.signal().audio().length()), frames.frameAt(span.end()) + 1);
        return IntStream.range(Math.max(0, frames.frameAt(span.start())), end)
                .mapToObj(t -> row(panel, streams, (frames.startOf(t) + frames.startOf(t + 1)) / 2));
    }

    private static List<Object> row(SignalPanel panel, List<Lane> streams, double seconds) {
        List<Object> row = new ArrayList<>(
                List.of(panel.title(), seconds, panel.signal().pitch().at(seconds)));
        TIERS.forEach(
                lane -> row.add(panel.markAt(lane, seconds).map(Mark::text).orElse("")));
        streams.forEach(lane -> Arrays.stream(panel.valuesAt(lane, seconds)).forEach(row::add));
        return row;
    }
}
