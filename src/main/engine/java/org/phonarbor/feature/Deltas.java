package org.phonarbor.feature;

/**
 * Delta coefficients (Furui 1986, "Speaker-independent isolated word recognition using dynamic features of speech
 * spectrum"): the slope of the regression line through the K frames on each side.
 *
 * <pre>d_t = sum_k k (x_t+k - x_t-k) / (2 sum_k k^2),  k = 1 to K</pre>
 *
 * They tell an HMM, which takes frames to be independent, how the spectrum is changing. Accelerations are the deltas of
 * the deltas. The first and last frame are repeated at the edges.
 */
final class Deltas {
    private Deltas() {}

    static Features of(Features x, int window) {
        int last = x.frames() - 1;
        int width = x.dimension();
        float divisor = window * (window + 1) * (2 * window + 1) / 3f;
        float[] deltas = new float[x.frames() * width];
        for (int t = 0; t <= last; t++) {
            for (int k = 1; k <= window; k++) {
                int later = Math.min(last, t + k);
                int earlier = Math.max(0, t - k);
                float weight = k / divisor;
                for (int d = 0; d < width; d++) {
                    deltas[t * width + d] += weight * (x.get(later, d) - x.get(earlier, d));
                }
            }
        }
        return new Features(deltas, width);
    }
}
