package org.phonarbor.format.corpus;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.message.NearMatch;
import org.phonarbor.message.Problem;

/**
 * A recording and the place of its text.
 *
 * @param transcript the text from a table's row; if absent, the text is in {@code textFile}
 */
record Pairing(
        String id,
        Path sound,
        String speaker,
        Path textFile,
        @Nullable Transcript transcript,
        Part part) {
    private static final Pattern ABOUT_THE_CORPUS =
            Pattern.compile("(?i)(.*/)?(readme|licen[cs]e|copying|credits|notes?|dict|lexicon).*");
    private static final int MOST_HINTS = 200;

    /**
     * The part of a recording that a list names, in seconds.
     *
     * @param channel 0 where the list names none
     */
    record Part(double start, double end, int channel) {
        static final Part WHOLE = new Part(0, Double.POSITIVE_INFINITY, 0);
    }

    Pairing(String id, Path sound, String speaker, Path textFile, @Nullable Transcript transcript) {
        this(id, sound, speaker, textFile, transcript, Part.WHOLE);
    }

    /** Pairs by the corpus's table if it has one, or else by name, and reports what is left over on either side. */
    static List<Pairing> of(CorpusFiles files, List<Finding> findings) {
        return files.transcriptTable()
                .map(table -> byTable(files, table, findings))
                .orElseGet(() -> byName(files, findings));
    }

    private static List<Pairing> byName(CorpusFiles files, List<Finding> findings) {
        List<Pairing> pairings = new ArrayList<>();
        List<String> loneSounds = new ArrayList<>();
        NavigableMap<String, Path> loneTexts = new TreeMap<>(files.texts());
        files.sounds().forEach((id, sound) -> {
            String other = files.options().pairs().getOrDefault(id, id);
            Path text =
                    loneTexts.remove(loneTexts.containsKey(id) || files.sounds().containsKey(other) ? id : other);
            if (text == null) {
                loneSounds.add(id);
            } else {
                pairings.add(new Pairing(id, sound, files.speakerOf(id), text, null));
            }
        });
        loneTexts
                .entrySet()
                .removeIf(text -> Folders.nameOf(text.getValue()).endsWith(".txt")
                        && ABOUT_THE_CORPUS.matcher(text.getKey()).matches());
        for (String id : loneSounds) {
            findings.add(new Finding(
                    Kind.AUDIO_WITHOUT_TEXT,
                    id,
                    Problem.of("finding.noText", hint(id, loneTexts.keySet()))
                            .in(files.sounds().get(id))));
        }
        loneTexts.forEach((id, text) -> findings.add(new Finding(
                Kind.TEXT_WITHOUT_AUDIO,
                id,
                Problem.of("finding.noAudio", id, hint(id, loneSounds)).in(text))));
        return pairings;
    }

    private static List<Pairing> byTable(CorpusFiles files, Path file, List<Finding> findings) {
        Table table = Table.read(file, List.of("file", "text"), files.options().encoding());
        table.problems().forEach(problem -> findings.add(new Finding(Kind.BAD_TEXT, Folders.nameOf(file), problem)));
        Map<String, String> idsInAnyCase = new HashMap<>();
        files.sounds().keySet().forEach(id -> idsInAnyCase.putIfAbsent(id.toLowerCase(Locale.ROOT), id));
        Map<String, Pairing> pairings = new TreeMap<>();
        Map<String, String> speakers = new HashMap<>();
        List<Table.Row> loneRows = new ArrayList<>();
        files.options()
                .pairs()
                .forEach((id, name) ->
                        idsInAnyCase.putIfAbsent(name.replace('\\', '/').toLowerCase(Locale.ROOT), id));
        for (Table.Row row : table.rows()) {
            String id = idOf(row.get("file"), files, idsInAnyCase);
            Path sound = files.sounds().get(id);
            if (sound == null) {
                loneRows.add(row);
                continue;
            }
            String speaker =
                    row.get("speaker").isEmpty() ? files.speakerOf(id) : firstSpelling(row.get("speaker"), speakers);
            Pairing earlier = pairings.putIfAbsent(
                    id, new Pairing(id, sound, speaker, file, new Transcript(row.get("text"), file, row.line())));
            if (earlier != null) {
                findings.add(new Finding(
                        Kind.DUPLICATE,
                        id,
                        Problem.of(
                                        "finding.twoRows",
                                        id,
                                        requireNonNull(earlier.transcript()).line())
                                .at(file, row.line())));
            }
        }
        List<String> loneSounds = files.sounds().keySet().stream()
                .filter(id -> !pairings.containsKey(id))
                .toList();
        List<String> loneNames = loneRows.stream()
                .map(row -> CorpusFiles.withoutExtension(row.get("file")))
                .toList();
        for (String id : loneSounds) {
            findings.add(new Finding(
                    Kind.AUDIO_WITHOUT_TEXT,
                    id,
                    Problem.of("finding.noRow", hint(id, loneNames), Folders.nameOf(file))
                            .in(files.sounds().get(id))));
        }
        for (Table.Row row : loneRows) {
            String name = row.get("file");
            findings.add(new Finding(
                    Kind.TEXT_WITHOUT_AUDIO,
                    name,
                    Problem.of("finding.noAudio", name, hint(CorpusFiles.withoutExtension(name), loneSounds))
                            .at(file, row.line())));
        }
        return List.copyOf(pairings.values());
    }

    /** Anna and anna are one speaker, who must not be both trained on and held out. */
    private static String firstSpelling(String name, Map<String, String> spellings) {
        return spellings.computeIfAbsent(
                Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT), folded -> name);
    }

    /** The id that a table's file name means. It may lack the extension, or be a Windows or an absolute path. */
    private static String idOf(String typed, CorpusFiles files, Map<String, String> idsInAnyCase) {
        String root = files.folder().toAbsolutePath().normalize().toString().replace('\\', '/') + "/";
        String path = typed.replace('\\', '/');
        String name = path.startsWith(root) ? path.substring(root.length()) : path.replaceFirst("^\\./", "");
        List<String> readings = List.of(name, CorpusFiles.withoutExtension(name));
        return readings.stream()
                .filter(files.sounds()::containsKey)
                .findFirst()
                .or(() -> readings.stream()
                        .map(id -> idsInAnyCase.get(id.toLowerCase(Locale.ROOT)))
                        .filter(Objects::nonNull)
                        .findFirst())
                .orElse(name);
    }

    static String hint(String id, Collection<String> candidates) {
        return candidates.size() > MOST_HINTS ? "" : NearMatch.hint(id, candidates);
    }
}
