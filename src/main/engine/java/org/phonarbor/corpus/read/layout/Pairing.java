package org.phonarbor.corpus.read.layout;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.read.transcript.CorpusNames;
import org.phonarbor.corpus.read.transcript.Listing;
import org.phonarbor.corpus.read.transcript.SpeakerRule;
import org.phonarbor.corpus.read.transcript.TableRow;
import org.phonarbor.corpus.read.transcript.TableTranscript;
import org.phonarbor.corpus.read.transcript.TranscriptReader;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;

/**
 * Gives each recording its transcript: a file of its own, or rows of a table. Whatever is left over becomes a finding.
 */
final class Pairing {
    private static final Pattern ABOUT_THE_CORPUS = Pattern.compile(
            "(?i)(.*/)?(readme|licen[cs]e|copying|credits)([^a-z].*)?|(.*/)?(dict|dictionary|lexicon|speakers)");
    private static final Pattern NOTES = Pattern.compile("(?i)(.*/)?(notes?|dict|dictionary|lexicon)([^a-z].*)?");

    /** Common Voice's table of all its checked clips. Its other tables repeat them, or list wrong ones. */
    private static final String VALIDATED = "validated.tsv";

    private final CorpusFiles files;
    private final List<Finding> findings;
    private final UnusedFiles unused;
    private final SortedMap<String, Pair> pairs = new TreeMap<>();
    private final SortedMap<String, List<Path>> loneTexts;
    private final Map<String, String> spellings = new HashMap<>();
    private final List<Map.Entry<Path, TableRow>> loneRows = new ArrayList<>();
    private final Set<Path> tables = new LinkedHashSet<>();

    /** @param rows the recording's rows, if the text is a table of many; else none */
    record Pair(String id, String speaker, Path text, List<TableRow> rows) {}

    private Pairing(CorpusFiles files, List<Finding> findings) {
        this.files = files;
        this.findings = findings;
        unused = new UnusedFiles(files);
        loneTexts = new TreeMap<>(files.texts());
    }

    static List<Pair> of(CorpusFiles files, List<Finding> findings) {
        Pairing pairing = new Pairing(files, findings);
        files.transcriptTable().ifPresentOrElse(pairing::readMainTable, () -> {
            pairing.pairByName();
            pairing.pairAcrossFolders(RecordingNames::withoutKinds);
            pairing.readTables();
            pairing.pairByLinks();
            pairing.pairAcrossFolders(RecordingNames::baseOf);
        });
        pairing.reportSounds();
        pairing.reportTexts();
        findings.addAll(pairing.unused.findings());
        return List.copyOf(pairing.pairs.values());
    }

    /** Whether a text is a licence or the like, which nobody expects to be used. */
    static boolean isAboutTheCorpus(String id) {
        return ABOUT_THE_CORPUS.matcher(id).matches();
    }

    private void readMainTable(Path table) {
        TranscriptReader.Source source = files.sourceOf(table, findings);
        List<TableRow> rows = files.readerOf(table).rows(source);
        if (rows.isEmpty()) {
            // Says that the header is missing, if that is why.
            Table.read(table, List.of("file", "text"), source.encoding());
        }
        use(table, rows, true);
        pairs.values()
                .forEach(pair -> requireNonNullElse(loneTexts.remove(pair.id()), List.<Path>of())
                        .forEach(text -> unused.second(text, table)));
    }

    private void pairByName() {
        for (String id : files.sounds().keySet()) {
            String other = files.options().pairs().getOrDefault(id, id);
            String name = loneTexts.containsKey(id) || files.sounds().containsKey(other) ? id : other;
            if (loneTexts.containsKey(name)) {
                pair(id, name, id);
            }
        }
    }

    /** A text may carry a language or the recording's extension in its name, or name its recording within. */
    private void pairByLinks() {
        for (String name : List.copyOf(loneTexts.keySet())) {
            Path text = requireNonNull(loneTexts.get(name)).get(0);
            Stream<String> links =
                    quietly(() -> files.readerOf(text).linkedMedia(files.sourceOf(text, new ArrayList<>()))).stream()
                            .flatMap(link -> files.names().idOf(link, text).stream());
            Stream.concat(
                            links,
                            Stream.of(name)
                                    .filter(Pairing::hasTag)
                                    .map(CorpusNames::withoutExtension)
                                    .filter(files.sounds()::containsKey))
                    .findFirst()
                    .ifPresent(id -> pair(id, name, RecordingNames.withoutKinds(id)));
        }
    }

    private static boolean hasTag(String name) {
        String tag = CorpusNames.extensionOf(name);
        return AudioFile.isSoundExtension(tag) || tag.matches("[a-z]{2,3}(-\\w{2,4})?");
    }

    private void readTables() {
        List<Path> texts = loneTexts.entrySet().stream()
                .filter(named -> !isAboutTheCorpus(named.getKey()))
                .flatMap(named -> named.getValue().stream())
                .toList();
        for (Path text : texts) {
            boolean outranked = !Folders.nameOf(text).equals(VALIDATED) && Files.exists(text.resolveSibling(VALIDATED));
            if (!outranked
                    && !UnusedFiles.isOurs(text)
                    && pairs.size() < files.sounds().size()) {
                List<Finding> own = new ArrayList<>();
                List<TableRow> rows = quietly(() -> files.readerOf(text).rows(files.sourceOf(text, own)));
                if (rows.stream()
                        .anyMatch(row -> files.names()
                                .idOf(row.recording(), text)
                                .filter(id -> !pairs.containsKey(id))
                                .isPresent())) {
                    findings.addAll(own);
                    use(text, rows, false);
                }
            }
        }
    }

