package org.phonarbor.tying;

/**
 * What tying at one threshold gives, with one Gaussian per state and the frames aligned as they are.
 *
 * @param training the total log likelihood of the training frames
 * @param heldOut the total log likelihood of the held-out frames
 */
public record TyingScore(int states, double training, double trainingFrames, double heldOut, double heldOutFrames) {
    public static final TyingScore NONE = new TyingScore(0, 0, 0, 0, 0);

    public TyingScore plus(TyingScore other) {
        return new TyingScore(
                states + other.states,
                training + other.training,
                trainingFrames + other.trainingFrames,
                heldOut + other.heldOut,
                heldOutFrames + other.heldOutFrames);
    }

    public double trainingPerFrame() {
        return training / trainingFrames;
    }

    /** NaN without held-out frames. */
    public double heldOutPerFrame() {
        return heldOut / heldOutFrames;
    }
}
