package org.phonarbor.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrontEnd;
import org.phonarbor.figure.SpeechTrellisFigure;
import org.phonarbor.figure.ToyTrellisFigure;
import org.phonarbor.figure.TrellisPicture;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Codebook;
import org.phonarbor.hmm.FullTrellis;
import org.phonarbor.hmm.Gaussian;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.hmm.HmmSet;
import org.phonarbor.hmm.Mixture;
import org.phonarbor.hmm.Slice;
import org.phonarbor.hmm.State;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.hmm.Transitions;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.progress.Progress;

/** The trellis of a toy that the student edits, and of a real utterance. */
final class TrellisScenes {
    private static final List<String> SEQUENCES = List.of("AABBA", "ABA", "ABBBBA", "AAAAA", "BBAAB", "AABBBAA");
    private static final List<Double> SELF_LOOPS = List.of(0.6, 0.5, 0.4);
    private static final List<Double> PROBABILITIES_OF_A = List.of(0.8, 0.1, 0.7);
    private static final int STATES = 3;

    private TrellisScenes() {}

    /** Three states that each emit A or B: a discrete HMM with a codebook of two. */
    static Display toy(Knobs knobs) {
        String symbols = knobs.choice("symbols", SEQUENCES);
        Codebook codes = new Codebook(
                "toy",
                Slice.whole(1),
                List.of(new Gaussian(new float[] {0}, new float[] {1}), new Gaussian(new float[] {1}, new float[] {1})),
                true);
        int size = STATES + 2;
        float[] matrix = new float[size * size];
        matrix[1] = 1;
        List<State> states = new ArrayList<>();
        for (int i = 1; i <= STATES; i++) {
            double stay = knobs.slider("stay" + i, SELF_LOOPS.get(i - 1), 0.05, 0.95, 0.05);
            matrix[i * size + i] = (float) stay;
            matrix[i * size + i + 1] = (float) (1 - stay);
        }
        for (int i = 1; i <= STATES; i++) {
            double chance = knobs.slider("emit" + i, PROBABILITIES_OF_A.get(i - 1), 0.05, 0.95, 0.05);
            states.add(State.ofStreams("toy" + i, List.of(Mixture.over(codes, 1, new float[] {
                (float) chance, (float) (1 - chance)
            }))));
        }
        Hmm hmm = new Hmm(0, IntStream.range(0, STATES).toArray());
        List<Transitions> transitions = List.of(new Transitions("toy", size, matrix));
        HmmSet hmms = new HmmSet(Map.of("toy", hmm), Map.of());
        AcousticModel model = new AcousticModel("USER", states, transitions, hmms, List.of());
        float[] frames = new float[symbols.length()];
        IntStream.range(0, frames.length).forEach(t -> frames[t] = symbols.charAt(t) - 'A');
        FullTrellis trellis =
                new FullTrellis(model, StateGraph.chain(model, List.of(hmm)), new Features(frames, 1), Progress.NONE);
        TrellisPicture.Shown shown = shownOf(trellis, knobs, 3);
        return new Display(new ToyTrellisFigure(shown, symbols), readingsOf(shown), knobs.declared());
    }

    static Display speech(Classroom room, Knobs knobs, Progress progress) {
        CheckedCorpus.Entry entry = room.exhibit(knobs);
        FullTrellis trellis = trellisOf(room, entry, Classroom.ITERATIONS, progress);
        TrellisPicture.Shown shown = shownOf(trellis, knobs, trellis.frames() / 2);
        Analysis.Frames frames = room.analysis().frames();
        Figure figure = new SpeechTrellisFigure(shown, room.soundOf(entry), frames, room.phonesOf(entry), true);
        return new Display(figure, readingsOf(shown), knobs.declared());
    }

    /** An utterance's trellis under the monophones of an iteration. */
    static FullTrellis trellisOf(Classroom room, CheckedCorpus.Entry entry, int iteration, Progress progress) {
        AcousticModel model = room.monophones(iteration, progress).model();
        Features features = room.cached(
                List.of("features", entry.id()),
                () -> new FrontEnd(room.analysis()).compute(room.soundOf(entry), progress));
        return new FullTrellis(
                model, StateGraph.chain(model, model.hmms().sequenceFor(room.phonesOf(entry))), features, progress);
    }

    /** Until the student picks a state, the chosen cell follows the best path. */
    private static TrellisPicture.Shown shownOf(FullTrellis trellis, Knobs knobs, int defaultFrame) {
        FullTrellis.Table table = knobs.named("table", List.of(FullTrellis.Table.values()));
        int frame = knobs.timeline("frame", defaultFrame, 1, trellis.frames()) - 1;
        int node = (int) knobs.slider("state", trellis.pathAt(frame), 1, trellis.nodes(), 1);
        return new TrellisPicture.Shown(trellis, table, new TrellisPicture.Cell(frame, node));
    }

    private static List<String> readingsOf(TrellisPicture.Shown shown) {
        FullTrellis trellis = shown.trellis();
        int last = trellis.frames() - 1;
        double arriving = trellis.value(FullTrellis.Table.VITERBI, last, trellis.pathAt(last));
        List<String> readings = new ArrayList<>(
                new CellSum(trellis, shown.chosen().frame(), shown.chosen().node()).linesOf(shown.table()));
        readings.add(
                shown.table() == FullTrellis.Table.VITERBI
                        ? Messages.get(
                                "learn.reading.bestPath",
                                Decimals.ofLogarithm(arriving),
                                Decimals.ofLogarithm(trellis.best() - arriving),
                                Decimals.ofLogarithm(trellis.best()),
                                Decimals.ofLogarithm(trellis.best() - trellis.total()),
                                Decimals.ofLogarithm(trellis.total()))
                        : Messages.get("learn.reading.paths", Decimals.ofLogarithm(trellis.total())));
        return readings;
    }
}
