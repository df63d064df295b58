package org.phonarbor.use;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.apply.Known;
import org.phonarbor.cache.FeatureCache;
import org.phonarbor.corpus.Segment;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.correlation.FrameCorrelation;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.hmm.Constraint;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.corrections.CorrectedBoundaries;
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

    private final ReadyModel model;
    private final Optional<CorrectedBoundaries> corrected;
    private Set<Utterance> cached = Set.of();
    private @Nullable FeatureCache features;
    private @Nullable Analysis analysis;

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

    /** Those in the project or, failing that, in its folder of corrected TextGrids. */
    @Override
    public Optional<Segmentation> boundariesOf(Utterance utterance, List<Word> words) {
        return corrected
                .flatMap(stored -> stored.of(utterance, words))
                .or(() -> referenceOf(utterance).flatMap(reference -> reference.complete(words, utterance.seconds())));
    }

    @Override
    public Optional<Segmentation> earlierBoundariesOf(Utterance utterance) {
        return corrected.flatMap(stored -> stored.ofAnyText(utterance));
    }

    @Override
    public Optional<Constraint> correlationOf(String speaker, List<Utterance> scored) {
        return Correlations.storedFor(model, speaker, scored)
                .map(pairs -> new FrameCorrelation(pairs.sums(), CorrelationSettings.optionsOf(model.settings())));
    }

    /** Another corpus may use the same id, and the text may have been corrected since the references were read. */
    Optional<ReferenceLabels> referenceOf(Utterance utterance) {
        Optional<TrainingInputs> inputs =
                model.settings().has(Keys.REFERENCE) ? model.setup().inputs() : Optional.empty();
        return inputs.flatMap(read -> read.references().of(utterance.id())).filter(reference -> {
            Utterance own = inputs.orElseThrow().corpus().require(utterance.id());
            return own.identity() == utterance.identity()
                    && own.end() == utterance.end()
                    && own.transcript().text().equals(utterance.transcript().text());
        });
    }

    /** Whether an alignment shows what the user has made of its utterance, and nothing that they have taken back. */
    boolean agreesWith(AlignedUtterance aligned) {
        boolean shownAsCorrected = aligned.flags().contains(AlignedUtterance.Flag.CORRECTED);
        Utterance utterance = aligned.utterance();
        if (!shownAsCorrected
                && corrected.filter(stored -> stored.has(utterance)).isEmpty()) {
            return true;
        }
        Function<Segmentation, List<Segment>> labels = all -> all.phones().stream()
                .map(phone -> new Segment(phone.start(), phone.end(), phone.text()))
                .toList();
        return boundariesOf(
                        utterance,
                        model.trained()
                                .dictionary()
                                .wordsOf(utterance.transcript().text()))
                .map(labels)
                .equals(aligned.aligned().filter(any -> shownAsCorrected).map(labels));
    }

    @Override
    public void close() {
        if (features != null) {
            features.close();
        }
    }
}
