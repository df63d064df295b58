package org.phonarbor.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.testing.Programs;
import org.phonarbor.testing.SyntheticCorpus;

/** The engine's jar, with only the libraries that its own POM leaves. */
class EngineJarIT {
    @TempDir
    Path root;

    @Test
    void itTrainsAndAlignsWithoutJavaFxTheSamplesAndTheReadyModel() throws IOException, InterruptedException {
        String pom = TextFile.read(Path.of("src/packaging/engine.pom"));
        Path jar = Path.of("target/phonarbor-" + valuesOf("version", pom).get(0) + "-engine.jar");
        List<String> excluded = valuesOf("groupId", pom).stream()
                .map(group -> File.separator + group.replace('.', File.separatorChar) + File.separator)
                .toList();
        String libraries = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !Folders.nameOf(Path.of(entry)).matches("phonarbor.*|classes|error-prone")
                        && excluded.stream().noneMatch(entry::contains))
                .collect(Collectors.joining(File.pathSeparator));
        assertThat(libraries).doesNotContain("javafx");
        try (ZipFile entries = new ZipFile(jar.toFile())) {
            assertThat(entries.stream().map(ZipEntry::getName))
                    .noneMatch(name -> name.matches("org/phonarbor/(ui|samples|models)/.*"));
        }
        SyntheticCorpus.write(root, 4, 6);

        Programs.run(
                root,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        jar.toAbsolutePath() + File.pathSeparator + libraries,
                        AlignCorpus.class.getName(),
                        "project",
                        "corpus",
                        "words.dict",
                        "grids"));

        assertThat(root.resolve("grids/s3/u5.TextGrid")).content().contains("phones");
    }

    private static List<String> valuesOf(String tag, String xml) {
        return Pattern.compile("<" + tag + ">([^<]*)<")
                .matcher(xml)
                .results()
                .map(found -> found.group(1))
                .toList();
    }
}
