package org.phonarbor.learn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.phonarbor.adapt.AdaptationOptions;
import org.phonarbor.adapt.Adapter;
import org.phonarbor.adapt.Method;
import org.phonarbor.adapt.Spoken;
import org.phonarbor.adapt.WarpOptions;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.feature.Streams;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.PanelsFigure;
import org.phonarbor.plot.Plot;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.AdaptationSettings;
import org.phonarbor.settings.Settings;

/** Another vocal tract: what it does to the features, and adapting a model to it. */
final class SpeakerScenes {
    private static final Knob.Range LENGTHS = new Knob.Range(0.7, 1.3, 0.05);
    private static final List<Method> METHODS = List.of(Method.VTLN, Method.MAP, Method.MAP_VFS, Method.MLLR);
    private static final List<Integer> AMOUNTS = List.of(0, 1, 2, 4, 8, 16);
    private static final int MAX_TEST_UTTERANCES = 15;

    /** LAIF's windows span a third of a second, so a single word would be mostly edges. */
    private static final int PHONES_OF_A_SENTENCE = 30;

    private SpeakerScenes() {}

    static Display tract(Classroom room, Knobs knobs, Progress progress) {
        CheckedCorpus.Entry entry = room.exhibit(knobs, PHONES_OF_A_SENTENCE);
        double length = knobs.slider("tract", 1, LENGTHS.least(), LENGTHS.most(), LENGTHS.step());
        int block = (int) knobs.slider("block", 12, 1, 12, 1);
        Analysis analysis = Analysis.IPA.atRate(room.analysis().frames().sampleRate());
        DoubleFunction<Streams> at = ratio -> room.cached(
                List.of("streams", entry.id(), block, ratio),
                () -> new FrontEnd(analysis.withTractLength(ratio)).streams(room.soundOf(entry), block, progress));
        Streams own = at.apply(1);
        Streams other = at.apply(length);
        int value = (int) knobs.slider("value", 6, 1, 12, 1);
        int laif = Math.min(value, own.laif().dimension());
        double[] lengths = IntStream.iterate(
                        0, i -> LENGTHS.least() + i * LENGTHS.step() < LENGTHS.most() + 1e-9, i -> i + 1)
                .mapToDouble(i -> LENGTHS.snapped(LENGTHS.least() + i * LENGTHS.step()))
                .toArray();
        IntToDoubleFunction ofMfcc =
                i -> change(own.spectral(), at.apply(lengths[i]).spectral());
        IntToDoubleFunction ofLaif =
                i -> change(own.laif(), at.apply(lengths[i]).laif());
        List<Plot.Series> changes = List.of(
                Plots.series("MFCC", 0, Plot.Style.CURVE, lengths.length, i -> lengths[i], ofMfcc),
                Plots.series("LAIF", 2, Plot.Style.CURVE, lengths.length, i -> lengths[i], ofLaif));
        List<Figure> tracks = List.of(
                track("MFCC c" + value, own.spectral(), other.spectral(), value - 1, analysis),
                track("LAIF " + laif, own.laif(), other.laif(), laif - 1, analysis));
        String across = Messages.get("learn.knob.tract");
        Figure curve =
                Plots.linear(Plots.text("change"), across, Plots.text("changeShare"), changes, Map.of(length, ""));
        // The whole curve would give the answer away before anything is stretched.
        Figure panels = new PanelsFigure(length == 1 ? List.of(tracks) : List.of(tracks, List.of(curve)));
        double inMfcc = change(own.spectral(), other.spectral());
        String reading = Messages.get("learn.reading.tract", length, inMfcc, change(own.laif(), other.laif()));
        return new Display(panels, List.of(reading), knobs.declared());
    }

