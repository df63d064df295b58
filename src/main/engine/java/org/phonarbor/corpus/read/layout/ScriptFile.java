package org.phonarbor.corpus.read.layout;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.corpus.read.transcript.CorpusNames;
import org.phonarbor.corpus.read.transcript.Listing;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.Problem;

/** An HTK script: the names of sound or feature files, with white space between them. */
final class ScriptFile {
    private static final Pattern NAME = Pattern.compile("\"([^\"]+)\"|(\\S+)");
    private static final Pattern EXTENDED = Pattern.compile("(?:([^=]+)=)?(.+?)(?:\\[(\\d{1,12}),(\\d{1,12})])?");

    private ScriptFile() {}

    /**
     * {@code NAME=FILE[FIRST,LAST]}, of which only the file is needed.
     *
     * @param name what its labels are sought by
     * @param first the first frame, or for sound the first sample
     * @param last the last one; negative for the whole file
     */
    record Listed(String name, String file, long first, long last, int line) {}

    /** A line of a script for HCopy has a recording and the file that is made from it. That second name is left out. */
    static List<Listed> read(Path script, Function<String, Path> place) {
        List<String> lines = TextFile.lines(script);
        List<Listed> names = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {

            List<Listed> own = new ArrayList<>();
            for (Matcher name = NAME.matcher(lines.get(index)); name.find(); ) {
                String text = requireNonNullElse(name.group(1), name.group(2)).replace('\\', '/');
                own.add(listed(text, script, index + 1, place));
            }
            names.addAll(own.size() == 2 && isCopy(own.get(0), own.get(1), place) ? own.subList(0, 1) : own);
        }
        if (names.isEmpty()) {
            throw Problem.of("finding.emptyScript").in(script).toException();
        }
        return names;
    }

    private static Listed listed(String text, Path script, int line, Function<String, Path> place) {
        if (Listing.resolve(script, text).isEmpty()) {
            throw Problem.of("io.badPath").at(script, line).toException();
        }
        Matcher parts = EXTENDED.matcher(text);
        if (!parts.matches() || parts.group(2).equals(text) || Files.exists(place.apply(text))) {
            return new Listed(text, text, 0, -1, line);
        }
        long first = Long.parseLong(requireNonNullElse(parts.group(3), "0"));
        long last = Long.parseLong(requireNonNullElse(parts.group(4), "-1"));
        if (last >= 0 && last < first) {
            throw Problem.of("finding.badSegment").at(script, line).toException();
        }
        return new Listed(requireNonNullElse(parts.group(1), parts.group(2)), parts.group(2), first, last, line);
    }

    /**
     * A copy has its source's name in another folder or with another extension, or else is of another kind, or is not
     * made yet.
     */
    private static boolean isCopy(Listed source, Listed target, Function<String, Path> place) {
        String one = RecordingNames.baseOf(source.file);
        String other = RecordingNames.baseOf(target.file);
        Path copy = place.apply(target.file);
        if (CorpusNames.extensionOf(one).equals(CorpusNames.extensionOf(other))) {
            return one.equals(other) && !Files.exists(copy);
        }
        boolean namesakes = CorpusNames.withoutExtension(one).equals(CorpusNames.withoutExtension(other));
        return namesakes || !Files.exists(copy) || !AudioFile.isReadable(copy);
    }
}
