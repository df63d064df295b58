package org.phonarbor.corpus.read.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.read.transcript.CorpusNames;
import org.phonarbor.message.InputException;

/**
 * Finds the recording that a table or a link means. The name may lack its folders or its extension, or come from
 * another system.
 */
final class RecordingNames {
    /** Folders that sort files by their kind, and so say nothing of the speaker. */
    private static final Pattern OF_A_KIND = Pattern.compile(
            "(?i)(wav|wave|audio|sound|flac|mp3|video|media|clip|recording|txt|text|lab|label|transcript|transcription|textgrid|eaf|elan|annotation|srt|subtitle)s?(\\d\\d\\w*|[-_ ]?files)?");

    private final CorpusFiles files;
    private final Map<String, String> inAnyCase = new HashMap<>();
    private final Map<String, List<String>> byBase = new HashMap<>();
    private final Set<String> folders = new HashSet<>();

    RecordingNames(CorpusFiles files) {
        this.files = files;
        for (String id : files.sounds().keySet()) {
            inAnyCase.putIfAbsent(lower(id), id);
            byBase.computeIfAbsent(lower(baseOf(id)), first -> new ArrayList<>())
                    .add(id);
            folders.add(lower(baseOf(folderOf(id))));
        }
        files.options().pairs().forEach((id, name) -> inAnyCase.putIfAbsent(lower(name.replace('\\', '/')), id));
    }

    /** The id that a name in a file means, if it means exactly one. */
    Optional<String> idOf(String typed, Path file) {
        return exactly(typed, file)
                .or(() -> readingsOf(typed)
                        .flatMap(name -> byEnding(lower(name), folderOf(files.relativeName(file))).stream())
                        .findFirst());
    }

    /** The same, if the name is the recording's whole path from the corpus or from the file. */
    Optional<String> exactly(String typed, Path file) {
        String home = folderOf(files.relativeName(file));
        List<String> paths = readingsOf(typed)
                .flatMap(name -> home.isEmpty() ? Stream.of(name) : Stream.of(home + "/" + name, name))
                .toList();
        return Stream.concat(paths.stream(), paths.stream().map(path -> inAnyCase.get(lower(path))))
                .filter(id -> id != null && files.sounds().containsKey(id))
                .findFirst();
    }

    private Stream<String> readingsOf(String typed) {
        String root = files.folder().toAbsolutePath().normalize().toString().replace('\\', '/') + "/";
        String path = typed.replace('\\', '/');
        String name = path.startsWith(root) ? path.substring(root.length()) : path.replaceFirst("^\\./", "");
        return Stream.of(name, CorpusNames.withoutExtension(name));
    }

    /** A name in another of the corpus's folders is another speaker's recording, however unique it is. */
    private Optional<String> byEnding(String name, String home) {
        List<String> fitting = new ArrayList<>(byBase.getOrDefault(baseOf(name), List.of()));
        if (folders.contains(baseOf(folderOf(name)))) {
            fitting.removeIf(id -> !("/" + lower(id)).endsWith("/" + name) && !name.endsWith("/" + lower(id)));
        }
        if (fitting.size() > 1) {
            fitting.removeIf(id -> !id.startsWith(home + "/"));
        }
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    /** An id without the folders that only name a kind of file: {@code wav/anna/u1} is {@code anna/u1}. */
    static String withoutKinds(String id) {
        List<String> parts = new ArrayList<>(List.of(folderOf(id).split("/")));
        parts.removeIf(folder -> folder.isEmpty() || OF_A_KIND.matcher(folder).matches());
        parts.add(baseOf(id));
        return String.join("/", parts);
    }

    static String baseOf(String id) {
        return id.substring(id.lastIndexOf('/') + 1);
    }

    static String folderOf(String id) {
        return id.substring(0, Math.max(0, id.lastIndexOf('/')));
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    /**
     * Of two files with one name, a lossless one is better, and any that can be read is better than one that cannot.
     */
    static int rankOf(Path sound) {
        try {
            String format = AudioFile.estimate(sound).format();
            return format.matches("WAV|FLAC|AIFF|AU|SPHERE.*|CAF|W64|WavPack")
                    ? 0
                    : format.matches("MP3|Ogg .vorbis.") ? 1 : 2;
        } catch (InputException unreadable) {
            return 3;
        }
    }
}
