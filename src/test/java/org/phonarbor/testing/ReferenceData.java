package org.phonarbor.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The folder of reference data, which is not part of the project. Tests that need it are skipped without it. */
public final class ReferenceData {
    private ReferenceData() {}

    public static Path path(String relative) {
        String root = System.getProperty("phonarbor.referenceData", "");
        assumeTrue(!root.isBlank(), "phonarbor.referenceData is not set");
        Path path = Path.of(root).resolve(relative).toAbsolutePath().normalize();
        assertThat(path).exists();
        return path;
    }

    /** A file among HTK's own outputs. */
    public static Path htk(String relative) {
        return path("reference/htk/" + relative);
    }
}
