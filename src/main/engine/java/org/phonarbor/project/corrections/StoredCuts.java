package org.phonarbor.project.corrections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Piece;
import org.phonarbor.corpus.Place;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.Folders;
import org.phonarbor.io.SheetWriter;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/**
 * How a project's long utterances were cut, as one table each. A table is named by its sound and its text, so it holds
 * until one of them changes. Stages and corrections refer to the pieces, so the tables are no cache.
 */
public final class StoredCuts {
    private static final List<String> COLUMNS = List.of("kind", "start", "end", "speaker", "text");

    /** A piece has up to this much of a pause around its speech. */
    private static final double MOST_CUT_OFF_SECONDS = 0.5;

    private final Path project;
    private final Path folder;

    public StoredCuts(Path project) {
        this.project = project;
        folder = project.resolve("cuts");
    }

    /** The corpus with the pieces of each long utterance in its place, and a finding for each that has none. */
    public Corpus applyTo(Corpus corpus, Lexicon dictionary) {
        List<Utterance> utterances = new ArrayList<>();
        List<Finding> findings = new ArrayList<>(corpus.findings());
        for (Utterance whole : corpus.utterances()) {
            List<Piece> pieces = Piece.isLong(whole) ? piecesOf(whole) : List.of();
            if (!Piece.isLong(whole)) {
                utterances.add(whole);
            } else if (!pieces.isEmpty()) {
                utterances.addAll(Piece.utterancesOf(whole, pieces));
                findings.addAll(Piece.findingsOf(whole, pieces));
            } else if (Files.exists(failureOf(whole, dictionary))) {
                Problem problem = whole.transcript().placed(Problem.of("finding.textNotFound", whole.id()));
                findings.add(new Finding(Finding.Kind.BAD_TEXT, whole.id(), problem));
            } else {
                utterances.add(whole);
                Problem problem = Problem.of("finding.uncut", whole.id(), Messages.duration(whole.seconds()));
                findings.add(new Finding(
                        Finding.Kind.UNCUT,
                        whole.id(),
                        problem.in(whole.recording().file())));
            }
        }
        return corpus.withUtterances(utterances).withFindings(findings);
    }

    /** Stores the pieces. That none is spoken holds only until the dictionary gives the text other phones. */
    public void save(Utterance whole, List<Piece> pieces, Lexicon dictionary) {
        List<List<String>> rows = new ArrayList<>(List.of(COLUMNS));
        for (Piece piece : withEarlierSpans(whole, pieces)) {
            String kind = Messages.idOf(piece.kind());
            rows.add(List.of(kind, "" + piece.start(), "" + piece.end(), piece.speaker(), piece.text()));
        }
        Place span = Place.of(whole).span();
        Path file = Piece.anySpoken(pieces) ? fileOf(span, whole) : failureOf(whole, dictionary);
        AtomicFile.writeText(file, SheetWriter.stored(rows, cell -> true));
        new StoredPlaces(project).note(Map.of(span, whole));
    }

    /** Every place that has been cut. */
    Set<Place> places() {
        Set<Place> places = new LinkedHashSet<>();
        Folders.list(folder).forEach(file -> placeOf(file).ifPresent(places::add));
        return places;
    }

    private static Optional<Place> placeOf(Path file) {
        String name = Folders.nameOf(file);
        return name.endsWith(".tsv") ? Place.named(name.substring(0, name.indexOf('.'))) : Optional.empty();
    }

    /** None if it has not been cut with this text. */
    private List<Piece> piecesOf(Utterance whole) {
        for (Place.Found found : placesOf(whole)) {
            if (Files.exists(fileOf(found.place(), whole))) {
                List<Piece> pieces = read(fileOf(found.place(), whole), whole, found);
                if (!pieces.isEmpty()) {
                    return pieces;
                }
            }
        }
        return List.of();
    }

    /** Its own place first, and then those that it has taken over. */
    private static List<Place.Found> placesOf(Utterance whole) {
        List<Place.Found> places = new ArrayList<>(whole.earlier());
        places.add(0, new Place.Found(Place.of(whole).span(), whole.startSeconds(), whole.endSeconds()));
        return places;
    }

