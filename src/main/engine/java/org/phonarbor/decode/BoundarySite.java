package org.phonarbor.decode;

import java.util.List;

/** The places that one boundary might take, each with the measurements that a {@link BoundaryModel} weighs. */
public final class BoundarySite {
    static final int MEASURES = 3 + SoundMeasures.COUNT + 4;
    private static final int REACH = 20;

    /** Keeps a place in play that the HMM has ruled out. */
    private static final double MIN_POSTERIOR = 1e-4;

    /** The logarithm of a usual phone's length in frames. */
    private static final double USUAL_LOG_FRAMES = 2.2;

    /** The kinds of boundary that this one belongs to. Each has weights of its own, and they add up. */
    final List<String> groups;

    final int first;
    final double[] logPosteriors;
    final float[][] measures;

    BoundarySite(
            List<String> groups,
            BoundaryPosterior posterior,
            SoundMeasures sound,
            Alignment.PhoneSpan left,
            Alignment.PhoneSpan right) {
        this.groups = groups;
        double median = posterior.median();
        int centre = (int) Math.round(median);
        first = Math.max(1, centre - REACH);
        measures = new float[Math.min(sound.frames() - 1, centre + REACH) - first + 1][];
        logPosteriors = new double[measures.length];
        for (int i = 0; i < measures.length; i++) {
            int t = first + i;
            logPosteriors[i] = Math.log(posterior.at(t) + MIN_POSTERIOR);
            float[] row = new float[MEASURES];
            row[0] = (float) (logPosteriors[i] / 3);
            row[1] = (float) SoundMeasures.squash((t - median) / 3);
            row[2] = (float) (Math.abs(t - median) / 4);
            System.arraycopy(sound.at(t), 0, row, 3, SoundMeasures.COUNT);
            measureLength(row, MEASURES - 4, left, t - left.start());
            measureLength(row, MEASURES - 2, right, right.end() - t);
            measures[i] = row;
        }
    }

    /** Whether a place, in frames, is among those that the boundary might take. */
    public boolean reaches(double place) {
        return place >= first && place < first + measures.length - 1;
    }

    /** A pause may have any length. */
    private static void measureLength(float[] row, int column, Alignment.PhoneSpan phone, int frames) {
        double log = phone.isPause() ? 0 : Math.log(Math.max(1, frames)) - USUAL_LOG_FRAMES;
        row[column] = (float) (2 * log);
        row[column + 1] = (float) (-log * log);
    }
}
