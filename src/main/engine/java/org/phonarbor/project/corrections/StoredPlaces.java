package org.phonarbor.project.corrections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.phonarbor.audio.Audio;
import org.phonarbor.cache.CheckedBytes;
import org.phonarbor.corpus.Groups;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Place;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.SoundPrint;
import org.phonarbor.io.Checksums;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.SoftList;
import org.phonarbor.progress.Workers;

/**
 * What each place that has a correction or a cut was when it got it, and how it sounded. By these it is found again.
 */
public final class StoredPlaces {
    /** The folder of the {@link SoundPrint}s. They never change, so Undo leaves them alone, as it does the table. */
    private static final String SOUNDS = "sounds";

    private static final String TABLE = "places.tsv";
    private static final int LOWEST_RATE = 16_000;

    /** A longer text is compared by its start. */
    private static final int MAX_TEXT = 1000;

    private final Path project;
    private final CorrectionTable table;

    /**
     * @param file the recording, as a path from the project
     * @param original the text as the user's own file had it, which differs from {@code text} where that was corrected
     */
    record Entry(Place place, String file, int rate, String utterance, String speaker, String text, String original) {
        List<String> cells() {
            return List.of(place.name(), file, "" + rate, utterance, speaker, text, original);
        }
    }

    public StoredPlaces(Path project) {
        this.project = project.toAbsolutePath().normalize();
        table = CorrectionTable.in(
                project, TABLE, CorrectionTable.PLACE, "file", "rate", "utterance", "speaker", "text", "original");
    }

    /** The table and the folder of prints. */
    public List<Path> paths() {
        return List.of(table.file(), table.file().resolveSibling(SOUNDS));
    }

    /** A row that cannot be read is written again while its recording is there, and is a finding if not. */
    Map<Place, Entry> read() {
        return entriesIn(table.rows());
    }

    /** Only the rows of the recordings in a folder, or with some checksums. The others are not parsed. */
    Map<Place, Entry> readOf(Path folder, Set<String> checksums) {
        String way = Folders.pathFrom(project, folder);
        String within = way.equals(".") ? "" : way + "/";
        return entriesIn(table.rowsWhere(line ->
                line.contains(within) || checksums.contains(line.substring(0, Math.max(0, line.indexOf('-'))))));
    }

    private static Map<Place, Entry> entriesIn(List<Table.Row> rows) {
        Map<Place, Entry> entries = new HashMap<>();
        for (Table.Row row : rows) {
            int rate = (int) Decimals.parse(row.get("rate")).orElse(0);
            Place.named(row.get(CorrectionTable.PLACE))
                    .filter(place -> rate > 0)
                    .ifPresent(place -> entries.put(
                            place,
                            new Entry(
                                    place,
                                    row.get("file"),
                                    rate,
                                    row.get("utterance"),
                                    row.get("speaker"),
                                    row.get("text"),
                                    row.get("original"))));
        }
        return entries;
    }

    Path fileOf(Entry entry) {
        return Folders.resolve(project, entry.file());
    }

    /** A text as the table has it. */
    static String keyOf(String text) {
        String tidy = TextFile.spaced(TextFile.composed(text));
        return tidy.length() <= MAX_TEXT
                ? tidy
                : tidy.substring(0, tidy.offsetByCodePoints(MAX_TEXT, -1)).strip() + " " + tidy.hashCode();
    }

    /** Notes the places of utterances that have just been corrected. */
    void note(Collection<Utterance> utterances) {
        Map<Place, Utterance> places = new LinkedHashMap<>();
        utterances.forEach(each -> places.put(Place.of(each), each));
        note(places);
    }

    void note(Map<Place, Utterance> places) {
        if (places.isEmpty()) {
            return;
        }
        Map<Place, Entry> known = read();
        Map<String, List<String>> rows = new TreeMap<>();
        entriesOf(places).forEach((place, entry) -> {
            if (!entry.equals(known.get(place))) {
                rows.put(place.name(), entry.cells());
            }
        });
        if (!rows.isEmpty()) {
            table.replace(row -> rows.containsKey(row.get(CorrectionTable.PLACE)), List.copyOf(rows.values()));
        }
        List<Utterance> unheard = places.values().stream()
                .filter(each -> each.recording().hasSound() && !Files.exists(printFileOf(Place.of(each))))
                .toList();
        Workers.allCores()
                .map(
                        List.copyOf(
                                Groups.inOrder(unheard, Utterance::recording).values()),
                        this::listenTo,
                        Progress.NONE);
    }

    Map<Place, Entry> entriesOf(Map<Place, Utterance> places) {
        Map<String, CorrectedTexts.Change> changes =
                places.isEmpty() ? Map.of() : new CorrectedTexts(project).inForceIn(List.copyOf(places.values()));
        Map<Place, Entry> entries = new HashMap<>();
        places.forEach((place, utterance) -> {
            Recording recording = utterance.recording();
            Optional<CorrectedTexts.Change> change = Optional.ofNullable(changes.get(utterance.id()));
            String text = keyOf(utterance.transcript().text());
            entries.put(
                    place,
                    new Entry(
                            place,
                            Folders.pathFrom(project, recording.file()),
                            recording.info().sampleRate(),
                            utterance.id(),
                            TextFile.spaced(utterance.speaker()),
                            text,
                            change.map(own -> keyOf(own.original())).orElse(text)));
        });
        return entries;
    }

    /** The spans that have a print. */
    Set<Place> heard(Predicate<String> wanted) {
        return new HashSet<>(Place.allIn(table.file().resolveSibling(SOUNDS), "", wanted));
    }

    Optional<SoundPrint> printOf(Place place) {
        return CheckedBytes.read(printFileOf(place), in -> new SoundPrint(in.readAllBytes()));
    }

    static Audio soundOf(Recording recording) {
        return recording.readFor(LOWEST_RATE);
    }

    /** A file that has changed since the corpus was read gives no print, since that would be of other sound. */
    private boolean listenTo(List<Utterance> ofOneRecording) {
        Recording recording = ofOneRecording.get(0).recording();
        Map<Place, SoundPrint> prints = new HashMap<>();
        try {
            SoftList<Audio> whole = new SoftList<>(1, first -> soundOf(recording));
            for (Utterance each : ofOneRecording) {
                boolean alone = ofOneRecording.size() == 1 && !Piece.isLong(each);
                prints.put(Place.of(each), SoundPrint.of(alone ? each.read() : each.within(whole.get(0))));
            }
            if (Checksums.of(recording.file()) != recording.fileChecksum()) {
                return false;
            }
        } catch (InputException gone) {
            return false;
        }
        prints.forEach((place, print) -> CheckedBytes.write(printFileOf(place), out -> out.write(print.toBytes())));
        return true;
    }

    private Path printFileOf(Place place) {
        return table.file().resolveSibling(SOUNDS).resolve(place.span().name());
    }
}
