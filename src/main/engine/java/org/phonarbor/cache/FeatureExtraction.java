package org.phonarbor.cache;

import java.util.ArrayList;
import java.util.List;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeaturePipeline;
import org.phonarbor.feature.Features;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;

/** Computes the features of a few utterances, in memory. */
public final class FeatureExtraction {
    private FeatureExtraction() {}

    public static List<Features> featuresOf(List<Utterance> utterances, Analysis analysis, Progress progress) {
        return featuresOf(utterances, new FeaturePipeline(analysis), progress);
    }

    /** The features as a model sees them. */
    public static List<Features> featuresOf(List<Utterance> utterances, FeaturePipeline pipeline, Progress progress) {
        List<Features> all = new ArrayList<>();
        FeatureRun.forEach(
                utterances, pipeline, (utterance, features) -> all.add(features), new Workers(1), progress.part(0, 0));
        return List.copyOf(all);
    }
}
