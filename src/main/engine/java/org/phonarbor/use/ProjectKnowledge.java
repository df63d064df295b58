package org.phonarbor.use;

import java.lang.ref.SoftReference;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.apply.Known;
import org.phonarbor.audio.Audio;
import org.phonarbor.audio.AudioFile;
import org.phonarbor.cache.FeatureCache;
import org.phonarbor.corpus.Annotation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.correlation.FrameCorrelation;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.lexicon.Lexicon;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.SoftList;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedBoundaries;
import org.phonarbor.recipe.References;
import org.phonarbor.recipe.TrainingInputs;
import org.phonarbor.score.ReferenceLabels;
import org.phonarbor.settings.CorrelationSettings;
import org.phonarbor.settings.Keys;

/**
 * What a model's project has for some speech: the user's boundaries, the features that training left in the cache, and
 * the speakers' stored frame correlations.
 */
final class ProjectKnowledge implements Known, AutoCloseable {
    /** Opening checks the whole cache, which takes longer than analysing a smaller part of the speech. */
    private static final double MIN_SHARE = 0.05;

    /** The speakers' models of the last runs, so that opening or correcting an utterance does not adapt again. */
    private static final Map<String, SoftReference<TrainedModel>> ADAPTED = new ConcurrentHashMap<>();

    private static final int MAX_ADAPTED = 64;

    private final ReadyModel model;
    private final Optional<CorrectedBoundaries> corrected;
    private Set<Utterance> cached = Set.of();
    private @Nullable FeatureCache features;
    private @Nullable Analysis analysis;
    private Map.@Nullable Entry<Utterance, List<Audio>> heard;

    ProjectKnowledge(ReadyModel model) {
        this.model = model;
        corrected = model.setup().project().map(project -> new CorrectedBoundaries(project.folder()));
    }

    /** Opens the cached features, if enough of the wanted speech is the project's own. */
    void openFeaturesFor(List<Utterance> wanted, Progress progress) {
        if (model.settings().has(Keys.ALIGN_CORPUS) || model.setup().project().isEmpty()) {
            return;
        }
        Variant variant = model.setup().variant().orElseThrow();
        List<Utterance> usable = variant.inputs().usable();
        cached = new HashSet<>(usable);
        if (wanted.stream().filter(cached::contains).count() > MIN_SHARE * usable.size()) {
            Project project = variant.project();
            features = FeatureCache.find(project.featuresOf(variant.inputs()), usable, project.analysis(), progress)
                    .orElse(null);
            analysis = project.analysis();
        }
    }

    @Override
    public Optional<Features> featuresOf(Utterance utterance, Analysis wanted) {
        return features != null && wanted.equals(analysis) && cached.contains(utterance)
                ? Optional.of(Features.of(features.of(utterance.id())))
                : Optional.empty();
    }

    /** That in the project or, failing that, in its folder of corrected TextGrids. */
    @Override
    public Optional<Annotation> correctionOf(Utterance utterance) {
        Lexicon lexicon = model.trained().dictionary();
        return corrected
                .flatMap(stored -> stored.of(utterance, lexicon))
                .or(() -> referenceOf(utterance, References::inFolder)
                        .flatMap(reference -> reference.annotation(
                                lexicon.wordsOf(utterance.transcript().text()), utterance.seconds())));
    }

    /** Spares decoding a long recording again for an utterance whose sound is at hand. */
    void hear(Utterance utterance, Supplier<Audio> sound) {
        heard = Map.entry(utterance, new SoftList<>(1, first -> sound.get()));
    }

    @Override
    public Optional<Audio> soundOf(Utterance part) {
        if (heard == null
                || !part.recording().hasSound()
                || !part.recording().equals(heard.getKey().recording())) {
            return Optional.empty();
        }
        Utterance whole = heard.getKey();
        if (part.start() == whole.start() && part.end() == whole.end()) {
            return Optional.of(heard.getValue().get(0));
        }
        if (!AudioFile.isLong(part.recording().info()) || part.start() < whole.start() || part.end() > whole.end()) {
            return Optional.empty();
        }
        Audio sound = heard.getValue().get(0);
        LongUnaryOperator resampled =
                sample -> sample * sound.sampleRate() / part.recording().info().sampleRate();
        long first = resampled.applyAsLong(part.start()) - resampled.applyAsLong(whole.start());
        return Optional.of(sound.span(first, first + resampled.applyAsLong(part.end() - part.start())));
    }

    @Override
    public TrainedModel adaptedTo(String speaker, List<Utterance> speech, Supplier<TrainedModel> adapt) {
        StageSummary stage = model.stage();
        if (stage == null) {
            return adapt.get();
        }
        String key = ResultKeys.ofAdaptation(model, stage, speaker, speech);
        TrainedModel theirs =
                ADAPTED.getOrDefault(key, new SoftReference<>(null)).get();
        if (theirs == null) {
            theirs = adapt.get();
            if (ADAPTED.size() >= MAX_ADAPTED) {
                ADAPTED.clear();
            }
            ADAPTED.put(key, new SoftReference<>(theirs));
        }
        return theirs;
    }

    @Override
    public Optional<Constraint> correlationOf(String speaker, List<Utterance> scored) {
        return Correlations.storedFor(model, speaker, scored)
                .map(pairs -> new FrameCorrelation(pairs.sums(), CorrelationSettings.optionsOf(model.settings())));
    }

    /** Another corpus may use the same id, and the text may have been corrected since the references were read. */
    Optional<ReferenceLabels> referenceOf(
            Utterance utterance, BiFunction<References, String, Optional<ReferenceLabels>> kind) {
        Optional<TrainingInputs> inputs =
                model.settings().has(Keys.REFERENCE) ? model.setup().inputs() : Optional.empty();
        return inputs.flatMap(read -> kind.apply(read.references(), utterance.id()))
                .filter(reference -> {
                    Utterance own = inputs.orElseThrow().corpus().require(utterance.id());
                    return own.identity() == utterance.identity()
                            && own.end() == utterance.end()
                            && own.transcript()
                                    .text()
                                    .equals(utterance.transcript().text());
                });
    }

    /** Whether an alignment shows what the user has made of its utterance, and nothing that they have taken back. */
    boolean agreesWith(AlignedUtterance aligned) {
        return correctionOf(aligned.utterance()).map(Annotation::digest).orElse(0L) == aligned.correction();
    }

    @Override
    public void close() {
        if (features != null) {
            features.close();
        }
    }
}
