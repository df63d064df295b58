package org.phonarbor.learn;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrameSteps;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.PanelsFigure;
import org.phonarbor.plot.Plot;

/** One frame on its way from sound to MFCC. It shows what goes into a step beside what comes out. */
final class FrameScene {
    private static final int WAVE_POINTS = 1500;

    private final Analysis analysis;
    private final FrameSteps steps;

    private enum Part {
        CUT,
        EMPHASIS,
        WINDOW,
        SPECTRUM,
        FILTERS,
        LOGARITHM,
        CEPSTRUM
    }

    private enum Taper {
        HAMMING,
        RECTANGLE
    }

    private FrameScene(Analysis analysis, FrameSteps steps) {
        this.analysis = analysis;
        this.steps = steps;
    }

    static Display show(Classroom room, Knobs knobs) {
        List<Part> parts = List.of(Part.values());
        Part part = knobs.named("part", parts);
        Audio audio = room.soundOf(room.exhibit(knobs));
        Analysis analysis = analysisOf(knobs, audio.sampleRate());
        int frames = Math.max(1, analysis.frames().count(audio.length()));
        int frame = knobs.timeline("frame", loudestFrame(audio, analysis.frames()) + 1, 1, frames) - 1;
        FrameScene scene = new FrameScene(analysis, FrameSteps.of(audio, frame, analysis));
        List<List<Figure>> rows = List.of(
                List.of(scene.whole(audio, frame)),
                part == Part.CUT
                        ? List.of(scene.plotOf(part))
                        : List.of(scene.plotOf(parts.get(parts.indexOf(part) - 1)), scene.plotOf(part)));
        return new Display(
                new PanelsFigure(
                        part == Part.CEPSTRUM ? List.of(rows.get(0), List.of(scene.plotOf(part), scene.kept())) : rows),
                List.of(Messages.get(
                        "learn.reading.frame",
                        analysis.frames().windowSamples(),
                        scene.steps.spectrum().dimension(),
                        analysis.filters().channels(),
                        analysis.cepstra().count())),
                knobs.declared());
    }

    private static Analysis analysisOf(Knobs knobs, int rate) {
        Analysis defaults = Analysis.IPA;
        Analysis.Frames frames = new Analysis.Frames(
                rate,
                knobs.slider("window", 25, 5, 50, 5),
                10,
                knobs.slider("emphasis", 0.97, 0, 1, 0.01),
                knobs.named("taper", List.of(Taper.values())) == Taper.HAMMING,
                true,
                0);
        int channels = (int) knobs.slider("channels", 24, 6, 40, 1);
        return new Analysis(
                defaults.spec(),
                frames,
                new Analysis.Filters(channels, 0, 0, false, Analysis.Warp.NONE),
                new Analysis.Cepstra((int) knobs.slider("cepstra", 12, 1, channels - 1, 1), 0, false),
                defaults.energy(),
                defaults.dynamics(),
                defaults.laif());
    }

    private static int loudestFrame(Audio audio, Analysis.Frames frames) {
        return IntStream.range(0, frames.count(audio.length()))
                .boxed()
                .max(Comparator.comparingDouble(t -> IntStream.range(0, frames.windowSamples())
                        .mapToDouble(n -> Math.abs(audio.sample(t * frames.shiftSamples() + n)))
                        .sum()))
                .orElse(0);
    }

    private Figure whole(Audio audio, int frame) {
        int stride = Math.max(1, audio.length() / WAVE_POINTS);
        int start = frame * analysis.frames().shiftSamples();
        double rate = audio.sampleRate();
        // Alternate maxima and minima keep the outline, which plain decimation would lose.
        Plot.Series outline = Plots.series(
                "",
                Plots.MUTED,
                Plot.Style.CURVE,
                audio.length() / stride,
                i -> i * stride / rate,
                i -> (i % 2 == 0 ? 1 : -1)
                        * IntStream.range(0, stride)
                                .mapToDouble(n -> (i % 2 == 0 ? 1 : -1) * audio.sample(i * stride + n))
                                .max()
                                .orElseThrow()
                        / Audio.FULL_SCALE);
        Plot.Series cut = Plots.series(
                "",
                1,
                Plot.Style.CURVE,
                steps.samples().dimension(),
                n -> (start + n) / rate,
                n -> steps.samples().get(0, n) / Audio.FULL_SCALE);
        return Plots.linear(
                Plots.text("utterance"), Messages.get("figure.time"), Plots.text("amplitude"), cut, outline);
    }

