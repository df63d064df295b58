package org.phonarbor.cache;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Folders;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.lexicon.Word;
import org.phonarbor.lexicon.guess.Guesser;
import org.phonarbor.lexicon.guess.UnknownWords;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;

/** The guessers that have been learnt, each stored under a digest of its dictionary so that it is learnt once. */
public final class Guessers {
    private static SoftReference<Map.Entry<String, Guesser>> latest = new SoftReference<>(null);

    private Guessers() {}

    /** The dictionary with guesses for the unknown words of some texts. The guesser is kept in a cache folder. */
    public static Lexicon completed(Lexicon lexicon, Collection<String> texts, Path cache, Progress progress) {
        return UnknownWords.guessedIn(lexicon, texts, words -> of(words, cache, progress), progress);
    }

    public static String nameOf(List<Word> words) {
        Fingerprint print = new Fingerprint();
        words.forEach(word -> print.add(word.spelling() + word.pronunciations()));
        return print.finish() + ".guesser";
    }

    private static synchronized Guesser of(List<Word> words, Path cache, Progress progress) {
        String name = nameOf(words);
        Map.Entry<String, Guesser> known = latest.get();
        if (known == null || !known.getKey().equals(name)) {
            Path file = cache.resolve("guessers").resolve(name);
            known = Map.entry(name, stored(file).orElseGet(() -> learnt(words, file, progress)));
            latest = new SoftReference<>(known);
        }
        return known.getValue();
    }

    /** The ready model brings the guesser of its dictionary with it. */
    private static Optional<Guesser> stored(Path file) {
        try (InputStream ready =
                Guessers.class.getResourceAsStream("/org/phonarbor/models/english/" + Folders.nameOf(file))) {
            return Optional.of(Guesser.read(ready == null ? Files.readAllBytes(file) : ready.readAllBytes()));
        } catch (IOException missingOrDamaged) {
            return Optional.empty();
        }
    }

    private static Guesser learnt(List<Word> words, Path file, Progress progress) {
        progress.describe(Messages.get("project.learningGuesser", words.size()));
        Guesser guesser = Guesser.learn(words, progress);
        try {
            AtomicFile.writeCache(file, guesser::write);
        } catch (InputException readOnly) {
            // It is learnt again the next time.
        }
        return guesser;
    }
}
