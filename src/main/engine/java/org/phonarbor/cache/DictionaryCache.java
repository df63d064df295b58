package org.phonarbor.cache;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.io.BinaryFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Orthography;
import org.phonarbor.message.InputException;

/** Keeps large dictionaries in a form that needs no parsing, since every command and every edit reads them. */
public final class DictionaryCache {
    /** A smaller one is parsed in less time than it takes to start the program. */
    private static final long MIN_BYTES = 1 << 17;

    private DictionaryCache() {}

    /** Reads as {@link DictionaryFile#read} does. One with findings is not kept, because those name its lines. */
    public static DictionaryFile read(Path file, boolean keepStress, @Nullable Charset encoding, Path cache) {
        if (file.toFile().length() < MIN_BYTES) {
            return DictionaryFile.read(file, keepStress, encoding);
        }
        Path kept = cache.resolve("dictionaries")
                .resolve(new Fingerprint()
                        .add(file.toAbsolutePath() + " " + keepStress + " " + encoding)
                        .finish());
        String source = sourceOf(file);
        return CheckedBytes.read(
                        kept,
                        in -> in.readUTF().equals(source)
                                ? Optional.of(new DictionaryFile(Lexicon.readFrom(in, Orthography.PLAIN), List.of()))
                                : Optional.<DictionaryFile>empty())
                .flatMap(found -> found)
                .orElseGet(() -> {
                    DictionaryFile parsed = DictionaryFile.read(file, keepStress, encoding);
                    if (parsed.findings().isEmpty() && source.equals(sourceOf(file))) {
                        keep(parsed.lexicon(), source, kept);
                    }
                    return parsed;
                });
    }

    private static void keep(Lexicon lexicon, String source, Path kept) {
        try {
            CheckedBytes.write(kept, out -> {
                out.writeUTF(source);
                lexicon.writeTo(out);
            });
        } catch (InputException readOnly) {
            // It is parsed again the next time.
        }
    }

    private static String sourceOf(Path file) {
        byte[] bytes = BinaryFile.read(file);
        return FileStamps.ofProgram() + " " + bytes.length + " " + CheckedBytes.checksum(bytes, bytes.length);
    }
}
