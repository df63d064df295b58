package org.phonarbor.corpus.read.transcript;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.corpus.CorpusForm;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Sex;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.io.Folders;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;

/**
 * The utterances that a {@link TranscriptReader} found, before their sound is examined.
 *
 * @param untranscribed the recordings that a list names without a text, with an empty one
 * @param format the id of the file's format, for the message {@code corpus.format.ID}; empty if it has none
 */
public record Listing(
        List<Entry> entries,
        List<Entry> untranscribed,
        Map<String, Sex> sexes,
        String format,
        List<CorpusForm.TierUse> tiers) {
    private static final int MAX_PATH_LENGTH = 4096;
    private static final int MAX_HINTS = 200;

    /**
     * An utterance as a file lists it.
     *
     * @param start in seconds
     * @param end in seconds; infinite for the end of the recording
     * @param channel counted from 1; 0 where the file names none
     */
    public record Entry(String id, Path sound, String speaker, Transcript text, double start, double end, int channel) {
        public Entry(String id, Path sound, String speaker, Transcript text) {
            this(id, sound, speaker, text, 0, Double.POSITIVE_INFINITY, 0);
        }

        /** The finding that a list of texts has no line for it, but only for some other names. */
        public Finding lackOfLine(String list, Collection<String> names) {
            Problem problem = Problem.of("finding.noLine", hint(id, names), list, id);
            return new Finding(Finding.Kind.AUDIO_WITHOUT_TEXT, id, problem.in(sound));
        }
    }

    public static Listing of(String format, List<Entry> entries) {
        return new Listing(entries, List.of(), Map.of(), format, List.of());
    }

    Listing withSexes(Map<String, Sex> known) {
        return new Listing(entries, untranscribed, known, format, tiers);
    }

    public List<Path> sounds() {
        return Stream.concat(entries.stream(), untranscribed.stream())
                .map(Entry::sound)
                .distinct()
                .toList();
    }

    /** A path from a list, if this system can have such a path. */
    public static Optional<Path> resolve(Path folder, String name) {
        try {
            Path path = folder.resolve(name.replace('\\', '/')).toAbsolutePath().normalize();
            return name.length() > MAX_PATH_LENGTH ? Optional.empty() : Optional.of(Folders.asOnDisk(path));
        } catch (InvalidPathException impossible) {
            return Optional.empty();
        }
    }

    /** An id becomes a file's name, so it may not lead out of a folder. */
    public static String safeId(String id) {
        return Arrays.stream(id.split("[/\\\\]", -1))
                .map(part -> part.matches("\\.*") ? "_" : part.replace(':', '_'))
                .collect(Collectors.joining("/"));
    }

    /** The name that a lone one may have meant. Among very many, the search would cost too much. */
    public static String hint(String id, Collection<String> candidates) {
        return candidates.size() > MAX_HINTS ? "" : NearMatch.hint(id, candidates);
    }
}
