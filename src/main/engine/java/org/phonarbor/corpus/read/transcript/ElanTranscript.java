package org.phonarbor.corpus.read.transcript;

import java.util.ArrayList;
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
        List<Tier> tiers = new ArrayList<>();
        for (ElanFile.Tier tier : file.tiers()) {
            List<TextGrid.Interval> labels = tier.labels().stream()
                    .map(label -> label.retimed(time -> time + origin))
                    .toList();
            tiers.add(new Tier(
                    tier.name().strip(), tier.participant(), tier.root().strip(), tier.depth(), false, labels));
        }
        return SpeechTiers.listing(source, "elan", tiers);
    }
}
