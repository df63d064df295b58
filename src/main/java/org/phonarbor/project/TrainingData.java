package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.cache.FeatureCache;
import org.phonarbor.train.Example;

/** The usable utterances with their cached features. */
record TrainingData(ProjectInputs inputs, FeatureCache features, boolean optionalEdges) {
    /** An utterance's frames as a model with these transforms sees them. */
    FrameSource framesOf(CheckedCorpus.Entry entry, FeatureTransforms transforms) {
        return transforms.over(features.of(entry.id()), entry.utterance().speaker());
    }

    List<FrameSource> trainingFrames(FeatureTransforms transforms) {
        return inputs.training().stream()
                .map(entry -> framesOf(entry, transforms))
                .toList();
    }

    List<Example> examples(StageModel start, List<CheckedCorpus.Entry> entries, Workers workers, Progress progress) {
        return workers.map(
                entries,
                entry -> new Example(
                        entry.id(),
                        framesOf(entry, start.model().transforms()),
                        start.model()
                                .hmms()
                                .sequenceFor(requireNonNull(start.labels().get(entry.id()))),
                        optionalEdges),
                progress.part(0, 0));
    }
}
