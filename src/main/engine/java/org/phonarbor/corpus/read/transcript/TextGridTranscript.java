package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Groups;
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
        List<Tier> tiers = grid.tiers().stream().map(TextGridTranscript::tierOf).toList();
        Listing listing = SpeechTiers.listing(source, "textgrid", tiers);
        Set<String> spoken =
                Groups.inOrder(listing.entries(), entry -> entry.text().tier()).keySet();
        for (Tier tier : tiers) {
            Optional<TextGrid.Interval> outside = tier.labelled().stream()
                    .filter(label -> label.start() >= source.seconds() || label.end() <= 0)
                    .findFirst();
            if (outside.isPresent() && !tier.points() && !spoken.contains(tier.name())) {
                Problem problem = Problem.of("finding.labelsOutside", tier.name(), source.seconds());
                int line = outside.get().line();
                source.report(Finding.Kind.UNUSED_TIMES, source.target().id(), line, problem);
            }
        }
        return listing;
    }

    private static Tier tierOf(TextGrid.Tier tier) {
        String name = Trigraphs.decode(tier.name()).strip();
        List<TextGrid.Interval> labels = new ArrayList<>(tier.intervals());
        labels.replaceAll(label -> label.withText(Trigraphs.decode(label.text())));
        return new Tier(name, "", name, 0, tier.points(), labels);
    }
}
