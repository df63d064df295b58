package org.phonarbor.use;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.phonarbor.cache.FeatureCache;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.feature.Analysis;
import org.phonarbor.feature.Features;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.StagePlan;

/** The features that training has left in the cache, which spare a project's own speech a second analysis. */
public final class OwnFeatures implements AutoCloseable {
    /** Opening checks the whole cache, which takes longer than analysing a smaller part of the speech. */
    private static final double MIN_SHARE = 0.05;

    private final @Nullable FeatureCache cache;
    private final Set<Utterance> utterances;
    private final @Nullable Analysis analysis;

    private OwnFeatures(@Nullable FeatureCache cache, Set<Utterance> utterances, @Nullable Analysis analysis) {
        this.cache = cache;
        this.utterances = utterances;
        this.analysis = analysis;
    }

    /** @param variant null for a model that belongs to no project */
    public static OwnFeatures open(@Nullable Variant variant, List<Utterance> wanted, Progress progress) {
        List<Utterance> usable = variant == null ? List.of() : variant.inputs().usable();
        Set<Utterance> own = new HashSet<>(usable);
        if (variant == null || wanted.stream().filter(own::contains).count() <= MIN_SHARE * own.size()) {
            return new OwnFeatures(null, own, null);
        }
        Project project = variant.project();
        Path file = new StagePlan(project, variant.inputs()).get(Stage.FEATURES).cacheFileIn(project);
        return new OwnFeatures(
                FeatureCache.find(file, usable, project.analysis(), progress).orElse(null), own, project.analysis());
    }

    /** An utterance's features before any transform, if the cache has them for this analysis. */
    public Optional<Features> of(Utterance utterance, Analysis wanted) {
        return cache != null && wanted.equals(analysis) && utterances.contains(utterance)
                ? Optional.of(Features.of(cache.of(utterance.id())))
                : Optional.empty();
    }

    @Override
    public void close() {
        if (cache != null) {
            cache.close();
        }
    }
}
