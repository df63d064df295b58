package org.phonarbor.project;

import java.nio.file.Path;
import java.util.Set;
import org.phonarbor.project.settings.Setting;

/**
 * A stage under particular settings and inputs. Equal keys have equal results, whichever run made them.
 *
 * @param covered the settings in the fingerprint
 */
record StageKey(Step step, String fingerprint, Set<Setting<?>> covered) {
    Stage stage() {
        return step.stage();
    }

    String name() {
        return stage().name();
    }

    /** Where the cache keeps its result. Only the features are kept there. */
    Path cacheFileIn(Project project) {
        return project.cache().resolve(fileName());
    }

    /** The name under which its result is stored. */
    String fileName() {
        return name() + "." + fingerprint;
    }
}
