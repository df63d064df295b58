package org.phonarbor.cache;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Collection;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.Checksums;
import org.phonarbor.lexicon.Word;

/**
 * A digest of everything that decides a cached result. It starts from the build of the program, since another may read
 * the same files differently.
 */
public final class CacheKey {
    private static final String PROGRAM = program();

    private final Fingerprint digest = new Fingerprint().add(PROGRAM);

    public CacheKey add(@Nullable Object value) {
        digest.add(String.valueOf(value));
        return this;
    }

    public CacheKey addWords(Collection<Word> words) {
        words.forEach(word -> digest.add(word.spelling() + word.pronunciations()));
        return this;
    }

    /** Adds what a file holds. One that is missing counts too. */
    public CacheKey addContent(Path file) {
        return add(Files.isRegularFile(file) ? file.toFile().length() + " " + Checksums.of(file) : "");
    }

    /** Adds a file, or a folder with all in it that is not {@code skipped}, by their {@link FileStamp}s. */
    public CacheKey addTree(Path path, Predicate<Path> skipped) {
        digest.add(FileStamp.ofTree(path, skipped));
        return this;
    }

    public String finish() {
        return digest.finish();
    }

    private static String program() {
        try {
            CodeSource source = CacheKey.class.getProtectionDomain().getCodeSource();
            File code = new File(source.getLocation().toURI());
            File built =
                    code.isDirectory() ? new File(code, CacheKey.class.getName().replace('.', '/') + ".class") : code;
            return built.length() + " " + built.lastModified();
        } catch (URISyntaxException | RuntimeException unknown) {
            return UUID.randomUUID().toString();
        }
    }
}