    private void use(Path table, List<TableRow> rows, boolean main) {
        tables.add(table);
        Map<String, Pair> found = new TreeMap<>();
        for (TableRow row : rows) {
            Optional<String> meant = files.names().idOf(row.recording(), table);
            if (meant.isEmpty()) {
                loneRows.add(Map.entry(table, row));
            } else if (pairs.containsKey(meant.get())) {
                unused.second(table, requireNonNull(pairs.get(meant.get())).text());
            } else {
                found.computeIfAbsent(
                                meant.get(),
                                id -> new Pair(
                                        id,
                                        speakerOf(
                                                id,
                                                row,
                                                main
                                                        && files.names()
                                                                .exactly(row.recording(), table)
                                                                .isPresent()),
                                        table,
                                        new ArrayList<>()))
                        .rows()
                        .add(row.spelledAsIn(spellings));
            }
        }
        pairs.putAll(found);
    }

    private String speakerOf(String id, TableRow row, boolean byWholePath) {
        SpeakerRule rule = files.options().choices().speakers();
        SpeakerRule own = row.format().equals("librispeech") ? new SpeakerRule(SpeakerRule.Kind.PART, 1) : rule;
        return rule.speakerOf(id)
                .or(() -> own.speakerOf(id))
                .orElseGet(() ->
                        CorpusNames.speakerOf(files.folder(), byWholePath ? id : RecordingNames.withoutKinds(id)));
    }

    /**
     * Pairs a text in a folder without recordings, such as {@code txt/u1}, with the only recording that has the same
     * key.
     */
    private void pairAcrossFolders(UnaryOperator<String> key) {
        Set<String> withSounds =
                files.sounds().keySet().stream().map(RecordingNames::folderOf).collect(Collectors.toSet());
        Map<String, List<String>> sounds = files.sounds().keySet().stream().collect(Collectors.groupingBy(key));
        loneTexts.keySet().stream()
                .filter(name -> !withSounds.contains(RecordingNames.folderOf(name)) && !isAboutTheCorpus(name))
                .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
                .forEach((shared, names) -> {
                    List<String> ids = sounds.getOrDefault(shared, List.of());
                    if (ids.size() == 1
                            && (names.size() == 1
                                    || names.stream()
                                            .allMatch(name -> RecordingNames.withoutKinds(name)
                                                    .equals(shared)))) {
                        names.forEach(name -> pair(ids.get(0), name, RecordingNames.withoutKinds(ids.get(0))));
                    }
                });
    }

    /** Takes the first of the texts of one name, unless the recording has a better one already. */
    private void pair(String id, String name, String place) {
        Pair earlier = pairs.get(id);
        List<Path> texts = new ArrayList<>(requireNonNull(loneTexts.remove(name)));
        Pair pair = earlier != null && !(files.isPreferred(texts.get(0)) && !files.isPreferred(earlier.text()))
                ? earlier
                : new Pair(
                        id,
                        files.options()
                                .choices()
                                .speakers()
                                .speakerOf(id)
                                .orElseGet(() -> CorpusNames.speakerOf(files.folder(), place)),
                        texts.get(0),
                        List.of());
        if (earlier != null) {
            texts.add(earlier.text());
        }
        pairs.put(id, pair);
        texts.stream().filter(text -> !text.equals(pair.text())).forEach(text -> unused.second(text, pair.text()));
    }

    private void reportSounds() {
        List<String> loneSounds = loneSounds();
        List<String> loneNames = loneRows.stream()
                .map(row -> CorpusNames.withoutExtension(row.getValue().recording()))
                .toList();
        for (String id : loneSounds) {
            Problem problem = tables.size() == 1
                    ? Problem.of(
                            "finding.noRow",
                            Listing.hint(id, loneNames),
                            Folders.nameOf(tables.iterator().next()))
                    : Problem.of("finding.noText", Listing.hint(id, loneTexts.keySet()));
            findings.add(new Finding(
                    Finding.Kind.AUDIO_WITHOUT_TEXT,
                    id,
                    problem.in(files.sounds().get(id))));
        }
        for (Map.Entry<Path, TableRow> row : loneRows) {
            String name = row.getValue().recording();
            findings.add(new Finding(
                    Finding.Kind.TEXT_WITHOUT_AUDIO,
                    name,
                    Problem.of("finding.noAudio", name, Listing.hint(CorpusNames.withoutExtension(name), loneSounds))
                            .at(row.getKey(), row.getValue().label().line())));
        }
    }

    private void reportTexts() {
        List<String> loneSounds = loneSounds();
        loneTexts.forEach((name, texts) -> texts.stream()
                .filter(text -> !tables.contains(text) && !isAboutTheCorpus(name))
                .forEach(text -> {
                    List<String> links =
                            quietly(() -> files.readerOf(text).linkedMedia(files.sourceOf(text, new ArrayList<>())));
                    if (files.readerOf(text) instanceof TableTranscript) {
                        unused.table(text, findings);
                    } else if (!tables.isEmpty() || NOTES.matcher(name).matches()) {
                        unused.text(text);
                    } else {
                        findings.add(new Finding(
                                Finding.Kind.TEXT_WITHOUT_AUDIO,
                                name,
                                (links.isEmpty()
                                                ? Problem.of("finding.noAudio", name, Listing.hint(name, loneSounds))
                                                : Problem.of("finding.noLinked", links.get(0)))
                                        .in(text)));
                    }
                }));
    }

    private List<String> loneSounds() {
        return files.sounds().keySet().stream()
                .filter(id -> !pairs.containsKey(id))
                .toList();
    }

    /** A file that cannot be read is reported where it is used, or else as one that is not. */
    private static <T> List<T> quietly(Supplier<List<T>> reading) {
        try {
            return reading.get();
        } catch (InputException unreadable) {
            return List.of();
        }
    }
}
