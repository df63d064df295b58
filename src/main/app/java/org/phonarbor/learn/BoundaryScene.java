package org.phonarbor.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.phonarbor.audio.Audio;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.decode.BoundaryModel;
import org.phonarbor.decode.BoundaryPlacer;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.figure.SignalFigure;
import org.phonarbor.figure.SignalStyle;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.PanelsFigure;
import org.phonarbor.plot.Plot;
import org.phonarbor.progress.Progress;
import org.phonarbor.study.Lane;
import org.phonarbor.study.Mark;
import org.phonarbor.study.Signal;
import org.phonarbor.study.SignalPanel;

/** One boundary of an utterance: where the best path puts it, and where else it could lie. */
final class BoundaryScene {
    private static final double REACH_SECONDS = 0.3;
    private static final double PLOTTED_MS = 80;
    private static final SignalStyle STYLE = new SignalStyle(
                    Set.of(Lane.SPECTROGRAM, Lane.PHONES), Set.of(), SignalStyle.WIDE_BAND_MS, 50, false)
            .withOverlay(new SignalStyle.Overlay(true, false, 8000, 5500, 60, 500));

    private BoundaryScene() {}

    static Display show(Classroom room, Knobs knobs, Progress progress) {
        CheckedCorpus.Entry entry = room.exhibit(knobs);
        int iteration = knobs.timeline("iteration", Classroom.ITERATIONS, 1, Classroom.ITERATIONS);
        AcousticModel model = room.monophones(iteration, progress).model();
        Analysis.Frames frames = room.analysis().frames();
        Audio sound = room.soundOf(entry);
        Features speech = room.cached(
                List.of("features", entry.id()), () -> new FrontEnd(room.analysis()).compute(sound, progress));
        Alignment path = Aligner.lenient(model, progress)
                .align(entry.words(), speech)
                .filter(found -> found.phones().size() > 1)
                .orElseThrow(() -> Problem.of("align.noPath", entry.id()).toException());
        BoundaryPlacer placer = new BoundaryPlacer(model, room.analysis(), progress);
        BoundaryPlacer.Starts starts = placer.placed(path, speech, "", BoundaryModel.NONE);
        List<Alignment.PhoneSpan> phones = path.phones();
        List<Integer> bySureness = IntStream.range(1, phones.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        k -> Double.isNaN(starts.uncertainties()[k]) ? 0 : starts.uncertainties()[k]))
                .filter(k -> phones.size() == 2
                        || !Phones.isPause(nameOf(phones.get(k - 1)))
                        || !Phones.isPause(nameOf(phones.get(k))))
                .toList();
        int k = bySureness.get((int) Math.round(knobs.slider("doubt", 0, 0, 100, 10) / 100 * (bySureness.size() - 1)));
        double best = frames.startOf(phones.get(k).start());
        List<Mark> marks = marksOf(phones, starts, sound);
        TimeSpan around = new TimeSpan(best - REACH_SECONDS, best + REACH_SECONDS).within(sound.seconds());
        String between = Plots.text("between", nameOf(phones.get(k - 1)), nameOf(phones.get(k)));
        Signal heard = Signal.of(entry.id(), sound);
        SignalPanel panel = new SignalPanel(between, heard, room.analysis(), Map.of(), Map.of(Lane.PHONES, marks));
        Figure signal = new SignalFigure(List.of(panel), STYLE, around);
        double[] posterior = placer.posteriorOf(path, speech, k);
        double reach = Math.max(PLOTTED_MS, 3 * starts.uncertainties()[k]);
        List<Plot.Series> hills = new ArrayList<>();
        int surest = bySureness.get(0);
        if (k != surest) {
            hills.add(hillOf(placer.posteriorOf(path, speech, surest), phones.get(surest), frames, reach, true));
        }
        hills.add(hillOf(posterior, phones.get(k), frames, reach, false));
        Map<Double, String> placed = Map.of(1000 * (starts.seconds()[k] - best), Plots.text("placed"));
        Figure curve =
                Plots.linear(Plots.text("posterior"), Plots.text("fromBest"), Plots.text("probability"), hills, placed);
        Audio part =
                sound.span((long) (around.start() * sound.sampleRate()), (long) (around.end() * sound.sampleRate()));
        double percent = 100 * posterior[phones.get(k).start()];
        String reading = Messages.get(
                "learn.reading.boundary", between, best, percent, starts.seconds()[k], starts.uncertainties()[k]);
        return knobs.display(PanelsFigure.above(signal, curve), reading).with(new Display.Sound("part", () -> part));
    }

    /** The surest boundary's hill stands behind any other, so that the two share a scale. */
    private static Plot.Series hillOf(
            double[] posterior, Alignment.PhoneSpan phone, Analysis.Frames frames, double reach, boolean behind) {
        IntToDoubleFunction offset = t -> 1000 * (frames.startOf(t) - frames.startOf(phone.start()));
        IntToDoubleFunction height = t -> Math.abs(offset.applyAsDouble(t)) <= reach ? posterior[t] : Double.NaN;
        return behind
                ? Plots.series(Plots.text("surest"), Plots.MUTED, Plot.Style.DASHED, posterior.length, offset, height)
                : Plots.series("", 1, Plot.Style.MEASURED, posterior.length, offset, height);
    }

    private static List<Mark> marksOf(List<Alignment.PhoneSpan> phones, BoundaryPlacer.Starts starts, Audio sound) {
        return IntStream.range(0, phones.size())
                .mapToObj(i -> new Mark(
                        starts.seconds()[i],
                        i + 1 < phones.size() ? starts.seconds()[i + 1] : sound.seconds(),
                        Phones.written(nameOf(phones.get(i))),
                        phones.get(i).triphone(),
                        0,
                        starts.uncertainties()[i],
                        Double.NaN))
                .filter(mark -> mark.end() > mark.start())
                .toList();
    }

    private static String nameOf(Alignment.PhoneSpan phone) {
        return phone.triphone().centre();
    }
}
