package org.phonarbor.adapt;

/** A way to adapt. */
public enum Method {
    /** Vector field smoothing, as in the IPA toolkit. */
    VFS(10),
    MAP(1),
    MAP_VFS(1),
    /** MAP-VFS whose smoothing falls with each Gaussian's own data (Monden and Tonomura). */
    CONTROLLED(1),
    /** One affine map of the means. */
    MLLR(2),
    /** One affine map of the features. */
    CMLLR(2),
    /** A linear stretch of the frequency axis, applied to the model (Rokui and others). */
    VTLN(3),
    /** The same with the warp of an all-pass filter. */
    VTLN_ALLPASS(3),
    /** The warped filter bank under which the speech is likeliest. It changes the analysis, not the model. */
    VTLN_SEARCH(1);

    private final int usualPasses;

    Method(int usualPasses) {
        this.usualPasses = usualPasses;
    }

    /** Whether it estimates a warp factor. */
    public boolean isWarp() {
        return compareTo(VTLN) >= 0;
    }

    /** Whether it gives each mean a shift of its own, which its coefficients shrink or smooth. */
    public boolean isField() {
        return compareTo(CONTROLLED) <= 0;
    }

    int usualPasses() {
        return usualPasses;
    }
}
