package org.phonarbor.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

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

    /**
     * A file among HTK's own outputs. Some are included with the tests, where a model is compressed, and need no
     * reference data.
     */
    public static Path htk(String relative) {
        return Stream.of(relative, relative + ".gz")
                .map(name -> TestFiles.resource("htk/" + name))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseGet(() -> path("reference/htk/" + relative));
    }
}
