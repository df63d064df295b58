package org.phonarbor.decode;

import java.nio.FloatBuffer;
import java.util.List;
import org.phonarbor.feature.FrameCues;

/** The places that one boundary might take, each with the measurements that a {@link BoundaryModel} weighs. */
public final class BoundarySite {
    static final int MEASURES = 28;
    private static final int REACH = 20;

    /** Keeps a place in play that the HMM has ruled out. */
    private static final double MIN_POSTERIOR = 1e-4;

    /** The logarithm of a usual phone's length in frames. */
    private static final double USUAL_LOG_FRAMES = 2.2;

    /** Log energies below the peak, near each of which one measurement responds. */
    private static final double[] LEVELS = {-2, -4.5, -7, -9.5};

    /** The kinds of boundary that this one belongs to. Each has weights of its own, and they add up. */
    final List<String> groups;

    final int first;
    final double[] logPosteriors;
    final float[][] measures;

    BoundarySite(
            List<String> groups,
            BoundaryPosterior posterior,
            FrameCues cues,
            Alignment.PhoneSpan left,
            Alignment.PhoneSpan right) {
        this.groups = groups;
        double median = posterior.median();
        int centre = (int) Math.round(median);
        first = Math.max(1, centre - REACH);
        measures = new float[Math.min(cues.frames() - 1, centre + REACH) - first + 1][];
        logPosteriors = new double[measures.length];
        for (int i = 0; i < measures.length; i++) {
            int t = first + i;
            logPosteriors[i] = Math.log(posterior.at(t) + MIN_POSTERIOR);
            FloatBuffer row = FloatBuffer.allocate(MEASURES);
            put(row, logPosteriors[i] / 3, squash((t - median) / 3), Math.abs(t - median) / 4);
            measureSound(row, cues, t);
            measureLength(row, left, t - left.start());
            measureLength(row, right, right.end() - t);
            measures[i] = row.array();
        }
    }

    /** Whether a place, in frames, is among those that the boundary might take. */
    public boolean reaches(double place) {
        return place >= first && place < first + measures.length - 1;
    }

    /** Every measurement is scaled to a range of a few units, so that one penalty suits all the weights. */
    private static void measureSound(FloatBuffer row, FrameCues cues, int t) {
        put(row, cues.change(t), cues.change(t + 1) - cues.change(t - 1));
        for (int k = -2; k <= 2; k++) {
            put(row, squash(cues.level(t + k) - cues.level(t + k - 1)));
        }
        for (int k = -1; k <= 1; k++) {
            put(row, squash(2 * (cues.tilt(t + k) - cues.tilt(t + k - 1))));
        }
        double level = (cues.level(t) + cues.level(t - 1)) / 2;
        for (double near : LEVELS) {
            put(row, 2 / (1 + (level - near) * (level - near) / 2));
        }
        double levelStep = 0;
        double tiltStep = 0;
        for (int k = 1; k <= 9; k++) {
            levelStep += cues.level(t + k - 1) - cues.level(t - k);
            tiltStep += cues.tilt(t + k - 1) - cues.tilt(t - k);
            if (k % 3 == 0) {
                put(row, 0.6 * levelStep / k, 2 * tiltStep / k);
            }
        }
        put(row, level / 3);
    }

    /** A pause may have any length. */
    private static void measureLength(FloatBuffer row, Alignment.PhoneSpan phone, int frames) {
        double log = phone.isPause() ? 0 : Math.log(Math.max(1, frames)) - USUAL_LOG_FRAMES;
        put(row, 2 * log, -log * log);
    }

    private static double squash(double value) {
        return 2 * value / (1 + Math.abs(value));
    }

    private static void put(FloatBuffer row, double... values) {
        for (double value : values) {
            row.put((float) value);
        }
    }
}
