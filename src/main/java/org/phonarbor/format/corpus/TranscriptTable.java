package org.phonarbor.format.corpus;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.message.Problem;

/** A table with the columns {@code file} and {@code text}, and perhaps {@code speaker}. */
record TranscriptTable(String name) implements TranscriptReader {
    @Override
    public Layout layout() {
        return Layout.TABLE;
    }

    @Override
    public boolean recognises(String other) {
        return other.equals(name);
    }

    @Override
    public Listing read(Source source) {
        CorpusFiles files = source.corpus();
        Path file = source.file();
        List<Finding> findings = source.findings();
        Table table = Table.read(file, List.of("file", "text"), files.options().encoding());
        table.problems().forEach(problem -> findings.add(new Finding(Kind.BAD_TEXT, Folders.nameOf(file), problem)));
        Map<String, String> idsInAnyCase = new HashMap<>();
        files.sounds().keySet().forEach(id -> idsInAnyCase.putIfAbsent(id.toLowerCase(Locale.ROOT), id));
        Map<String, Listing.Entry> entries = new TreeMap<>();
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
            Listing.Entry earlier = entries.putIfAbsent(
                    id, new Listing.Entry(id, sound, speaker, new Transcript(row.get("text"), file, row.line())));
            if (earlier != null) {
                findings.add(new Finding(
                        Kind.DUPLICATE,
                        id,
                        Problem.of("finding.twoRows", id, earlier.text().line()).at(file, row.line())));
            }
        }
        List<String> loneSounds = files.sounds().keySet().stream()
                .filter(id -> !entries.containsKey(id))
                .toList();
        List<String> loneNames = loneRows.stream()
                .map(row -> CorpusFiles.withoutExtension(row.get("file")))
                .toList();
        for (String id : loneSounds) {
            findings.add(new Finding(
                    Kind.AUDIO_WITHOUT_TEXT,
                    id,
                    Problem.of("finding.noRow", Listing.hint(id, loneNames), Folders.nameOf(file))
                            .in(files.sounds().get(id))));
        }
        for (Table.Row row : loneRows) {
            String name = row.get("file");
            findings.add(new Finding(
                    Kind.TEXT_WITHOUT_AUDIO,
                    name,
                    Problem.of("finding.noAudio", name, Listing.hint(CorpusFiles.withoutExtension(name), loneSounds))
                            .at(file, row.line())));
        }
        return Listing.of(List.copyOf(entries.values()));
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
}
