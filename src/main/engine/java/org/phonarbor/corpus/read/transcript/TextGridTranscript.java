package org.phonarbor.corpus.read.transcript;

import java.util.Set;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Finding;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.Trigraphs;
import org.phonarbor.message.Problem;

/** A Praat TextGrid, in which each tier of speech is a speaker and each labelled interval an utterance. */
public record TextGridTranscript() implements TranscriptReader {
    @Override
    public boolean recognises(String name) {
        return CorpusNames.extensionOf(name).equals("textgrid");
    }

    @Override
    public Listing read(Source source) {
        TextGrid grid = TextGridReader.read(source.file(), source.encoding()).onSoundOf(source.seconds());
        Listing listing = SpeechTiers.listing(
                source,
                "textgrid",
                grid.tiers().stream().map(TextGridTranscript::tierOf).toList());
        Set<String> spoken =
                listing.entries().stream().map(entry -> entry.text().tier()).collect(Collectors.toSet());
        grid.tiers().stream()
                .filter(tier -> !tier.points() && !spoken.contains(nameOf(tier)))
                .forEach(tier -> tier.intervals().stream()
                        .filter(label ->
                                !label.text().isBlank() && (label.start() >= source.seconds() || label.end() <= 0))
                        .findFirst()
                        .ifPresent(label -> source.findings()
                                .add(new Finding(
                                        Finding.Kind.UNUSED_TIMES,
                                        source.target().id(),
                                        Problem.of("finding.labelsOutside", tier.name(), source.seconds())
                                                .at(source.file(), label.line())))));
        return listing;
    }

    private static Tier tierOf(TextGrid.Tier tier) {
        return new Tier(
                nameOf(tier),
                "",
                nameOf(tier),
                tier.points(),
                tier.intervals().stream()
                        .map(label -> new TextGrid.Interval(
                                label.start(), label.end(), Trigraphs.decode(label.text()), label.line()))
                        .toList());
    }

    private static String nameOf(TextGrid.Tier tier) {
        return Trigraphs.decode(tier.name()).strip();
    }
}
