package org.phonarbor.decode;

import org.phonarbor.feature.FrameCues;

/**
 * What the sound does at the start of each frame, for a {@link BoundarySite}. Neighbouring sites share most of their
 * frames.
 */
final class SoundMeasures {
    static final int COUNT = 21;

    /** Log energies below the peak, near each of which one measurement responds. */
    private static final double[] LEVELS = {-2, -4.5, -7, -9.5};

    private final FrameCues cues;
    private final float[][] rows;

    SoundMeasures(FrameCues cues) {
        this.cues = cues;
        rows = new float[cues.frames()][];
    }

    int frames() {
        return rows.length;
    }

    float[] at(int t) {
        if (rows[t] == null) {
            rows[t] = measure(t);
        }
        return rows[t];
    }

    static double squash(double value) {
        return 2 * value / (1 + Math.abs(value));
    }

    /** Every measurement is scaled to a range of a few units, so that one penalty suits all the weights. */
    private float[] measure(int t) {
        float[] row = new float[COUNT];
        int next = 0;
        row[next++] = (float) cues.change(t);
        row[next++] = (float) (cues.change(t + 1) - cues.change(t - 1));
        for (int k = -2; k <= 2; k++) {
            row[next++] = (float) squash(cues.level(t + k) - cues.level(t + k - 1));
        }
        for (int k = -1; k <= 1; k++) {
            row[next++] = (float) squash(2 * (cues.tilt(t + k) - cues.tilt(t + k - 1)));
        }
        double level = (cues.level(t) + cues.level(t - 1)) / 2;
        for (double near : LEVELS) {
            row[next++] = (float) (2 / (1 + (level - near) * (level - near) / 2));
        }
        double levelStep = 0;
        double tiltStep = 0;
        for (int k = 1; k <= 9; k++) {
            levelStep += cues.level(t + k - 1) - cues.level(t - k);
            tiltStep += cues.tilt(t + k - 1) - cues.tilt(t - k);
            if (k % 3 == 0) {
                row[next++] = (float) (0.6 * levelStep / k);
                row[next++] = (float) (2 * tiltStep / k);
            }
        }
        row[next] = (float) (level / 3);
        return row;
    }
}
