package org.phonarbor.project.corrections;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.corpus.read.layout.CorpusFiles;
import org.phonarbor.io.Table;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** The fixes that were made to a corpus, in their order. Added words have a table of their own. */
public final class StoredFixes {
    private static final List<String> COLUMNS = List.of("fix", "subject", "value", "variant", "before");

    /** Marks a cell that a table would otherwise change, such as a path with two spaces in a row. */
    private static final String ENCODED = "%:";

    private final CorrectionTable table;

    /** A fix and, for a setting, the variant in which it was made and the value that it replaced. */
    public record Entry(Fix fix, String variant, String before) {}

    public StoredFixes(Path project) {
        table = new CorrectionTable(CorrectionTable.folderIn(project).resolve("fixes.tsv"), COLUMNS);
    }

    public List<Entry> read() {
        return table.rows().stream().map(this::entryOf).toList();
    }

    /** Each replaces an earlier fix of the same kind and subject. */
    public void add(List<Entry> entries) {
        Set<List<Object>> topics = entries.stream().map(StoredFixes::topicOf).collect(Collectors.toSet());
        List<List<String>> rows = new ArrayList<>();
        for (Entry entry : entries) {
            Fix fix = entry.fix();
            Stream<String> cells =
                    Stream.of(Messages.idOf(fix.kind()), fix.subject(), fix.value(), entry.variant(), entry.before());
            rows.add(cells.map(StoredFixes::cellOf).toList());
        }
        table.replace(row -> topics.contains(topicOf(entryOf(row))), rows);
    }

    public Optional<Entry> like(Entry entry) {
        return read().stream()
                .filter(stored -> topicOf(stored).equals(topicOf(entry)))
                .findFirst();
    }

    public void remove(Entry entry) {
        table.replace(row -> topicOf(entryOf(row)).equals(topicOf(entry)), List.of());
    }

    /** For each recording that was paired, the name of its text. */
    public Map<String, String> pairs() {
        return ofKind(Fix.Kind.PAIR).collect(Collectors.toMap(Fix::subject, Fix::value, (first, later) -> later));
    }

    /** The corpus with a note in place of each utterance or file that is left out, and of its findings. */
    public Corpus applyTo(Corpus corpus) {
        Set<String> aside = ofKind(Fix.Kind.LEAVE_OUT).map(Fix::subject).collect(Collectors.toSet());
        if (aside.isEmpty()) {
            return corpus;
        }
        SortedMap<String, Problem> met = new TreeMap<>();
        Problem note = Problem.of("finding.setAside");
        List<Utterance> utterances = new ArrayList<>();
        for (Utterance utterance : corpus.utterances()) {
            Stream.of(utterance.id(), CorpusFiles.idOf(corpus.folder(), utterance.recording()))
                    .filter(aside::contains)
                    .findFirst()
                    .ifPresentOrElse(
                            id -> met.put(id, note.in(utterance.recording().file())), () -> utterances.add(utterance));
        }
        List<Finding> findings = new ArrayList<>();
        for (Finding finding : corpus.findings()) {
            if (aside.contains(finding.subject())) {
                Problem problem = finding.problem();
                met.put(finding.subject(), note.at(problem.file(), problem.line()));
            } else {
                findings.add(finding);
            }
        }
        met.forEach((id, problem) -> findings.add(new Finding(Finding.Kind.SET_ASIDE, id, problem)));
        return corpus.withUtterances(utterances).withFindings(findings);
    }

    private Stream<Fix> ofKind(Fix.Kind kind) {
        return read().stream().map(Entry::fix).filter(fix -> fix.kind() == kind);
    }

    private static List<Object> topicOf(Entry entry) {
        return List.of(entry.fix().kind(), entry.fix().subject(), entry.variant());
    }

    private Entry entryOf(Table.Row row) {
        try {
            List<String> cells =
                    COLUMNS.stream().map(row::get).map(StoredFixes::textOf).toList();
            Fix.Kind kind =
                    Fix.Kind.valueOf(cells.get(0).toUpperCase(Locale.ROOT).replace('-', '_'));
            return new Entry(new Fix(kind, cells.get(1), cells.get(2)), cells.get(3), cells.get(4));
        } catch (IllegalArgumentException damaged) {
            throw Problem.of("fix.badRow").at(table.file(), row.line()).toException();
        }
    }

    private static String cellOf(String text) {
        boolean survives = !text.startsWith(ENCODED)
                && TextFile.spaced(TextFile.composed(text)).equals(text);
        return survives ? text : ENCODED + URLEncoder.encode(text, UTF_8);
    }

    private static String textOf(String cell) {
        return cell.startsWith(ENCODED) ? URLDecoder.decode(cell.substring(ENCODED.length()), UTF_8) : cell;
    }
}
