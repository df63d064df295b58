package org.phonarbor.recipe;

import java.nio.file.Path;
import java.util.Set;
import org.phonarbor.project.Project;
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

    /** Where the cache keeps its result. Only the features are kept there. */
    public Path cacheFileIn(Project project) {
        return project.cache().resolve(fileName());
    }

    /** The name under which its result is stored. */
    public String fileName() {
        return name() + "." + fingerprint;
    }
}
