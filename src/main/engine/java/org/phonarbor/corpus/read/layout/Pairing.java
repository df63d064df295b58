package org.phonarbor.corpus.read.layout;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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
import java.util.stream.Stream;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Finding.Kind;
import org.phonarbor.corpus.Groups;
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
    private final Set<String> linked = new HashSet<>();

    /**
     * @param rows the recording's rows, if the text is a table of many; else none
     * @param linked the further recordings that the text links, and that have none of their own
     */
    record Pair(String id, String speaker, Path text, List<TableRow> rows, List<String> linked) {
        Pair(String id, String speaker, Path text, List<TableRow> rows) {
            this(id, speaker, text, rows, new ArrayList<>());
        }
    }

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
            pairing.addLinked();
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
            List<String> ids = new ArrayList<>();
            linksOf(text).forEach(link -> files.names().idOf(link, text).ifPresent(ids::add));
            if (hasTag(name) && files.sounds().containsKey(CorpusNames.withoutExtension(name))) {
                ids.add(CorpusNames.withoutExtension(name));
            }
            if (!ids.isEmpty()) {
                pair(ids.get(0), name, RecordingNames.withoutKinds(ids.get(0)));
            }
        }
    }

    private void addLinked() {
        for (Pair pair : pairs.values()) {
            if (pairs.size() + linked.size() < files.sounds().size()) {
                for (String link : linksOf(pair.text())) {
                    files.names()
                            .idOf(link, pair.text())
                            .filter(id -> !pairs.containsKey(id) && linked.add(id))
                            .ifPresent(pair.linked()::add);
                }
            }
        }
    }

    private List<String> linksOf(Path text) {
        return quietly(() -> files.readerOf(text).linkedMedia(files.sourceOf(text, new ArrayList<>())));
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
                Stream<String> named = rows.stream().flatMap(row -> files.names().idOf(row.recording(), text).stream());
                if (!named.allMatch(pairs::containsKey)) {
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
                String id = meant.get();
                boolean byWholePath =
                        main && files.names().exactly(row.recording(), table).isPresent();
                found.computeIfAbsent(
                                id, first -> new Pair(id, speakerOf(id, row, byWholePath), table, new ArrayList<>()))
                        .rows()
                        .add(row.spelledAsIn(spellings));
            }
        }
        pairs.putAll(found);
    }

    private String speakerOf(String id, TableRow row, boolean byWholePath) {
        SpeakerRule rule = files.options().choices().speakers();
        SpeakerRule own = row.format().equals("librispeech") ? new SpeakerRule(SpeakerRule.Kind.PART, 1) : rule;
        String place = byWholePath ? id : RecordingNames.withoutKinds(id);
        return rule.speakerOf(id).or(() -> own.speakerOf(id)).orElse(CorpusNames.speakerOf(files.folder(), place));
    }

    /**
     * Pairs a text in a folder without recordings, such as {@code txt/u1}, with the only recording that has the same
     * key.
     */
    private void pairAcrossFolders(UnaryOperator<String> key) {
        Set<String> withSounds = Groups.inOrder(files.sounds().keySet(), RecordingNames::folderOf)
                .keySet();
        Map<String, List<String>> sounds = Groups.inOrder(files.sounds().keySet(), key);
        List<String> apart = new ArrayList<>(loneTexts.keySet());
        apart.removeIf(name -> withSounds.contains(RecordingNames.folderOf(name)) || isAboutTheCorpus(name));
        Groups.sorted(apart, key).forEach((shared, names) -> {
            List<String> ids = sounds.getOrDefault(shared, List.of());
            boolean differInKindOnly =
                    names.stream().map(RecordingNames::withoutKinds).allMatch(shared::equals);
            if (ids.size() == 1 && (names.size() == 1 || differInKindOnly)) {
                names.forEach(name -> pair(ids.get(0), name, RecordingNames.withoutKinds(ids.get(0))));
            }
        });
    }

    /** Takes the first of the texts of one name, unless the recording has a better one already. */
    private void pair(String id, String name, String place) {
        Pair earlier = pairs.get(id);
        List<Path> texts = new ArrayList<>(requireNonNull(loneTexts.remove(name)));
        if (earlier == null || (files.isPreferred(texts.get(0)) && !files.isPreferred(earlier.text()))) {
            pairs.put(id, new Pair(id, files.options().speakerOf(id, files.folder(), place), texts.get(0), List.of()));
        }
        if (earlier != null) {
            texts.add(earlier.text());
        }
        Path used = requireNonNull(pairs.get(id)).text();
        texts.stream().filter(text -> !text.equals(used)).forEach(text -> unused.second(text, used));
    }

    private void reportSounds() {
        List<String> loneSounds = loneSounds();
        List<String> loneNames = loneRows.stream()
                .map(row -> CorpusNames.withoutExtension(row.getValue().recording()))
                .toList();
        for (String id : loneSounds) {
            String table = tables.size() == 1 ? Folders.nameOf(tables.iterator().next()) : "";
            Problem problem = table.isEmpty()
                    ? Problem.of("finding.noText", Listing.hint(id, loneTexts.keySet()))
                    : Problem.of("finding.noRow", Listing.hint(id, loneNames), table);
            Path sound = files.sounds().get(id);
            findings.add(new Finding(Kind.AUDIO_WITHOUT_TEXT, id, problem.in(sound)));
        }
        for (Map.Entry<Path, TableRow> row : loneRows) {
            String name = row.getValue().recording();
            int line = row.getValue().label().line();
            Problem problem =
                    Problem.of("finding.noAudio", name, Listing.hint(CorpusNames.withoutExtension(name), loneSounds));
            findings.add(new Finding(Kind.TEXT_WITHOUT_AUDIO, name, problem.at(row.getKey(), line)));
        }
    }

    private void reportTexts() {
        List<String> loneSounds = loneSounds();
        loneTexts.forEach((name, texts) -> texts.stream()
                .filter(text -> !tables.contains(text) && !isAboutTheCorpus(name))
                .forEach(text -> {
                    if (files.readerOf(text) instanceof TableTranscript) {
                        unused.table(text, findings);
                    } else if (!tables.isEmpty() || NOTES.matcher(name).matches()) {
                        unused.text(text);
                    } else {
                        List<String> links = linksOf(text);
                        Problem problem = links.isEmpty()
                                ? Problem.of("finding.noAudio", name, Listing.hint(name, loneSounds))
                                : Problem.of("finding.noLinked", links.get(0));
                        findings.add(new Finding(Kind.TEXT_WITHOUT_AUDIO, name, problem.in(text)));
                    }
                }));
    }

    private List<String> loneSounds() {
        return files.sounds().keySet().stream()
                .filter(id -> !pairs.containsKey(id) && !linked.contains(id))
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
