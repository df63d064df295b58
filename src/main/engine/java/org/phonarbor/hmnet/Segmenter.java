package org.phonarbor.hmnet;

import java.util.Arrays;
import java.util.List;

/** Divides some frames among states in series, by the Viterbi algorithm. */
final class Segmenter {
    /**
     * The log weight of a state that gets no frame. A phone's ends are held while the network grows, so a short one
     * could not otherwise take a longer path. The finished model has no skips, and moves the ends instead.
     */
    static final double SKIP = -5;

    private Segmenter() {}

    /** The first frame of each state, and then the end. */
    static int[] cutsOf(float[][] speech, int start, int end, List<Runs.Fit> path) {
        int length = end - start;
        double[] before = new double[length + 1];
        Arrays.fill(before, 1, before.length, Double.NEGATIVE_INFINITY);
        int[][] starts = new int[path.size()][length + 1];
        for (int s = 0; s < path.size(); s++) {
            Runs.Fit state = path.get(s);
            // The best score with so many frames done, while the last is in this state, and where that run began.
            double inside = Double.NEGATIVE_INFINITY;
            int began = 0;
            double[] after = new double[length + 1];
            for (int done = 0; done <= length; done++) {
                if (done > 0) {
                    began = before[done - 1] > inside + state.logStay() ? done - 1 : began;
                    inside = Math.max(before[done - 1], inside + state.logStay())
                            + state.logDensity(speech[start + done - 1]);
                }
                boolean skips = before[done] + SKIP > inside + state.logLeave();
                after[done] = skips ? before[done] + SKIP : inside + state.logLeave();
                starts[s][done] = skips ? done : began;
            }
            before = after;
        }
        int[] cuts = new int[path.size() + 1];
        cuts[path.size()] = end;
        for (int s = path.size() - 1; s >= 0; s--) {
            cuts[s] = start + starts[s][cuts[s + 1] - start];
        }
        return cuts;
    }
}
