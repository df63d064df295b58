package org.phonarbor.format.corpus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.phonarbor.corpus.Transcript;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TierNames;
import org.phonarbor.io.TextFile;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.message.Problem;

/** A Praat TextGrid, in which each tier is a speaker and each labelled interval an utterance. */
record TextGridTranscript() implements TranscriptReader {
    @Override
    public boolean recognises(String name) {
        return CorpusFiles.extensionOf(name).equals("textgrid");
    }

    @Override
    public Listing read(Source source) {
        TextGrid grid =
                TextGridReader.read(source.file(), source.corpus().options().encoding());
        List<TextGrid.Tier> tiers = grid.tiers().stream()
                .filter(tier -> !TierNames.isAlignmentOfAnother(tier, grid))
                .filter(tier -> !tier.points() && !labelled(tier).isEmpty())
                .toList();
        if (tiers.isEmpty()) {
            throw Problem.of("finding.emptyGrid").in(source.file()).toException();
        }
        // A grid with a word tier is an alignment of one utterance, and its other tiers are not speakers.
        Optional<TextGrid.Tier> words =
                tiers.stream().filter(tier -> tier.name().matches("(?i)words?")).findFirst();
        if (words.isPresent()) {
            String text = labelled(words.get()).stream()
                    .map(interval -> interval.text().strip())
                    .filter(label -> !Phones.isPause(label))
                    .collect(Collectors.joining(" "));
            return Listing.of(List.of(source.whole(text)));
        }
        return Listing.of(spans(source.whole(""), tiers));
    }

    private static List<Listing.Entry> spans(Listing.Entry whole, List<TextGrid.Tier> tiers) {
        boolean single = tiers.size() == 1 && labelled(tiers.get(0)).size() == 1;
        List<Listing.Entry> entries = new ArrayList<>();
        for (int t = 0; t < tiers.size(); t++) {
            TextGrid.Tier tier = tiers.get(t);
            String speaker = single || tier.name().isBlank()
                    ? whole.speaker()
                    : tier.name().strip();
            for (int i = 0; i < tier.intervals().size(); i++) {
                TextGrid.Interval interval = tier.intervals().get(i);
                if (interval.text().isBlank()) {
                    continue;
                }
                String id = single ? whole.id() : String.format(Locale.ROOT, "%s_%d_%04d", whole.id(), t + 1, i + 1);
                Transcript text = new Transcript(
                        String.join(" ", TextFile.fields(interval.text())),
                        whole.text().file(),
                        interval.line());
                entries.add(new Listing.Entry(id, whole.sound(), speaker, text, interval.start(), interval.end(), 0));
            }
        }
        return entries;
    }

    private static List<TextGrid.Interval> labelled(TextGrid.Tier tier) {
        return tier.intervals().stream()
                .filter(interval -> !interval.text().isBlank())
                .toList();
    }
}
