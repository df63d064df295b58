package org.phonarbor.recipe;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.phonarbor.cache.FeatureCache;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.score.ReferenceLabels;
import org.phonarbor.train.Example;
import org.phonarbor.train.HeldSpan;
import org.phonarbor.train.Likelihood;

/** The usable utterances with their cached features. */
public record TrainingData(TrainingInputs inputs, FeatureCache features, boolean optionalEdges) {
    /** An utterance's frames as a model with these transforms sees them. */
    FrameSource framesOf(CheckedCorpus.Entry entry, FeatureTransforms transforms) {
        return transforms.over(features.of(entry.id()), entry.utterance().speaker());
    }

    /** A likelihood of transformed frames, as one of the frames before their square transforms. */
    public Likelihood withJacobian(Likelihood plain, List<CheckedCorpus.Entry> entries, AcousticModel model) {
        if (model.transforms().entries().isEmpty()) {
            return plain;
        }
        Map<String, Double> jacobians = new HashMap<>();
        double added = entries.stream()
                .filter(entry -> !plain.skipped().contains(entry.id()))
                .mapToDouble(entry -> features.of(entry.id()).frames()
                        * jacobians.computeIfAbsent(entry.utterance().speaker(), model.transforms()::logJacobian))
                .sum();
        return new Likelihood(plain.total() + added, plain.frames(), plain.skipped());
    }

    List<FrameSource> trainingFrames(FeatureTransforms transforms) {
        return inputs.training().stream()
                .map(entry -> framesOf(entry, transforms))
                .toList();
    }

    public List<Example> examples(
            StageModel start,
            List<CheckedCorpus.Entry> entries,
            References references,
            Analysis.Frames frames,
            Workers workers,
            Progress progress) {
        return workers.map(
                entries,
                entry -> {
                    List<String> labels = requireNonNull(start.labels().get(entry.id()));
                    List<Hmm> hmms = start.model().hmms().sequenceFor(labels);
                    FrameSource speech = framesOf(entry, start.model().transforms());
                    return new Example(
                            entry.id(),
                            speech,
                            hmms,
                            optionalEdges,
                            references
                                    .toLearnFrom(entry.id())
                                    .map(reference ->
                                            HeldSpan.of(knownOf(reference, labels, hmms, frames), speech.frames()))
                                    .orElse(List.of()));
                },
                progress.part(0, 0));
    }

    private List<HeldSpan.Known> knownOf(
            ReferenceLabels reference, List<String> labels, List<Hmm> hmms, Analysis.Frames frames) {
        List<String> spoken =
                labels.stream().filter(label -> !Phones.isDropped(label)).toList();
        List<ReferenceLabels.Label> paired = reference.pairedWith(spoken);
        return IntStream.range(0, hmms.size())
                .mapToObj(k -> {
                    // A pause of one state is the one that can be skipped.
                    boolean skippable = (optionalEdges && (k == 0 || k == hmms.size() - 1))
                            || (Phones.isPause(spoken.get(k)) && hmms.get(k).length() == 1);
                    return new HeldSpan.Known(
                            frames.placeOf(paired.get(k).start()),
                            frames.placeOf(paired.get(k).end()),
                            skippable ? 0 : hmms.get(k).length());
                })
                .toList();
    }
}
