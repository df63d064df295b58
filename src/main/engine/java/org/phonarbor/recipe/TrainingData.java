package org.phonarbor.recipe;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.phonarbor.cache.FeatureCache;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.decode.Aligner;
import org.phonarbor.decode.Alignment;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.feature.Features;
import org.phonarbor.feature.FrameSource;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.hmm.Hmm;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.score.ReferenceLabels;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;
import org.phonarbor.train.Example;
import org.phonarbor.train.HeldSpan;
import org.phonarbor.train.Likelihood;

/** The usable utterances with their cached features. */
public record TrainingData(TrainingInputs inputs, FeatureCache features, boolean optionalEdges) {
    /** An utterance's frames as a model with these transforms sees them. */
    FrameSource framesOf(CheckedCorpus.Entry entry, FeatureTransforms transforms) {
        return transforms.over(features.of(entry.id()), entry.utterance().speaker());
    }

    /** An utterance's frames, and the best path through them if there is one. */
    record Aligned(CheckedCorpus.Entry entry, Features speech, Optional<Alignment> path) {
        List<Alignment.PhoneSpan> phones() {
            return path.map(Alignment::phones).orElse(List.of());
        }
    }

    /** Aligns on all threads, with the pauses that training allows, and hands the results over in order. */
    void alignEach(
            List<CheckedCorpus.Entry> entries,
            AcousticModel model,
            Settings settings,
            Consumer<Aligned> sink,
            Workers workers,
            Progress progress) {
        Supplier<IntFunction<Aligned>> newWorker = () -> {
            Aligner aligner = TrainingOptions.aligner(settings, model, progress);
            return index -> {
                CheckedCorpus.Entry entry = entries.get(index);
                Features speech = Features.of(framesOf(entry, model.transforms()));
                return new Aligned(entry, speech, aligner.align(entry.words(), speech));
            };
        };
        workers.inOrder(entries.size(), newWorker, sink, progress);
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
        Function<CheckedCorpus.Entry, Example> exampleOf = entry -> {
            List<String> labels = requireNonNull(start.labels().get(entry.id()));
            List<Hmm> hmms = start.model().hmms().sequenceFor(labels);
            FrameSource speech = framesOf(entry, start.model().transforms());
            List<HeldSpan> held = references
                    .toLearnFrom(entry.id())
                    .map(reference -> HeldSpan.of(knownOf(reference, labels, hmms, frames), speech.frames()))
                    .orElse(List.of());
            return new Example(entry.id(), speech, hmms, optionalEdges, held);
        };
        return workers.map(entries, exampleOf, progress.part(0, 0));
    }

    private List<HeldSpan.Known> knownOf(
            ReferenceLabels reference, List<String> labels, List<Hmm> hmms, Analysis.Frames frames) {
        List<String> spoken =
                labels.stream().filter(label -> !Phones.isDropped(label)).toList();
        List<ReferenceLabels.Label> paired = reference.pairedWith(spoken);
        List<HeldSpan.Known> known = new ArrayList<>();
        for (int k = 0; k < hmms.size(); k++) {
            // A pause of one state is the one that can be skipped.
            int states = hmms.get(k).length();
            boolean skippable = (optionalEdges && (k == 0 || k == hmms.size() - 1))
                    || (Phones.isPause(spoken.get(k)) && states == 1);
            ReferenceLabels.Label label = paired.get(k);
            known.add(new HeldSpan.Known(
                    frames.placeOf(label.start()), frames.placeOf(label.end()), skippable ? 0 : states));
        }
        return known;
    }
}
