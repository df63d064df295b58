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
    CMLLR(2);

    private final int usualPasses;

    Method(int usualPasses) {
        this.usualPasses = usualPasses;
    }

    int usualPasses() {
        return usualPasses;
    }
}
