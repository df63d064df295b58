package org.phonarbor.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Emissions;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.math.FrameBlocks;
import org.phonarbor.math.LogMath;
import org.phonarbor.progress.Progress;

/**
 * The label-free evaluation of Takahashi, Minami, Matsuoka and Shikano: every phone in turn is put at one place of a
 * transcript, and the one under which the whole utterance is likeliest is the answer there. The forward scores up to
 * each place and the backward scores after it are computed once, so a trial costs only the HMMs that it changes. Each
 * thread needs its own.
 */
public final class Substitutions {
    /** Paths that are certain to fall this far below the reference's log likelihood are left out. */
    private static final double BEAM = 40;

    private final AcousticModel model;

    private final List<String> phones;
    private final FrameBlocks frames = new FrameBlocks();
    private final Emissions emissions;
    private final PhonePass pass;
    private final Progress progress;

    /** ln b, by state and frame. */
    private float[][] emitted = new float[0][];

    /** The sum, over the frames before each time, of the best state's score: no path can gain more. */
    private double[] ceiling = new double[0];

    /**
     * For each k, ln alpha of the first k HMMs by their end time; {@link #backward} has ln beta of the rest by their
     * start time.
     */
    private double[][] forward = {};

    private double[][] backward = {};

    /**
     * The result at one place of the transcript.
     *
     * @param reference the transcript's phone
     * @param hypothesis the phone that gives the utterance the highest likelihood
     * @param score the utterance's log likelihood with that phone
     */
    public record Answer(int place, String reference, String hypothesis, double score) {}

    public Substitutions(AcousticModel model, Progress progress) {
        this.model = model;
        this.progress = progress;

        phones = model.hmms().spokenPhones();
        emissions = new Emissions(model, frames);
        pass = new PhonePass(model);
    }

    /** An answer for each label that is a spoken phone; none if the labels do not fit the frames. */
    public List<Answer> evaluate(List<String> labels, FrameSource speech) {
        speech.readInto(frames);
        scoreStates();
        List<Hmm> hmms = model.hmms().sequenceFor(labels);
        forwardAndBackward(hmms);
        double referenceScore = forward[hmms.size()][frames.frames()];
        if (LogMath.isZero(referenceScore)) {
            return List.of();
        }
        return IntStream.range(0, labels.size())
                .filter(place -> phones.contains(labels.get(place)))
                .mapToObj(place -> answerAt(place, labels, referenceScore))
                .toList();
    }

    /** With triphones, a phone changes its neighbours' HMMs too, and those depend on their own neighbours. */
    private Answer answerAt(int place, List<String> labels, double referenceScore) {
        progress.checkCancelled();
        int from = secondNeighbour(labels, place, -1);
        List<String> window = new ArrayList<>(labels.subList(from, secondNeighbour(labels, place, 1) + 1));
        int before = (int) labels.subList(0, from).stream()
                .filter(label -> !Phones.isDropped(label))
                .count();
        List<Hmm> hmms = model.hmms().sequenceFor(window);
        Map<List<Integer>, int[]> spans = new HashMap<>();
        Answer best = new Answer(place, labels.get(place), labels.get(place), referenceScore);
        for (String phone : phones) {
            window.set(place - from, phone);
            List<Hmm> trial = model.hmms().sequenceFor(window);
            int first = 0;
            int end = hmms.size();
            while (first < end && trial.get(first).equals(hmms.get(first))) {
                first++;
            }
            while (first < end && trial.get(end - 1).equals(hmms.get(end - 1))) {
                end--;
            }
            double[] start = forward[before + first];
            double[] rest = backward[before + end];
            int[] span = spans.computeIfAbsent(List.of(first, end), ends -> spanOf(start, rest, referenceScore));
            List<Hmm> changed = trial.subList(first, end);
            if (!changed.isEmpty() && boundOf(changed, start, rest, span) > best.score()) {
                double score = scoreOf(changed, start, rest, span);
                best = score > best.score() ? new Answer(place, best.reference(), phone, score) : best;
            }
        }
        return best;
    }

    private int secondNeighbour(List<String> labels, int place, int direction) {
        int at = place;
        int wanted = model.hmms().isContextDependent() ? 2 : 0;
        while (wanted > 0 && at + direction >= 0 && at + direction < labels.size()) {
            at += direction;
            wanted -= phones.contains(labels.get(at)) ? 1 : 0;
        }
        return at;
    }

    private void scoreStates() {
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

    private void forwardAndBackward(List<Hmm> hmms) {
        int end = frames.frames();
        forward = new double[hmms.size() + 1][];
        forward[0] = LogMath.zeros(end + 1);
        forward[0][0] = 0;
        backward = new double[hmms.size() + 1][];
        backward[hmms.size()] = LogMath.zeros(end + 1);
        backward[hmms.size()][end] = 0;
        for (int k = 0; k < hmms.size(); k++) {
            forward[k + 1] = pass.forward(hmms.get(k), emitted, forward[k], 0, end);
        }
        for (int k = hmms.size() - 1; k >= 0; k--) {
            backward[k] = pass.backward(hmms.get(k), emitted, backward[k + 1]);
        }
    }

    /**
     * An upper bound on {@link #scoreOf}, from the best of the HMMs' states at every frame. It rules out most phones
     * cheaply.
     */
    private double boundOf(List<Hmm> hmms, double[] start, double[] rest, int[] span) {
        float[] best = new float[span[1] - span[0] + 1];
        Arrays.fill(best, (float) LogMath.LOG_ZERO);
        for (Hmm hmm : hmms) {
            for (int position = 0; position < hmm.length(); position++) {
                float[] row = emitted[hmm.state(position)];
                for (int i = 0; i < best.length - 1; i++) {
                    best[i] = Math.max(best[i], row[span[0] + i]);
                }
            }
        }
        double inside = LogMath.LOG_ZERO;
        double bound = LogMath.LOG_ZERO;
        for (int t = span[0]; t <= span[1]; t++) {
            inside = start[t] > inside ? start[t] : inside;
            bound = inside + rest[t] > bound ? inside + rest[t] : bound;
            inside += best[t - span[0]];
        }
        // The true score sums over all pairs of a start and an end, none of which exceeds the best pair.
        return bound + 2 * Math.log(best.length);
    }

    private double scoreOf(List<Hmm> hmms, double[] start, double[] rest, int[] span) {
        double[] reached = start;
        for (Hmm hmm : hmms) {
            reached = pass.forward(hmm, emitted, reached, span[0], span[1]);
        }
        double score = LogMath.LOG_ZERO;
        for (int t = span[0]; t <= span[1]; t++) {
            score = LogMath.add(score, reached[t] + rest[t]);
        }
        return score;
    }

    /**
     * The first and last time at which a path could stay within the beam, even with the best state at every frame
     * between.
     */
    private int[] spanOf(double[] before, double[] after, double referenceScore) {
        int end = frames.frames();
        int[] span = {end, 0};
        double bestStart = LogMath.LOG_ZERO;
        double bestEnd = LogMath.LOG_ZERO;
        for (int t = 0; t <= end; t++) {
            bestStart = Math.max(bestStart, before[t] - ceiling[t]);
            span[1] = bestStart + ceiling[t] + after[t] > referenceScore - BEAM ? t : span[1];
            int back = end - t;
            bestEnd = Math.max(bestEnd, after[back] + ceiling[back]);
            span[0] = bestEnd - ceiling[back] + before[back] > referenceScore - BEAM ? back : span[0];
        }
        return span;
    }
}