    private Figure plotOf(Part part) {
        String title = Messages.get(Messages.keyOf("learn.knob.part", part));
        return switch (part) {
            case CUT -> wave(title, steps.samples());
            case EMPHASIS -> wave(title, steps.emphasised());
            case WINDOW -> wave(title, steps.windowed());
            case SPECTRUM ->
                Plots.linear(
                        title,
                        Messages.get("figure.frequency"),
                        Plots.text("decibels"),
                        Plots.series(
                                "",
                                0,
                                Plot.Style.CURVE,
                                bins(),
                                this::kilohertzOf,
                                bin -> 20
                                        * Math.log10(
                                                Math.max(1, steps.spectrum().get(0, bin)))));
            case FILTERS -> filters(title);
            case LOGARITHM ->
                Plots.linear(
                        title,
                        Plots.text("channel"),
                        Plots.text("logOutput"),
                        numbered("", 0, Plot.Style.MEASURED, steps.logOutputs()));
            case CEPSTRUM ->
                Plots.linear(
                        title,
                        Plots.text("coefficient"),
                        Plots.text("value"),
                        numbered("", 0, Plot.Style.BARS, steps.cepstra()));
        };
    }

    /** The mel filters, each drawn as high as its output. */
    private Figure filters(String title) {
        double largest = IntStream.range(0, steps.logOutputs().dimension())
                .mapToDouble(c -> steps.logOutputs().get(0, c))
                .max()
                .orElseThrow();
        List<Plot.Series> triangles = IntStream.range(0, steps.logOutputs().dimension())
                .mapToObj(c -> Plots.series(
                        "",
                        c % 2,
                        Plot.Style.CURVE,
                        bins(),
                        this::kilohertzOf,
                        bin -> touches(c, bin)
                                ? steps.filters().get(c, bin)
                                        * Math.exp(steps.logOutputs().get(0, c) - largest)
                                : Double.NaN))
                .toList();
        return Plots.linear(title, Messages.get("figure.frequency"), Plots.text("output"), triangles, Map.of());
    }

    private boolean touches(int channel, int bin) {
        return IntStream.rangeClosed(Math.max(0, bin - 1), Math.min(bins() - 1, bin + 1))
                .anyMatch(near -> steps.filters().get(channel, near) > 0);
    }

    /** What the cepstra keep of the log filter-bank outputs: the spectral envelope. */
    private Figure kept() {
        return Plots.linear(
                Plots.text("kept"),
                Plots.text("channel"),
                Plots.text("logOutput"),
                numbered(Plots.text("before"), Plots.MUTED, Plot.Style.MEASURED, steps.logOutputs()),
                numbered(Plots.text("fromCepstra"), 1, Plot.Style.CURVE, steps.smoothed()));
    }

    private Figure wave(String title, Features frame) {
        return Plots.linear(
                title,
                Plots.text("milliseconds"),
                Plots.text("amplitude"),
                Plots.series(
                        "",
                        0,
                        Plot.Style.CURVE,
                        frame.dimension(),
                        n -> 1000.0 * n / analysis.frames().sampleRate(),
                        n -> frame.get(0, n) / Audio.FULL_SCALE));
    }

    private static Plot.Series numbered(String name, int colour, Plot.Style style, Features vector) {
        return Plots.series(name, colour, style, vector.dimension(), i -> i + 1, i -> vector.get(0, i));
    }

    private int bins() {
        return steps.spectrum().dimension();
    }

    private double kilohertzOf(int bin) {
        return bin * analysis.frames().sampleRate() / 2000.0 / bins();
    }
}
