package org.phonarbor.decode;

import org.phonarbor.math.LogMath;

/** The probability that a boundary lies at the start of each of a run of frames. */
final class BoundaryPosterior {
    private final int first;
    private final double[] probabilities;

    /** Normalises the scores, which are logarithms, from frame {@code first} on. */
    BoundaryPosterior(int first, double[] scores) {
        this.first = first;
        probabilities = new double[scores.length];
        double best = Double.NEGATIVE_INFINITY;
        for (double score : scores) {
            best = Math.max(best, score);
        }
        double sum = 0;
        for (int i = 0; i < scores.length; i++) {
            probabilities[i] = LogMath.exp(Math.max(-700, scores[i] - best));
            sum += probabilities[i];
        }
        for (int i = 0; i < scores.length; i++) {
            probabilities[i] /= sum;
        }
    }

    double at(int frame) {
        return frame >= first && frame < first + probabilities.length ? probabilities[frame - first] : 0;
    }

    /** Where the distribution crosses one half, with each probability spread evenly over the width of a frame. */
    double median() {
        double below = 0;
        int i = 0;
        while (below + probabilities[i] < 0.5) {
            below += probabilities[i++];
        }
        return first + i - 0.5 + (0.5 - below) / probabilities[i];
    }

    /** The root of the expected squared distance from a place, in frames. */
    double spreadAround(double place) {
        double sum = 0;
        for (int i = 0; i < probabilities.length; i++) {
            sum += probabilities[i] * (first + i - place) * (first + i - place);
        }
        return Math.sqrt(sum);
    }
}
