package org.phonarbor.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.io.TextFile;
import org.phonarbor.io.UserFolder;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/** The ready English model, which travels with the program and is unpacked the first time that it is used. */
public final class EnglishModel {
    /** Its name where a model's path is asked for. A file or folder of that name comes first. */
    public static final String NAME = "english";

    public static final String DICTIONARY = "english.dict";

    private static final List<String> FILES =
            List.of("config", "hmmdefs", "stats", ModelFolder.DICTIONARY, ModelCard.FILE);

    private EnglishModel() {}

    public static ModelFiles.Content read() {
        return ModelFiles.of(folder()).read(null);
    }

    /** Its folder if the path names it, and else the path. */
    static Path resolve(Path path) {
        return path.toString().equals(NAME) && !Files.exists(path) ? folder() : path;
    }

    public static boolean owns(Path dictionary) {
        return resourceOf("stats").isPresent() && dictionary.endsWith(Path.of(folderName(), ModelFolder.DICTIONARY));
    }

    private static synchronized Path folder() {
        try {
            return unpackedInto(UserFolder.cache().resolve(folderName()));
        } catch (InputException readOnlyHome) {
            try {
                return unpackedInto(Files.createTempDirectory("phonarbor").resolve(folderName()));
            } catch (IOException noOtherPlace) {
                throw readOnlyHome;
            }
        }
    }

    /** Each file is checked, since a cache may be damaged or half deleted. */
    private static Path unpackedInto(Path folder) {
        for (String name : FILES) {
            byte[] bytes = unpacked(name);
            Path file = folder.resolve(name);
            if (!Files.isRegularFile(file) || !Arrays.equals(BinaryFile.read(file), bytes)) {
                AtomicFile.write(file, out -> out.write(bytes));
            }
        }
        return folder;
    }

    /** Another release may have another model, and may run at the same time. */
    private static String folderName() {
        return NAME + "-"
                + new Fingerprint()
                        .add(new String(unpacked("stats"), StandardCharsets.UTF_8))
                        .finish();
    }

    private static byte[] unpacked(String name) {
        if (name.equals(ModelCard.FILE)) {
            return TextFile.ofResource("models/english/" + name).getBytes(StandardCharsets.UTF_8);
        }
        try (InputStream in = new GZIPInputStream(resourceOf(name)
                .orElseThrow(() -> Problem.of("project.notInEngine").toException())
                .openStream())) {
            return in.readAllBytes();
        } catch (IOException brokenInstallation) {
            throw new UncheckedIOException(brokenInstallation);
        }
    }

    private static Optional<URL> resourceOf(String name) {
        return Optional.ofNullable(EnglishModel.class.getResource("/org/phonarbor/models/english/" + name + ".gz"));
    }
}
