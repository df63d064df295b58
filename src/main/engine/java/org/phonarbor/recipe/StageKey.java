package org.phonarbor.recipe;

import java.util.Set;
import org.phonarbor.settings.Setting;

/**
 * A stage under particular settings and inputs. Equal keys have equal results, whichever run made them.
 *
 * @param covered the settings in the fingerprint
 */
public record StageKey(Step step, String fingerprint, Set<Setting<?>> covered) {
    public Stage stage() {
        return step.stage();
    }

    public String name() {
        return stage().name();
    }

    /** The name under which its result is stored. */
    public String fileName() {
        return name() + "." + fingerprint;
    }
}
