package org.phonarbor.cache;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.EncodingNotes;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.read.dictionary.DictionaryFile;
import org.phonarbor.io.TextEncoding;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Orthography;

/** Keeps large dictionaries in a form that needs no parsing, since every command and every edit reads them. */
public final class DictionaryCache {
    /** A smaller one is parsed in less time than it takes to start the program. */
    private static final long MIN_BYTES = 1 << 17;

    private static final Cache.Codec<Kept> CODEC = new Cache.Codec<>(
            (kept, out) -> {
                out.writeBoolean(kept.isEncodingGuessed);
                kept.words.writeTo(out);
            },
            in -> new Kept(in.readBoolean(), Lexicon.readFrom(in, Orthography.PLAIN)));

    private record Kept(boolean isEncodingGuessed, Lexicon words) {}

    private DictionaryCache() {}

    /** Reads as {@link DictionaryFile#read} does. One with findings on its lines is not kept. */
    public static DictionaryFile read(Path file, @Nullable Charset encoding, Cache cache) {
        if (file.toFile().length() < MIN_BYTES) {
            return DictionaryFile.read(file, encoding);
        }
        String name = "dictionaries/"
                + new Fingerprint().add(file.toAbsolutePath() + " " + encoding).finish();
        String key = new CacheKey().addContent(file).finish();
        Kept kept = cache.find(name, key, CODEC).orElse(null);
        if (kept != null) {
            return new DictionaryFile(
                    kept.words,
                    kept.isEncodingGuessed ? EncodingNotes.of(Set.of(file), TextEncoding::guessFor) : List.of());
        }
        DictionaryFile parsed = DictionaryFile.read(file, encoding);
        boolean isSound =
                parsed.findings().stream().allMatch(finding -> finding.kind() == Finding.Kind.GUESSED_ENCODING);
        if (isSound && key.equals(new CacheKey().addContent(file).finish())) {
            cache.put(name, key, CODEC, new Kept(!parsed.findings().isEmpty(), parsed.lexicon()));
        }
        return parsed;
    }
}
