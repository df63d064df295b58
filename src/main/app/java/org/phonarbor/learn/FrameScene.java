package org.phonarbor.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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
        Figure whole = scene.whole(audio, frame);
        Figure result = scene.plotOf(part);
        Figure figure = switch (part) {
            case CUT -> PanelsFigure.above(whole, result);
            case CEPSTRUM -> PanelsFigure.above(whole, result, scene.kept());
            default -> PanelsFigure.above(whole, scene.plotOf(parts.get(parts.indexOf(part) - 1)), result);
        };
        int samples = analysis.frames().windowSamples();
        int channels = analysis.filters().channels();
        int cepstra = analysis.cepstra().count();
        return knobs.display(figure, Messages.get("learn.reading.frame", samples, scene.bins(), channels, cepstra));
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
        IntToDoubleFunction extreme = i -> {
            DoubleSummaryStatistics run = IntStream.range(i * stride, (i + 1) * stride)
                    .mapToDouble(audio::sample)
                    .summaryStatistics();
            return (i % 2 == 0 ? run.getMax() : run.getMin()) / Audio.FULL_SCALE;
        };
        Plot.Series outline = Plots.curve("", Plots.MUTED, audio.length() / stride, i -> i * stride / rate, extreme);
        Plot.Series cut = waveOf(steps.samples(), 1, n -> (start + n) / rate);
        return Plots.of("utterance", "figure.time", "amplitude", cut, outline);
    }

    private Figure plotOf(Part part) {
        String title = Messages.keyOf("learn.knob.part", part);
        IntToDoubleFunction ms = n -> 1000.0 * n / analysis.frames().sampleRate();
        return switch (part) {
            case CUT -> Plots.of(title, "milliseconds", "amplitude", waveOf(steps.samples(), 0, ms));
            case EMPHASIS -> Plots.of(title, "milliseconds", "amplitude", waveOf(steps.emphasised(), 0, ms));
            case WINDOW -> Plots.of(title, "milliseconds", "amplitude", waveOf(steps.windowed(), 0, ms));
            case SPECTRUM -> Plots.of(title, "figure.frequency", "decibels", spectrum());
            case FILTERS -> Plots.of(title, "figure.frequency", "output", filters());
            case LOGARITHM ->
                Plots.of(title, "channel", "logOutput", numbered("", 0, Plot.Style.MEASURED, steps.logOutputs()));
            case CEPSTRUM -> Plots.of(title, "coefficient", "value", numbered("", 0, Plot.Style.BARS, steps.cepstra()));
        };
    }

    private Plot.Series spectrum() {
        IntToDoubleFunction decibels =
                bin -> 20 * Math.log10(Math.max(1, steps.spectrum().get(0, bin)));
        return Plots.curve("", 0, bins(), this::kilohertzOf, decibels);
    }

    /** The mel filters, each drawn as high as its output. */
    private List<Plot.Series> filters() {
        double largest = IntStream.range(0, steps.logOutputs().dimension())
                .mapToDouble(c -> steps.logOutputs().get(0, c))
                .max()
                .orElseThrow();
        List<Plot.Series> triangles = new ArrayList<>();
        for (int c : IntStream.range(0, steps.logOutputs().dimension()).toArray()) {
            double output = Math.exp(steps.logOutputs().get(0, c) - largest);
            IntToDoubleFunction height =
                    bin -> touches(c, bin) ? steps.filters().get(c, bin) * output : Double.NaN;
            triangles.add(Plots.curve("", c % 2, bins(), this::kilohertzOf, height));
        }
        return triangles;
    }

    private boolean touches(int channel, int bin) {
        return IntStream.rangeClosed(Math.max(0, bin - 1), Math.min(bins() - 1, bin + 1))
                .anyMatch(near -> steps.filters().get(channel, near) > 0);
    }

    /** What the cepstra keep of the log filter-bank outputs: the spectral envelope. */
    private Figure kept() {
        Plot.Series before = numbered(Plots.text("before"), Plots.MUTED, Plot.Style.MEASURED, steps.logOutputs());
        Plot.Series after = numbered(Plots.text("fromCepstra"), 1, Plot.Style.CURVE, steps.smoothed());
        return Plots.of("kept", "channel", "logOutput", before, after);
    }

    private static Plot.Series waveOf(Features frame, int colour, IntToDoubleFunction time) {
        return Plots.curve("", colour, frame.dimension(), time, n -> frame.get(0, n) / Audio.FULL_SCALE);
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
