package org.phonarbor.project;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.cache.FeatureCache;
import org.phonarbor.message.Messages;
import org.phonarbor.recipe.Stage;
import org.phonarbor.recipe.StageKey;
import org.phonarbor.recipe.TrainingInputs;

/**
 * Where a stage stands.
 *
 * @param iterations those finished: of the result, of the stale result, or of the interrupted run
 * @param summary the stored result, if there is one, up to date or stale
 */
public record StageStatus(
        Stage stage,
        State state,
        List<Iteration> iterations,
        @Nullable StageSummary summary) {

    /** Whether a stage needs work. */
    public enum State {
        NOT_BUILT,
        INTERRUPTED,
        STALE,
        DONE;

        public String label() {
            return Messages.get(Messages.keyOf("stage.state", this));
        }
    }

    /** The status of every stage of a project. */
    public static List<StageStatus> of(Project project, TrainingInputs inputs) {
        StageStore store = new StageStore(project);
        return project.planFor(inputs).keys().stream()
                .map(key -> key.stage().hasModel() ? ofModel(project, store, key) : ofFeatures(project, key))
                .toList();
    }

    private static StageStatus ofFeatures(Project project, StageKey key) {
        State state = Files.isRegularFile(project.cache().folder().resolve(key.fileName()))
                ? State.DONE
                : FeatureCache.anyIn(project.cache().folder()) ? State.STALE : State.NOT_BUILT;
        return new StageStatus(key.stage(), state, List.of(), null);
    }

    private static StageStatus ofModel(Project project, StageStore store, StageKey key) {
        Optional<StageSummary> current = store.find(key);
        if (current.isPresent()) {
            return new StageStatus(key.stage(), State.DONE, current.get().iterations(), current.get());
        }
        Optional<StageSummary> stale = store.newestNamed(key.name());
        return Checkpoint.iterationsOf(project, key)
                .map(finished -> new StageStatus(key.stage(), State.INTERRUPTED, finished, stale.orElse(null)))
                .or(() ->
                        stale.map(summary -> new StageStatus(key.stage(), State.STALE, summary.iterations(), summary)))
                .orElseGet(() -> new StageStatus(key.stage(), State.NOT_BUILT, List.of(), null));
    }
}
