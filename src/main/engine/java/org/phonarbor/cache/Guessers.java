package org.phonarbor.cache;

import static java.util.Objects.requireNonNullElseGet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Word;
import org.phonarbor.lexicon.guess.Guesser;
import org.phonarbor.lexicon.guess.UnknownWords;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;

/** The guessers that have been learnt, each stored under a digest of its dictionary so that it is learnt once. */
public final class Guessers {
    private static final Cache.Codec<Guesser> CODEC =
            new Cache.Codec<>(Guesser::write, in -> Guesser.read(in.readAllBytes()));

    /** By name. A thread that needs one that is being learnt waits for that one only. */
    private static final Map<String, Slot> IN_MEMORY = new ConcurrentHashMap<>();

    private static final class Slot {
        private SoftReference<Guesser> guesser = new SoftReference<>(null);

        synchronized Guesser get(Supplier<Guesser> source) {
            Guesser found = requireNonNullElseGet(guesser.get(), source);
            guesser = new SoftReference<>(found);
            return found;
        }
    }

    private Guessers() {}

    /** The dictionary with guesses for the unknown words of some texts. */
    public static Lexicon completed(Lexicon lexicon, Collection<String> texts, Cache cache, Progress progress) {
        return UnknownWords.guessedIn(lexicon, texts, words -> of(words, cache, progress), progress);
    }

    public static String nameOf(List<Word> words) {
        Fingerprint print = new Fingerprint();
        words.forEach(word -> print.add(word.spelling() + word.pronunciations()));
        return print.finish() + ".guesser";
    }

    private static Guesser of(List<Word> words, Cache cache, Progress progress) {
        String name = nameOf(words);
        Supplier<Guesser> learn = () -> {
            progress.describe(Messages.get("project.learningGuesser", words.size()));
            return Guesser.learn(words, progress);
        };
        return IN_MEMORY
                .computeIfAbsent(name, first -> new Slot())
                .get(() -> shipped(name)
                        .orElseGet(() -> cache.get("guessers/" + name, new CacheKey().finish(), CODEC, learn)));
    }

    /** The ready model brings the guesser of its dictionary with it, as a file that was copied from a cache. */
    private static Optional<Guesser> shipped(String name) {
        try (InputStream in = Guessers.class.getResourceAsStream("/org/phonarbor/models/english/" + name)) {
            return in == null
                    ? Optional.empty()
                    : Cache.read(in.readAllBytes(), CODEC).map(Cache.Entry::value);
        } catch (IOException brokenInstallation) {
            throw new UncheckedIOException(brokenInstallation);
        }
    }
}
