package org.phonarbor.format.corpus;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Phones;

/** One utterance's text: plain, or HTK labels with times, of which only the words matter. */
record PlainTranscript(String extension) implements TranscriptReader {
    private static final Pattern TIMED_LABEL = Pattern.compile("\\s*\\d+\\s+\\d+\\s+(\\S+)(\\s+-?[\\d.]+)?\\s*");

    @Override
    public boolean recognises(String name) {
        return CorpusFiles.extensionOf(name).equals(extension);
    }

    @Override
    public Listing read(Source source) {
        List<String> lines =
                source.lines().stream().filter(line -> !line.isBlank()).toList();
        boolean timed = lines.size() > 1
                && lines.stream().allMatch(line -> TIMED_LABEL.matcher(line).matches());
        Stream<String> words = timed
                ? lines.stream().map(line -> TextFile.fields(line).get(2)).filter(label -> !Phones.isPause(label))
                : lines.stream().flatMap(line -> TextFile.fields(line).stream());
        return Listing.of(List.of(source.whole(words.collect(Collectors.joining(" ")))));
    }
}
