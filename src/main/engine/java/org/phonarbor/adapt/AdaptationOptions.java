package org.phonarbor.adapt;

/**
 * The coefficients of MAP and of vector field smoothing (VFS).
 *
 * @param tau the weight of the prior: the number of frames that the old mean counts for
 * @param lambda the width of VFS's smoothing, as a squared distance in standard deviations, per dimension
 * @param neighbours how many of the nearest Gaussians with data are averaged
 * @param smoothing the width f of MAP-VFS's smoothing, as a squared distance; NaN to derive it from the model
 * @param alpha the occupancy that scales {@code control}
 * @param passes the alignments per method; 0 for each method's default
 * @param smoothingScale the derived f, in squared distances between neighbouring Gaussians
 */
public record AdaptationOptions(
        double tau,
        double lambda,
        int neighbours,
        double smoothing,
        Control control,
        double alpha,
        int passes,
        double smoothingScale) {
    static final double USUAL_SCALE = 0.85;
}
