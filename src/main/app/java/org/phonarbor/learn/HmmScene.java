package org.phonarbor.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phonarbor.audio.Audio;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.MeanSpectrum;
import org.phonarbor.figure.HmmFigure;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.PanelsFigure;
import org.phonarbor.plot.Plot;
import org.phonarbor.progress.Progress;
import org.phonarbor.study.Durations;

/** A phone's HMM, and the frames and the sound that it generates by chance. */
final class HmmScene {
    private static final int MAX_FRAMES = 60;
    private static final int EXAMPLES_MEASURED = 30;
    /** Sounds that are drawn after the shown one, so that the ear gets the kind. */
    private static final int DRAWS_HEARD = 5;

    private final AcousticModel model;
    private final Hmm hmm;
    private final MeanSpectrum spectra;

    /** What the HMM generates at one frame. */
    record Emission(int position, double[] values) {}

    HmmScene(AcousticModel model, String phone, Analysis analysis) {
        this.model = model;
        hmm = model.hmms().get(phone);
        spectra = new MeanSpectrum(analysis);
    }

    static Display show(Classroom room, Knobs knobs, Progress progress) {
        String phone = knobs.choice("phone", room.commonestPhones(progress));
        int draw = knobs.timeline("draw", 0, 0, 20);
        double spread = knobs.slider("spread", 1, 0, 2, 0.25);
        HmmScene scene =
                new HmmScene(room.monophones(Classroom.ITERATIONS, progress).model(), phone, room.analysis());
        double shiftMs = room.analysis().frames().shiftMs();
        Figure diagram = new HmmFigure(phone, scene.model, scene.hmm, shiftMs, -1);
        List<Emission> drawn = scene.generate(new Random(draw), spread);
        Display.Sound real = room.soundOf(phone, progress);
        if (draw == 0) {
            Figure means = scene.plotOf("stateSpectra", scene.generate(null, 0));
            return knobs.display(PanelsFigure.above(diagram, means), Messages.get("learn.reading.hmm", phone))
                    .with(real);
        }
        List<Plot.Series> visits = new ArrayList<>();
        StringJoiner stays = new StringJoiner(" + ");
        for (int position : IntStream.range(0, scene.hmm.length()).toArray()) {
            IntToDoubleFunction state = t -> drawn.get(t).position == position ? position + 2 : Double.NaN;
            visits.add(Plots.series("", position, Plot.Style.DOTS, drawn.size(), t -> t * shiftMs, state));
            stays.add(Integer.toString(visits.get(position).points().size()));
        }
        Figure path = Plots.of("path", "milliseconds", "state", visits);
        List<Classroom.Spoken> examples = room.examplesOf(phone, progress).stream()
                .limit(EXAMPLES_MEASURED)
                .toList();
        Display.Sound synthetic = new Display.Sound("generated", () -> {
            Synthesiser voice = new Synthesiser(room, examples, scene.spectra);
            return room.spaced(IntStream.range(0, DRAWS_HEARD)
                    .mapToObj(n -> scene.soundOf(scene.generate(new Random(draw + n), spread), voice))
                    .toList());
        });
        double expectedMs = Durations.ofWhole(scene.model.transitionsOf(scene.hmm)) * shiftMs;
        String reading = Messages.get("learn.reading.generated", stays.toString(), drawn.size() * shiftMs, expectedMs);
        Figure figure = PanelsFigure.above(diagram, path, scene.plotOf("drawnSpectra", drawn));
        return knobs.display(figure, reading).with(synthetic, real);
    }

    /**
     * Walks through the states by their transition probabilities, and draws a frame from the Gaussian of each.
     *
     * @param chance null to pass each state once
     * @param spread multiplies each standard deviation
     */
    List<Emission> generate(@Nullable Random chance, double spread) {
        // The first numbers of neighbouring seeds are nearly equal, and those of a generator that they seed are not.
        Random random = new Random(chance == null ? 0 : chance.nextLong());
        Transitions matrix = model.transitionsOf(hmm);
        List<Emission> frames = new ArrayList<>();
        for (int position = 0; position < hmm.length() && frames.size() < MAX_FRAMES; ) {
            Gaussian gaussian = gaussianAt(position);
            double[] values = new double[gaussian.dimension()];
            Arrays.setAll(
                    values, d -> gaussian.mean(d) + spread * Math.sqrt(gaussian.variance(d)) * random.nextGaussian());
            frames.add(new Emission(position, values));
            position += chance != null && random.nextDouble() < matrix.probability(position + 1, position + 1) ? 0 : 1;
        }
        return frames;
    }

    private Gaussian gaussianAt(int position) {
        return model.stateOf(hmm, position).components().get(0).gaussian();
    }

    private Audio soundOf(List<Emission> frames, Synthesiser voice) {
        return voice.say(frames.stream()
                .map(frame -> {
                    Gaussian mean = gaussianAt(frame.position);
                    return new Synthesiser.Frame(frame.position, spectra.decibels(d -> frame.values[d] - mean.mean(d)));
                })
                .toList());
    }

    private Figure plotOf(String title, List<Emission> frames) {
        Set<Integer> named = new HashSet<>();
        List<Plot.Series> curves = new ArrayList<>();
        for (Emission frame : frames) {
            double[] levels = spectra.decibels(d -> frame.values[d]);
            String name = named.add(frame.position) ? Plots.text("stateNumber", frame.position + 2) : "";
            curves.add(Plots.curve(name, frame.position, levels.length, c -> spectra.hertz(c) / 1000, c -> levels[c]));
        }
        return Plots.of(title, "figure.frequency", "decibels", curves);
    }
}
