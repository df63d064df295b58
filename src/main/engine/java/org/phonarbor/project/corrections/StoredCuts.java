package org.phonarbor.project.corrections;

import static org.phonarbor.project.corrections.CorrectedBoundaries.soundOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Piece;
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

    private final Path folder;

    public StoredCuts(Path project) {
        folder = project.resolve("cuts");
    }

    /** The corpus with the pieces of each long utterance in its place, and a finding for each that has none. */
    public Corpus applyTo(Corpus corpus, Lexicon dictionary) {
        List<Utterance> utterances = new ArrayList<>();
        List<Finding> findings = new ArrayList<>(corpus.findings());
        for (Utterance whole : corpus.utterances()) {
            if (!Piece.isLong(whole)) {
                utterances.add(whole);
            } else if (Files.exists(fileOf(whole))) {
                List<Piece> pieces = read(fileOf(whole), whole);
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
        Path file = Piece.anySpoken(pieces) ? fileOf(whole) : failureOf(whole, dictionary);
        AtomicFile.writeText(file, SheetWriter.stored(rows, cell -> true));
    }

    /** How an utterance was last cut, with whatever text. */
    public List<Piece> latestOf(Utterance whole) {
        return Folders.list(folder).stream()
                .filter(file -> Folders.nameOf(file).startsWith(soundOf(whole))
                        && file.toString().endsWith(".tsv"))
                .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                .map(file -> read(file, whole))
                .orElse(List.of());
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

    private static List<Piece> read(Path file, Utterance whole) {
        Table table = Table.read(file, COLUMNS);
        InputException.throwIfAny(table.problems());

        List<Piece> pieces = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            long start = (long) Decimals.parse(row.get("start")).orElse(-1);
            long end = (long) Decimals.parse(row.get("end")).orElse(-1);
            Piece.Kind kind =
                    Messages.constantOf(Piece.Kind.class, row.get("kind")).orElse(null);
            if (kind == null
                    || start < whole.start()
                    || end > whole.end()
                    || (start >= end && kind != Piece.Kind.UNSPOKEN)) {
                throw Problem.of("finding.badCut").at(file, row.line()).toException();
            }
            boolean named =
                    !row.get("speaker").isEmpty() && !whole.transcript().turns().isEmpty();
            pieces.add(new Piece(kind, start, end, named ? row.get("speaker") : whole.speaker(), row.get("text")));
        }
        return pieces;
    }

    private Path fileOf(Utterance whole) {
        Fingerprint print =
                new Fingerprint().addAll(TextFile.fields(whole.transcript().text()));
        whole.transcript().turns().forEach(turn -> print.add(turn.speaker()));
        return folder.resolve(soundOf(whole) + print.finish() + ".tsv");
    }

    private Path failureOf(Utterance whole, Lexicon dictionary) {
        String words = dictionary.wordsOf(whole.transcript().text()).toString();
        return folder.resolve(soundOf(whole) + new Fingerprint().add(words).finish() + ".none");
    }
}
