package org.phonarbor.corpus.read.transcript;

import java.util.List;
import org.phonarbor.format.elan.ElanFile;
import org.phonarbor.format.praat.TextGrid;

/** An ELAN file, whose tiers may depend on one another, and whose time line may start within the recording. */
public record ElanTranscript() implements TranscriptReader {
    @Override
    public boolean recognises(String name) {
        return CorpusNames.extensionOf(name).equals("eaf");
    }

    @Override
    public List<String> linkedMedia(Source source) {
        return ElanFile.read(source.file(), source.encoding()).media().stream()
                .map(ElanFile.Medium::name)
                .toList();
    }

    @Override
    public Listing read(Source source) {
        ElanFile file = ElanFile.read(source.file(), source.encoding());
        double origin = file.originIn(source.target().recording().file());
        return SpeechTiers.listing(
                source,
                "elan",
                file.tiers().stream()
                        .map(tier -> new Tier(
                                tier.name().strip(),
                                tier.participant(),
                                tier.root().strip(),
                                false,
                                tier.labels().stream()
                                        .map(label -> new TextGrid.Interval(
                                                label.start() + origin,
                                                label.end() + origin,
                                                label.text(),
                                                label.line()))
                                        .toList()))
                        .toList());
    }
}
