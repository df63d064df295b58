package org.phonarbor.adapt;

/**
 * The papers' coefficients.
 *
 * @param tau the frames that the old mean counts for
 * @param lambda the reach of VFS, in mean squared standard deviations
 * @param smoothing the reach f of MAP-VFS, as a squared distance; NaN to derive it from the model
 * @param passes the alignments per method; 0 for each method's usual number
 */
public record AdaptationOptions(
        double tau, double lambda, int neighbours, double smoothing, Control control, double alpha, int passes) {}
