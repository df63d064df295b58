package org.phonarbor.project;

/**
 * One Baum-Welch iteration. As in HTK, the likelihoods are those of the model that went into it.
 *
 * @param number counted from 1 within its stage
 * @param training the natural log likelihood per frame
 * @param heldOut the log likelihood per frame of the held-out speech; NaN if there is none
 * @param skipped the training utterances that no path fitted
 */
public record Iteration(int number, double training, double heldOut, long frames, int skipped) {
    public boolean hasHeldOut() {
        return !Double.isNaN(heldOut);
    }
}