    /**
     * Adaptation to a new speaker, who is simulated by analysing the held-out speech with another vocal tract length.
     */
    static Display adapt(Classroom room, Knobs knobs, Progress progress) {
        double length = knobs.slider("tract", 0.8, LENGTHS.least(), LENGTHS.most(), LENGTHS.step());
        List<CheckedCorpus.Entry> entries =
                room.heldOut(progress).stream().map(Classroom.Speech::entry).toList();
        int tested = Math.max(1, Math.min(MAX_TEST_UTTERANCES, entries.size() / 2));
        List<Integer> amounts = AMOUNTS.stream()
                .filter(amount -> amount <= entries.size() - tested)
                .toList();
        int shown = knobs.timeline("rounds", 0, 0, amounts.size() - 1);
        List<CheckedCorpus.Entry> used = entries.subList(0, tested + amounts.get(amounts.size() - 1));
        Analysis stretched = room.analysis().withTractLength(length);
        List<Classroom.Speech> speech =
                room.cached(List.of("stretched", length), () -> room.analysed(used, stretched, progress));
        AcousticModel model = TrainingScenes.split(room, 100, 2, progress).model();
        double familiar = room.cached(
                "familiar", () -> room.score(model, room.heldOut(progress).subList(0, tested), progress));
        ToDoubleBiFunction<Method, Integer> score =
                (method, amount) -> room.cached(List.of("adapted", length, method, amount), () -> {
                    List<Classroom.Speech> given = speech.subList(tested, tested + amount);
                    AcousticModel adapted = amount == 0 ? model : adapted(room, model, method, given, progress);
                    return room.score(adapted, speech.subList(0, tested), progress);
                });
        List<Plot.Series> series = new ArrayList<>(List.of(Plots.series(
                Plots.text("unstretched"), Plots.MUTED, Plot.Style.DASHED, amounts.size(), i -> i, i -> familiar)));
        for (Method method : METHODS) {
            IntToDoubleFunction scores = i -> score.applyAsDouble(method, amounts.get(i));
            series.add(Plots.series(
                    nameOf(method), METHODS.indexOf(method), Plot.Style.MEASURED, shown + 1, i -> i, scores));
        }
        int amount = amounts.get(shown);
        Method best = Collections.max(METHODS, Comparator.comparingDouble(each -> score.applyAsDouble(each, amount)));
        String reading = Messages.get("learn.reading.stretched", familiar, score.applyAsDouble(best, 0));
        if (shown > 0) {
            reading += " "
                    + Messages.get("learn.reading.adapted", amount, nameOf(best), score.applyAsDouble(best, amount));
        }
        List<String> names = amounts.stream().map(String::valueOf).toList();
        Plot.Across across = Plot.Across.named(Messages.get("experiment.utterances"), names);
        Plot plot = new Plot(Plots.text("newSpeaker"), across, Messages.get("figure.likelihood"), series);
        return new Display(new PlotFigure(plot), List.of(reading), knobs.declared());
    }

    private static AcousticModel adapted(
            Classroom room, AcousticModel model, Method method, List<Classroom.Speech> speech, Progress progress) {
        AdaptationOptions options = AdaptationSettings.optionsOf(Settings.BASELINE);
        Adapter adapter = new Adapter(List.of(method), options, WarpOptions.of(room.analysis()), Workers.allCores());
        List<Spoken> spoken = speech.stream()
                .map(each -> new Spoken(each.features(), each.entry().words()))
                .toList();
        return adapter.adapt(model, spoken, progress).model();
    }

    private static String nameOf(Method method) {
        return Messages.idOf(method).toUpperCase(Locale.ROOT);
    }

    private static Figure track(String title, Features own, Features other, int index, Analysis analysis) {
        IntToDoubleFunction time = analysis.frames()::startOf;
        Plot.Series before = Plots.series(
                Plots.text("unstretched"), Plots.MUTED, Plot.Style.CURVE, own.frames(), time, t -> own.get(t, index));
        Plot.Series after = Plots.series(
                Plots.text("stretched"), 1, Plot.Style.CURVE, own.frames(), time, t -> other.get(t, index));
        return Plots.linear(title, Messages.get("figure.time"), Plots.text("value"), before, after);
    }

    /**
     * The RMS difference of two sequences, in per cent of the first's standard deviation over time. Dividing by its RMS
     * value would flatter LAIF, whose mean is large.
     */
    private static double change(Features own, Features other) {
        double difference = 0;
        double size = Double.MIN_NORMAL;
        for (int d = 0; d < own.dimension(); d++) {
            int index = d;
            double mean = IntStream.range(0, own.frames())
                    .mapToDouble(t -> own.get(t, index))
                    .average()
                    .orElseThrow();
            for (int t = 0; t < own.frames(); t++) {
                difference += Math.pow(own.get(t, d) - other.get(t, d), 2);
                size += Math.pow(own.get(t, d) - mean, 2);
            }
        }
        return 100 * Math.sqrt(difference / size);
    }
}
