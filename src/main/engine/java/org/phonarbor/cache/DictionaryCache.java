package org.phonarbor.cache;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Orthography;

/** Keeps large dictionaries in a form that needs no parsing, since every command and every edit reads them. */
public final class DictionaryCache {
    /** A smaller one is parsed in less time than it takes to start the program. */
    private static final long MIN_BYTES = 1 << 17;

    private static final Cache.Codec<Lexicon> WORDS =
            new Cache.Codec<>(Lexicon::writeTo, in -> Lexicon.readFrom(in, Orthography.PLAIN));

    private DictionaryCache() {}

    /** Reads as {@link DictionaryFile#read} does. One with findings is not kept, because those name its lines. */
    public static DictionaryFile read(Path file, boolean keepStress, @Nullable Charset encoding, Cache cache) {
        if (file.toFile().length() < MIN_BYTES) {
            return DictionaryFile.read(file, keepStress, encoding);
        }
        String name = "dictionaries/"
                + new Fingerprint()
                        .add(file.toAbsolutePath() + " " + keepStress + " " + encoding)
                        .finish();
        String key = new CacheKey().addContent(file).finish();
        Optional<Lexicon> kept = cache.find(name, key, WORDS);
        if (kept.isPresent()) {
            return new DictionaryFile(kept.get(), List.of());
        }
        DictionaryFile parsed = DictionaryFile.read(file, keepStress, encoding);
        if (parsed.findings().isEmpty()
                && key.equals(new CacheKey().addContent(file).finish())) {
            cache.put(name, key, WORDS, parsed.lexicon());
        }
        return parsed;
    }
}
