package org.phonarbor.corpus.read.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phonarbor.corpus.Corpus;
import org.phonarbor.corpus.Recording;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.corpus.read.transcript.CorpusOptions;
import org.phonarbor.corpus.read.transcript.Listing;
import org.phonarbor.io.Folders;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.PhoneLabels;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/**
 * The IPA toolkit's list of speech to adapt to: a line "[NAME] PHONES" for each word, and under it a line for each
 * file.
 */
public final class AdicFile {
    private static final Pattern WORD = Pattern.compile("\\[.*]\\s+(\\S.*)");

    private AdicFile() {}

    /** The texts are phones, and the files are named from the list's own folder. */
    public static Corpus read(Path file, Function<Path, Recording> examiner, Workers workers, Progress progress) {
        Path folder = Folders.holding(file);
        List<String> lines = TextFile.lines(file);
        List<Listing.Entry> transcribed = new ArrayList<>();
        Transcript word = null;
        for (int index = 0; index < lines.size(); index++) {
            String line = TextFile.spaced(lines.get(index));
            Matcher heading = WORD.matcher(line);
            if (heading.matches()) {
                word = new Transcript(PhoneLabels.textOf(TextFile.fields(heading.group(1))), file, index + 1);
            } else if (!line.isEmpty() && !line.equals("EOF")) {
                if (word == null || line.startsWith("[")) {
                    throw Problem.of("adapt.badList").at(file, index + 1).toException();
                }
                Problem impossible = Problem.of("io.badPath").at(file, index + 1);
                Path sound = Listing.resolve(folder, line).orElseThrow(impossible::toException);
                transcribed.add(new Listing.Entry(line, sound, Folders.nameOf(file), word));
            }
        }
        if (transcribed.isEmpty()) {
            throw Problem.of("adapt.badList").in(file).toException();
        }
        return new CorpusReader(examiner, CorpusOptions.NONE, workers).read(folder, transcribed, List.of(), progress);
    }
}
