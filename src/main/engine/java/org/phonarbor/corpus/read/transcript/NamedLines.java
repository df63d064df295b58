package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.phonarbor.corpus.Sex;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.io.Cells;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;

/** A list with no header, whose lines each name a recording and give its text, as in LibriSpeech and LJSpeech. */
final class NamedLines {
    private static final int LINES_TRIED = 200;

    private NamedLines() {}

    /** None, unless a fair share of the lines name recordings of the corpus. */
    static List<TableRow> rowsOf(TranscriptReader.Source source, List<String> lines) {
        String name = Folders.nameOf(source.file()).toLowerCase(Locale.ROOT);
        boolean libriSpeech = name.endsWith(".trans.txt");
        List<String> some = lines.stream()
                .filter(line -> !line.isBlank())
                .limit(LINES_TRIED)
                .toList();
        // The lists of these two corpora are known by their names, and a user may keep few of their recordings.
        boolean known = libriSpeech || name.equals("metadata.csv");
        for (char separator : "|\t;, ".toCharArray()) {
            long found = (known ? lines : some)
                    .stream()
                            .filter(line -> isRow(cellsOf(line, separator), source))
                            .count();
            if (found > 0 && (known || 2 * found >= some.size())) {
                if (isOfTexts(lines, separator)) {
                    return rowsOf(lines, separator, libriSpeech);
                }
                break;
            }
        }
        return TimedLines.namingRecordings(source, lines);
    }

    private static boolean isRow(List<String> cells, TranscriptReader.Source source) {
        return cells.size() > 1
                && source.corpus().namesRecording(cells.get(0), source.file())
                && cells.get(cells.size() - 1).chars().anyMatch(Character::isLetter);
    }

    /** A table of other facts about the recordings has more columns, and is no transcript. */
    private static boolean isOfTexts(List<String> lines, char separator) {
        return lines.stream()
                .allMatch(line -> cellsOf(line, separator == ' ' ? '\t' : separator).stream()
                        .skip(separator == '|' ? 3 : 2)
                        .allMatch(String::isEmpty));
    }

    private static List<TableRow> rowsOf(List<String> lines, char separator, boolean libriSpeech) {
        List<TableRow> rows = new ArrayList<>();
        // The middle of three columns is LJSpeech's text as printed or, in its many copies, a speaker.
        boolean speakers = lines.stream()
                .filter(line -> !line.isBlank())
                .map(line -> cellsOf(line, separator))
                .allMatch(cells -> cells.size() == 3
                        && !cells.get(1).contains(" ")
                        && cells.get(2).contains(" ")
                        && cells.get(1).matches(".*\\p{L}.*"));
        String format = separator == '|' ? "ljspeech" : libriSpeech ? "librispeech" : "table";
        for (int index = 0; index < lines.size(); index++) {
            List<String> cells = cellsOf(lines.get(index), separator);
            if (!cells.get(0).isEmpty()) {
                String text = lastFilled(cells.subList(1, cells.size()));
                String speaker = separator == '|' && speakers ? cells.get(1) : "";
                TextGrid.Interval label = new TextGrid.Interval(Double.NaN, Double.NaN, text, index + 1);
                rows.add(new TableRow(format, cells.get(0), speaker, "", Sex.UNKNOWN, label));
            }
        }
        return rows;
    }

    private static List<String> cellsOf(String line, char separator) {
        if (separator == ' ') {
            return List.of(TextFile.spaced(line).split(" ", 2));
        }
        return separator == '|'
                ? Arrays.stream(line.split("\\|", -1)).map(String::strip).toList()
                : Cells.of(line, separator);
    }

    private static String lastFilled(List<String> cells) {
        return cells.stream().reduce("", (earlier, later) -> later.isEmpty() ? earlier : later);
    }
}