    /** How an utterance was last cut, with whatever text. */
    public List<Piece> latestOf(Utterance whole) {
        List<Path> latestFirst = new ArrayList<>(Folders.list(folder));
        latestFirst.sort(Comparator.comparingLong(file -> -file.toFile().lastModified()));
        for (Place.Found found : placesOf(whole)) {
            for (Path file : latestFirst) {
                if (placeOf(file).equals(Optional.of(found.place()))) {
                    return read(file, whole, found);
                }
            }
        }
        return List.of();
    }

    /** After a change to the text, a piece that is as it was keeps its span, and so its corrected boundaries. */
    private List<Piece> withEarlierSpans(Utterance whole, List<Piece> pieces) {
        List<Piece> earlier = latestOf(whole);
        List<Piece> all = new ArrayList<>();
        for (Piece piece : pieces) {
            Optional<Piece> same = earlier.stream()
                    .filter(old -> old.text().equals(piece.text())
                            && old.start() < piece.end()
                            && piece.start() < old.end()
                            && old.kind() == Piece.Kind.SPOKEN)
                    .findFirst();
            all.add(same.map(old -> piece.at(old.start(), old.end())).orElse(piece));
        }
        for (int i = 0; i < all.size(); i++) {
            Piece piece = all.get(i);
            if (piece.kind() != Piece.Kind.UNSPOKEN && !earlier.contains(piece)) {
                long start = Math.max(piece.start(), i == 0 ? 0 : all.get(i - 1).end());
                Stream<Piece> later = all.stream().skip(i + 1L).filter(each -> each.kind() != Piece.Kind.UNSPOKEN);
                long end = later.mapToLong(Piece::start).limit(1).reduce(piece.end(), Math::min);
                all.set(i, start < end ? piece.at(start, end) : piece);
            }
        }
        return all;
    }

    /** None if the utterance no longer holds them all, but for a little at its ends. */
    private static List<Piece> read(Path file, Utterance whole, Place.Found found) {
        Table table = Table.read(file, COLUMNS);
        InputException.throwIfAny(table.problems());

        List<Piece> pieces = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            long start = (long) Decimals.parse(row.get("start")).orElse(-1);
            long end = (long) Decimals.parse(row.get("end")).orElse(-1);
            Piece.Kind kind =
                    Messages.constantOf(Piece.Kind.class, row.get("kind")).orElse(null);
            if (kind == null
                    || start < found.place().start()
                    || end > found.place().end()
                    || (start >= end && kind != Piece.Kind.UNSPOKEN)) {
                throw Problem.of("finding.badCut").at(file, row.line()).toException();
            }
            boolean named =
                    !row.get("speaker").isEmpty() && !whole.transcript().turns().isEmpty();
            int rate = whole.recording().info().sampleRate();
            long from = Math.min(whole.end(), Math.max(whole.start(), Math.round(found.timeOf(start) * rate)));
            long to = Math.max(from, Math.min(whole.end(), Math.round(found.timeOf(end) * rate)));
            if (found.timeOf(end) - found.timeOf(start) - (double) (to - from) / rate > MOST_CUT_OFF_SECONDS) {
                return List.of();
            }
            pieces.add(new Piece(kind, from, to, named ? row.get("speaker") : whole.speaker(), row.get("text")));
        }
        return pieces;
    }

    private Path fileOf(Place place, Utterance whole) {
        Fingerprint print =
                new Fingerprint().addAll(TextFile.fields(whole.transcript().text()));
        whole.transcript().turns().forEach(turn -> print.add(turn.speaker()));
        return folder.resolve(place.name() + "." + print.finish() + ".tsv");
    }

    private Path failureOf(Utterance whole, Lexicon dictionary) {
        String words = dictionary.wordsOf(whole.transcript().text()).toString();
        return folder.resolve(Place.of(whole).span().name() + "."
                + new Fingerprint().add(words).finish() + ".none");
    }
}
