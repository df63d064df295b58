package org.phonarbor.recipe;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/** A stage's fingerprint in the making, with the settings that it covers. Stored stages are named by it. */
public final class StageFingerprint {
    private final Settings settings;
    private final Fingerprint digest = new Fingerprint();
    private final Set<Setting<?>> covered = new HashSet<>();
    private @Nullable String fixed;

    StageFingerprint(Settings settings, Stage stage, List<StageKey> parents) {
        this.settings = settings;
        digest.add(stage.name());
        if (parents.isEmpty()) {
            digest.add("");
        }
        for (StageKey parent : parents) {
            digest.add(parent.fingerprint());
            covered.addAll(parent.covered());
        }
    }

    /** Adds the values that are not at their baselines, so that a new setting makes no stored stage stale. */
    StageFingerprint addChanges(List<Setting<?>> deciding) {
        covered.addAll(deciding);
        digest.addAll(settings.changesIn(deciding));
        return this;
    }

    public StageFingerprint addValue(Setting<?> deciding) {
        covered.add(deciding);
        digest.add(settings.text(deciding));
        return this;
    }

    /** Takes a setting's value as the whole fingerprint, for a result that was made outside the project. */
    void takeFrom(Setting<String> setting) {
        fixed = settings.get(setting);
    }

    /** The settings that it covers so far. */
    Settings covered() {
        return settings.limitedTo(covered);
    }

    /** Where to add what the stage reads of the project's inputs. */
    Fingerprint inputs() {
        return digest;
    }

    StageKey finish(Step step) {
        return new StageKey(step, fixed == null ? digest.finish() : fixed, Set.copyOf(covered));
    }
}
