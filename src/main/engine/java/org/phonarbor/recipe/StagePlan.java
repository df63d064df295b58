package org.phonarbor.recipe;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.settings.Settings;

/**
 * A recipe's stages with their fingerprints. Each takes in its parents', so a change reaches only what depends on it.
 */
public final class StagePlan {
    private final Map<String, StageKey> keys = new LinkedHashMap<>();

    public StagePlan(Recipe recipe, Settings settings, TrainingInputs inputs) {
        for (Step step : recipe.stepsFor(settings)) {
            StageFingerprint print = new StageFingerprint(
                    settings,
                    step.stage(),
                    step.parents().stream().map(this::get).toList());
            step.fingerprint(print, inputs);
            keys.put(step.stage().name(), print.finish(step));
        }
    }

    public List<StageKey> keys() {
        return List.copyOf(keys.values());
    }

    public StageKey get(String name) {
        return requireNonNull(keys.get(name), name);
    }

    /** The stages in order, up to and including the named one; for one that stands aside, only those that it needs. */
    public List<StageKey> until(String name) {
        if (get(name).stage().isAside()) {
            return Stream.concat(until(get(name).stage().parent()).stream(), Stream.of(get(name)))
                    .toList();
        }
        return keys().subList(0, keys().indexOf(get(name)) + 1);
    }

    /** The stage that chose the labels that a stage was trained on, if any has. */
    public Optional<StageKey> labellerOf(StageKey key) {
        return key.step().choosesLabels()
                ? Optional.of(key)
                : key.step().parents().stream().findFirst().map(this::get).flatMap(this::labellerOf);
    }
}
