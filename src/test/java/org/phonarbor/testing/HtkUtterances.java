package org.phonarbor.testing;

import java.util.List;
import org.phonarbor.feature.Features;
import org.phonarbor.format.htk.FeatureFile;
import org.phonarbor.format.htk.MlfFile;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.train.Example;

/** The 30 utterances on which HTK's reference steps were run, as its training read them. */
public final class HtkUtterances {
    private HtkUtterances() {}

    /** The stored 26 values, less the static energy. */
    public static Features features(String id) {
        Features stored =
                FeatureFile.read(ReferenceData.htk("data/mfc/" + id + ".mfc")).features();
        return Features.join(List.of(stored.columns(0, 12), stored.columns(13, 26)));
    }

    public static List<Example> examples(AcousticModel model, String labelFile) {
        return MlfFile.read(ReferenceData.htk("data/" + labelFile)).entrySet().stream()
                .map(entry -> new Example(
                        entry.getKey(),
                        features(entry.getKey()),
                        entry.getValue().stream().map(model.hmms()::get).toList()))
                .toList();
    }
}
