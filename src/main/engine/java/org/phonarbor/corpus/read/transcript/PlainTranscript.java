package org.phonarbor.corpus.read.transcript;

import java.util.List;
import java.util.Optional;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.io.Table;
import org.phonarbor.message.Problem;

/** A text file. Its content tells whether it is one utterance's words, or another format under this name. */
public record PlainTranscript(String extension) implements TranscriptReader {
    @Override
    public boolean recognises(String name) {
        return CorpusNames.extensionOf(name).equals(extension);
    }

    @Override
    public List<TableRow> rows(Source source) {
        if (!extension.equals("txt")) {
            return List.of();
        }
        List<String> lines = source.lines();
        return Table.find(source.file(), lines, TableTranscript::namesRecordings)
                .map(table -> TableTranscript.rowsOf(source, table))
                .orElseGet(() -> NamedLines.rowsOf(source, lines));
    }

    @Override
    public Listing read(Source source) {
        List<String> lines = source.lines();
        if (!lines.isEmpty() && lines.get(0).startsWith("{\\rtf")) {
            throw Problem.of("finding.richText").at(source.file(), 1).toException();
        }
        if (TextGridReader.isTextGrid(lines)) {
            return new TextGridTranscript().read(source);
        }
        if (Subtitles.areIn(lines)) {
            return new Subtitles().read(source);
        }
        if (ChatTranscript.isIn(lines)) {
            return new ChatTranscript().read(source);
        }
        Optional<Table> table = lines.size() < 2
                ? Optional.empty()
                : Table.find(source.file(), lines, PlainTranscript::namesTimedTexts);
        return table.map(found -> TableTranscript.listing(source, TableTranscript.rowsOf(source, found)))
                .or(() -> TimedLines.read(source, lines))
                .orElseGet(() -> {
                    String text = String.join("\n", lines);
                    Turns turns = Turns.in(List.of(text), source.choices().isName());
                    String owner = source.target().speaker();
                    Transcript said = turns.transcriptOf(text, source.file(), 0, "", "", owner);
                    return Listing.of("text", List.of(Turns.entryOf(source, said)));
                });
    }

    private static boolean namesTimedTexts(List<String> header) {
        return header.size() > 2
                && Columns.of(header).hasTimes()
                && !Columns.of(header).text().isEmpty();
    }
}
