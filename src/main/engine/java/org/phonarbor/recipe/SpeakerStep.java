package org.phonarbor.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phonarbor.adapt.Adapter;
import org.phonarbor.adapt.Method;
import org.phonarbor.adapt.Spoken;
import org.phonarbor.corpus.CheckedCorpus;
import org.phonarbor.feature.FeatureTransform;
import org.phonarbor.feature.FeatureTransforms;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.AcousticModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.SoftList;
import org.phonarbor.progress.Workers;
import org.phonarbor.settings.AdaptationSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

/**
 * A round of speaker-adaptive training: each speaker's frames get the constrained MLLR transform that fits them to the
 * model, and the model then learns from the transformed frames. It need no longer cover the differences between
 * speakers.
 */
record SpeakerStep(Stage stage) implements Step {
    static List<Step> in(Settings settings) {
        int gaussians = settings.get(Keys.TIED_MIXTURES);
        String last = gaussians == 1 && settings.get(Keys.LDA)
                ? TransformStep.MLLT.stage().name()
                : Stage.Series.TIED.nameOf(gaussians);
        return IntStream.rangeClosed(1, settings.get(Keys.SPEAKER_ROUNDS))
                .<Step>mapToObj(round -> new SpeakerStep(new Stage(
                        "sat-" + round, Stage.Kind.SPEAKERS, gaussians, round == 1 ? last : "sat-" + (round - 1))))
                .toList();
    }

    @Override
    public double cost() {
        return 2 * Step.super.cost();
    }

    /**
     * Held-out speakers get transforms too, so that their likelihood can be followed. No use of the model takes those.
     */
    @Override
    public StageModel start(StepContext context, Progress progress) {
        AcousticModel model = context.parent().model();
        List<List<CheckedCorpus.Entry>> speakers = List.copyOf(context.inputs().checked().usable().stream()
                .collect(Collectors.groupingBy(entry -> entry.utterance().speaker(), TreeMap::new, Collectors.toList()))
                .values());
        List<FeatureTransforms.Entry> entries =
                new ArrayList<>(model.transforms().shared().entries());
        context.workers()
                .map(speakers, own -> transformOf(own, model, context, progress.part(0, 0)), progress)
                .forEach(found -> found.ifPresent(entries::add));
        return context.parent().changedTo(model.withTransforms(new FeatureTransforms(entries)));
    }

    private static Optional<FeatureTransforms.Entry> transformOf(
            List<CheckedCorpus.Entry> own, AcousticModel model, StepContext context, Progress progress) {
        String speaker = own.get(0).utterance().speaker();
        List<Spoken> speech = new SoftList<>(
                own.size(),
                index -> new Spoken(
                        Features.of(context.data().framesOf(own.get(index), model.transforms())),
                        own.get(index).words()));
        Optional<FeatureTransform> earlier = model.transforms().of(speaker);
        return new Adapter(
                        List.of(Method.CMLLR),
                        AdaptationSettings.optionsOf(Settings.BASELINE.with(Keys.PASSES, 1)),
                        new Workers(1))
                .adapt(model, speech, progress)
                .transform()
                .map(further -> earlier.map(further::after).orElse(further))
                .or(() -> earlier)
                .map(transform -> new FeatureTransforms.Entry(speaker, transform));
    }
}
