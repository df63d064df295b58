package org.phonarbor.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.figure.SpeechTrellisFigure;
import org.phonarbor.figure.TrellisPicture;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.FullTrellis;
import org.phonarbor.hmm.State;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.PanelsFigure;
import org.phonarbor.plot.Plot;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.progress.Progress;
import org.phonarbor.train.MixtureSplitting;

/** Baum-Welch from a flat start, and the splitting of mixtures. */
final class TrainingScenes {
    static final int ITERATIONS_PER_SPLIT = 3;

    private static final int PHONES_DRAWN = 5;
    private static final int MAX_DOTS = 400;
    private static final int MAX_DOUBLINGS = 6;

    private TrainingScenes() {}

    static Display baumWelch(Classroom room, Knobs knobs, Progress progress) {
        int iteration = knobs.timeline("iteration", 0, 0, Classroom.ITERATIONS);
        CheckedCorpus.Entry entry = room.exhibit(knobs);
        AcousticModel model = room.monophones(iteration, progress).model();
        TrellisPicture.Shown shown = new TrellisPicture.Shown(
                TrellisScenes.trellisOf(room, entry, iteration, progress),
                FullTrellis.Table.POSTERIOR,
                new TrellisPicture.Cell(0, 1));
        List<String> phones =
                room.commonestPhones(progress).stream().limit(PHONES_DRAWN).toList();
        List<Plot.Series> plane = new ArrayList<>();
        phones.forEach(phone -> plane.add(Plots.ellipse(
                phone,
                phones.indexOf(phone),
                middleOf(model, phone).components().get(0).gaussian())));
        plane.add(Plots.dots(
                room.training(progress).stream().map(Classroom.Speech::features).toList(), MAX_DOTS));
        Figure gaussians = Plots.plane(Plots.text("middleStates"), room.analysis(), plane);
        IntToDoubleFunction likelihood =
                i -> room.monophones(i, progress).statistics().likelihood().perFrame();
        Plot.Series rise = Plots.steps("", 0, iteration + 1, likelihood);
        Figure curve = Plots.of("likelihood", "figure.iteration", "figure.likelihoodShort", rise);
        Analysis.Frames frames = room.analysis().frames();
        Figure trellis = new SpeechTrellisFigure(shown, room.soundOf(entry), frames, room.phonesOf(entry), false);
        int utterances = room.training(progress).size();
        return knobs.display(
                iteration == 0 ? PanelsFigure.above(trellis, gaussians) : PanelsFigure.above(trellis, gaussians, curve),
                Messages.get("learn.reading.iteration", iteration, likelihood.applyAsDouble(iteration), utterances));
    }

    static Display mixtures(Classroom room, Knobs knobs, Progress progress) {
        int doublings = knobs.timeline("splits", 0, 0, MAX_DOUBLINGS);
        int share = (int) knobs.slider("share", 50, 10, 100, 10);
        String phone = knobs.choice("phone", room.commonestPhones(progress));
        List<Classroom.Fit> fits = IntStream.rangeClosed(0, doublings)
                .mapToObj(count -> split(room, share, count, progress))
                .toList();
        double[] heldOut = IntStream.rangeClosed(0, doublings)
                .mapToDouble(count -> room.cached(
                        List.of("held-out score", share, count),
                        () -> room.score(fits.get(count).model(), room.heldOut(progress), progress)))
                .toArray();
        Classroom.Fit last = fits.get(doublings);
        List<Plot.Series> plane = new ArrayList<>();
        middleOf(last.model(), phone).components().forEach(part -> plane.add(Plots.ellipse("", 0, part.gaussian())));
        plane.add(Plots.dots(framesOf(room, phone, progress), MAX_DOTS));
        IntToDoubleFunction training =
                i -> fits.get(i).statistics().likelihood().perFrame();
        List<Plot.Series> series = List.of(
                bySize("figure.trainingShort", 0, fits.size(), training),
                bySize("figure.heldOutShort", 1, fits.size(), i -> heldOut[i]));
        Plot.Across sizes = Plot.Across.log(Messages.get("figure.perState"));
        Plot curves = new Plot(Plots.text("likelihood"), sizes, Messages.get("figure.likelihood"), series);
        int best = IntStream.range(0, heldOut.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> heldOut[i]))
                .orElseThrow();
        long frames = last.statistics().likelihood().frames();
        long count = last.model().gaussianCount();
        String speech = Messages.duration(frames * room.analysis().frames().shiftMs() / 1000);
        String reading = Messages.get("learn.reading.mixtures", count, speech, (double) frames / count, 1 << best);
        Figure gaussians = Plots.plane(Plots.text("middleOf", phone), room.analysis(), plane);
        return knobs.display(PanelsFigure.beside(gaussians, new PlotFigure(curves)), reading)
                .with(room.soundOf(phone, progress));
    }

    private static Plot.Series bySize(String key, int colour, int count, IntToDoubleFunction likelihood) {
        return Plots.series(Messages.get(key), colour, Plot.Style.MEASURED, count, i -> 1 << i, likelihood);
    }

    /** The monophones after so many doublings, fitted to a share of the sample, in per cent. */
    static Classroom.Fit split(Classroom room, int share, int doublings, Progress progress) {
        return room.cached(List.of("split", share, doublings), () -> {
            List<Classroom.Speech> all = room.training(progress);
            AcousticModel start = doublings == 0
                    ? room.monophones(Classroom.ITERATIONS, progress).model()
                    : MixtureSplitting.upTo(
                            split(room, share, doublings - 1, progress).model(), 1 << doublings);
            return room.fit(
                    start, all.subList(0, Math.max(1, all.size() * share / 100)), ITERATIONS_PER_SPLIT, progress);
        });
    }

    private static State middleOf(AcousticModel model, String phone) {
        return model.stateOf(model.hmms().get(phone), 1);
    }

    /** The frames that alignment gives to a phone's middle state. */
    private static List<Features> framesOf(Classroom room, String phone, Progress progress) {
        return room.examplesOf(phone, progress).stream()
                .flatMap(spoken -> spoken.span().states().stream()
                        .filter(state -> state.position() == 1)
                        .map(state -> spoken.speech().features().span(state.start(), state.end())))
                .toList();
    }
}
