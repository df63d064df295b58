package org.phonarbor.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.io.Folders;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SyntheticCorpus;

/** The engine's jar, without the program's own jar and without JavaFX. */
class EngineJarIT {
    @TempDir
    Path root;

    @Test
    void itTrainsAndAlignsWithoutJavaFxTheSamplesAndTheReadyModel() throws IOException, InterruptedException {
        List<Path> jars = Folders.list(Path.of("target/engine")).stream()
                .filter(file -> file.toString().endsWith(".jar"))
                .toList();
        assertThat(jars).hasSize(1);
        String libraries = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !Folders.nameOf(Path.of(entry))
                        .matches("(phonarbor|javafx|picocli|jfreechart).*|classes|error-prone"))
                .collect(Collectors.joining(File.pathSeparator));
        try (ZipFile entries = new ZipFile(jars.get(0).toFile())) {
            assertThat(entries.stream().map(ZipEntry::getName))
                    .noneMatch(name -> name.matches("org/phonarbor/(ui|samples|models)/.*"));
        }

        SyntheticCorpus.write(root, 4, 6);
        Programs.run(
                root,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        jars.get(0).toAbsolutePath() + File.pathSeparator + libraries,
                        AlignCorpus.class.getName(),
                        "project",
                        "corpus",
                        "words.dict",
                        "grids"));
        assertThat(root.resolve("grids/s3/u5.TextGrid")).content().contains("phones");
    }
}
