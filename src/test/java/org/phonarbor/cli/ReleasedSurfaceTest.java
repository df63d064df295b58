package org.phonarbor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.testing.TestFiles;

/** A program or script written against a release keeps working. The listings of releases are never changed. */
class ReleasedSurfaceTest {
    private static final List<String> RELEASED = Folders.list(TestFiles.resource("released")).stream()
            .flatMap(file -> TextFile.lines(file).stream())
            .filter(line -> !line.isEmpty())
            .toList();

    @Test
    void nothingThatWasReleasedIsLostOrChanged() {
        Set<String> present = ReleasedSurface.list();

        assertThat(RELEASED).hasSizeGreaterThan(3000);
        assertThat(RELEASED.stream().filter(line -> !present.contains(line)))
                .as("released, and now missing")
                .isEmpty();
    }

    @Test
    void aNewPublicTypeBelongsToTheFrontDoorOrIsMarkedInternal() {
        Set<String> released = RELEASED.stream()
                .map(line -> line.substring(0, line.indexOf(' ')))
                .collect(Collectors.toSet());

        assertThat(ReleasedSurface.promisedTypes())
                .map(ReleasedSurface::nameOf)
                .filteredOn(name -> !released.contains(name))
                .allMatch(name -> name.startsWith("api."));
    }
}
