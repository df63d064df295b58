package org.phonarbor.decode;

import org.phonarbor.hmm.AcousticModel;
import java.util.ArrayList;
import java.util.Arrays;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.hmm.ForwardPass;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.feature.FrameSource;
import java.util.HashMap;
import org.phonarbor.hmm.Hmm;
import java.util.stream.IntStream;
import java.util.List;
import org.phonarbor.math.LogMath;
import java.util.Map;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.progress.Progress;
import org.phonarbor.hmm.StateGraph;
import org.phonarbor.hmm.Transitions;
/**
 * The label-free evaluation of Takahashi, Minami, Matsuoka and Shikano: every phone in turn is put at one place of a
 * transcript, and the one under which the whole utterance is likeliest is the answer there. The forward scores up to each
 * place and the backward scores after it are computed once, so a trial costs only the HMMs that it changes. Each thread
 * needs its own.
 */
public final class Substitutions {
    /** Paths that are bound to fall this far below the transcript's own likelihood are left out. */
    private static final double NEGLIGIBLE = 40;

    private final AcousticModel model;
    private final AcousticModel mirrored;
    private final List<String> phones;
    private final FrameBlocks frames = new FrameBlocks();
    private final Emissions emissions;
    private final ForwardPass pass;
    private final Progress progress;
    private final Map<Hmm, StateGraph> graphs = new HashMap<>();

    /** ln b, by state and frame. */
    private float[][] emitted = new float[0][];

    /** The sum, over the frames before each time, of the best state's score: no path can gain more. */
    private double[] ceiling = new double[0];

    /** The scores of the first k HMMs ending at each time, and of the HMMs from the k-th on starting then. */
    private final List<double[]> forward = new ArrayList<>();

    private final List<double[]> backward = new ArrayList<>();

    /** The phone at one place of the transcript, the best one there, and the log likelihood with that one. */
    public record Answer(int place, String said, String heard, double score) {}

    public Substitutions(AcousticModel model, Progress progress) {
        this.model = model;
        this.progress = progress;
        mirrored = model.withParameters(model.states(), model.matrices().stream().map(Transitions::reversed).toList());
        phones = model.hmms().phones().stream().filter(phone -> !Phones.isPause(phone)).toList();
        emissions = new Emissions(model, frames);
        pass = new ForwardPass(ForwardPass.Combine.SUM, model, frames, progress);
    }

    /** An answer for each label that is a spoken phone; none if the labels do not fit the frames. */
    public List<Answer> evaluate(List<String> labels, FrameSource speech) {
        speech.readInto(frames);
        score();
        List<Hmm> hmms = model.hmms().sequenceFor(labels);
        sweep(hmms);
        double own = forward.get(hmms.size())[frames.frames()];
        if (LogMath.isZero(own)) {
            return List.of();
        }
        List<Answer> answers = new ArrayList<>();
        List<String> changed = new ArrayList<>(labels);
        for (int place = 0; place < labels.size(); place++) {
            progress.checkCancelled();
            String said = labels.get(place);
            if (phones.contains(said)) {
                Answer best = new Answer(place, said, said, own);
                Map<List<Integer>, int[]> spans = new HashMap<>();
                for (String phone : phones) {
                    changed.set(place, phone);
                    double score = scoreOf(model.hmms().sequenceFor(changed), hmms, own, spans);
                    best = score > best.score() ? new Answer(place, said, phone, score) : best;
                }
                changed.set(place, said);
                answers.add(best);
            }
        }
        return answers;
    }

    private void score() {
        emitted = new float[model.states().size()][frames.frames()];
        ceiling = new double[frames.frames() + 1];
        for (int t = 0; t < frames.frames(); t++) {
            emissions.moveTo(t);
            float best = Float.NEGATIVE_INFINITY;
            for (int state = 0; state < emitted.length; state++) {
                emitted[state][t] = emissions.of(state, t);
                best = emitted[state][t] > best ? emitted[state][t] : best;
            }
            ceiling[t + 1] = ceiling[t] + best;
        }
    }

    /** The backward scores are the forward scores of the reversed HMMs on the reversed frames. */
    private void sweep(List<Hmm> hmms) {
        int end = frames.frames();
        double[] start = new double[end + 1];
        Arrays.fill(start, 1, end + 1, LogMath.LOG_ZERO);
        forward.clear();
        forward.add(start);
        hmms.forEach(hmm -> forward.add(pass.through(graphOf(hmm), emitted, forward.get(forward.size() - 1), 0, end)));

        float[][] reversed = new float[emitted.length][];
        backward.clear();
        double[] reached = start;
        for (int k = hmms.size(); k >= 0; k--) {
            double[] scores = reached;
            backward.add(0, IntStream.rangeClosed(0, end).mapToDouble(t -> scores[end - t]).toArray());
            if (k > 0) {
                Hmm hmm = hmms.get(k - 1);
                int[] states = IntStream.range(0, hmm.length()).map(i -> hmm.state(hmm.length() - 1 - i)).toArray();
                Arrays.stream(states).forEach(state -> reversed[state] = reversedRow(emitted[state]));
                reached = pass.through(StateGraph.chain(mirrored, List.of(new Hmm(hmm.matrix(), states))), reversed, reached, 0, end);
            }
        }
    }

    /** With triphones, a phone changes its neighbours' HMMs too. */
    private double scoreOf(List<Hmm> trial, List<Hmm> hmms, double own, Map<List<Integer>, int[]> spans) {
        if (trial.equals(hmms)) {
            return own;
        }
        int first = 0;
        int last = hmms.size() - 1;
        while (trial.get(first).equals(hmms.get(first))) {
            first++;
        }
        while (trial.get(last).equals(hmms.get(last))) {
            last--;
        }
        double[] reached = forward.get(first);
        double[] rest = backward.get(last + 1);
        int[] span = spans.computeIfAbsent(List.of(first, last), ends -> spanOf(forward.get(ends.get(0)), rest, own));
        for (int k = first; k <= last; k++) {
            reached = pass.through(graphOf(trial.get(k)), emitted, reached, span[0], span[1]);
        }
        double score = LogMath.LOG_ZERO;
        for (int t = span[0]; t <= span[1]; t++) {
            score = LogMath.add(score, reached[t] + rest[t]);
        }
        return score;
    }

    /** The first and the last time at which a path could matter, even if it met the best state at every frame between. */
    private int[] spanOf(double[] before, double[] after, double own) {
        int end = frames.frames();
        int[] span = {end, 0};
        double bestStart = LogMath.LOG_ZERO;
        double bestEnd = LogMath.LOG_ZERO;
        for (int t = 0; t <= end; t++) {
            bestStart = Math.max(bestStart, before[t] - ceiling[t]);
            span[1] = bestStart + ceiling[t] + after[t] > own - NEGLIGIBLE ? t : span[1];
            int back = end - t;
            bestEnd = Math.max(bestEnd, after[back] + ceiling[back]);
            span[0] = bestEnd - ceiling[back] + before[back] > own - NEGLIGIBLE ? back : span[0];
        }
        return span;
    }

    private StateGraph graphOf(Hmm hmm) {
        return graphs.computeIfAbsent(hmm, first -> StateGraph.chain(model, List.of(hmm)));
    }

    private static float[] reversedRow(float[] row) {
        float[] reversed = new float[row.length];
        for (int t = 0; t < row.length; t++) {
            reversed[t] = row[row.length - 1 - t];
        }
        return reversed;
    }
}
