package org.phonarbor.adapt;

/** A method of speaker adaptation. */
public enum Method {
    /**
     * Vector field smoothing, as in the IPA toolkit: each mean moves by a weighted average of its neighbours' shifts.
     */
    VFS(10),
    /** Maximum a posteriori estimation of the means: each moves towards the mean of its own frames. */
    MAP(1),
    /** Vector field smoothing of the MAP shifts. */
    MAP_VFS(1),
    /** MAP-VFS whose smoothing falls with each Gaussian's own data (Monden and Tonomura). */
    CONTROLLED(1),
    /** Maximum-likelihood linear regression: one affine transform of all the means. */
    MLLR(2),
    /** Constrained MLLR: one affine transform of the features. */
    CMLLR(2),
    /** Vocal tract length normalisation of the model, by a linear stretch of the frequency axis (Rokui and others). */
    VTLN(3),
    /** Vocal tract length normalisation of the model, by the bilinear warp of an all-pass filter. */
    VTLN_ALLPASS(3),
    /** Vocal tract length normalisation of the features: a search for the warped filter bank that fits best. */
    VTLN_SEARCH(1);

    private final int defaultPasses;

    Method(int defaultPasses) {
        this.defaultPasses = defaultPasses;
    }

    /** Whether it estimates a warp factor. */
    public boolean isWarp() {
        return compareTo(VTLN) >= 0;
    }

    /** Whether it estimates a shift for each mean, as MAP and the kinds of VFS do. */
    public boolean isField() {
        return compareTo(CONTROLLED) <= 0;
    }

    int defaultPasses() {
        return defaultPasses;
    }
}
