package org.phonarbor.feature;

/**
 * The echo of the room in which a sound was recorded.
 *
 * @param decaySeconds the time in which it falls by 60 dB
 * @param ratio its energy, against that of the direct sound
 */
public record Echo(double decaySeconds, double ratio) {
    public static final Echo NONE = new Echo(0, 0);

    /** Its share of all the energy. */
    public double share() {
        return ratio / (1 + ratio);
    }

    /** The share of its energy that is left after some time. */
    public double leftAfter(double seconds) {
        return StrictMath.pow(10, -6 * seconds / decaySeconds);
    }
}
