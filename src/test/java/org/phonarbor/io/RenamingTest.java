package org.phonarbor.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.junit.jupiter.api.Test;

class RenamingTest {
    private int calls;

    @Test
    void aFileThatIsHeldForAMomentIsRenamedAfterAll() throws IOException {
        Renaming.patiently(5, () -> {
            if (++calls < 4) {
                throw new AccessDeniedException("hmmdefs");
            }
        });
        assertThat(calls).isEqualTo(4);
    }

    @Test
    void aLastingRefusalIsReportedAndAMissingFileAtOnce() {
        assertThatThrownBy(() -> Renaming.patiently(3, () -> {
                    calls++;
                    throw new FileSystemException("hmmdefs");
                }))
                .hasMessage("hmmdefs");
        assertThat(calls).isEqualTo(3);
        assertThatThrownBy(() -> Renaming.patiently(3, () -> {
                    calls++;
                    throw new NoSuchFileException("gone");
                }))
                .hasMessage("gone");
        assertThat(calls).isEqualTo(4);
    }
}
