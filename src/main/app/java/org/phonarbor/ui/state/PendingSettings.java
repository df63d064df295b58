package org.phonarbor.ui.state;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.phonarbor.message.InputException;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Settings;
import org.phonarbor.ui.work.Job;

/** The changes of settings that the project, as it was last read, does not hold yet. */
final class PendingSettings {
    private final Map<Job, Change> pending = new LinkedHashMap<>();

    private record Change(String variant, UnaryOperator<Settings> change) {}

    void add(Job saving, String variant, UnaryOperator<Settings> change) {
        pending.put(saving, new Change(variant, change));
    }

    /** The project was read again, so it holds all changes but those that are still being saved. */
    void keepRunning(List<Job> running) {
        pending.keySet().retainAll(running);
    }

    /** A failed change is dropped. A cancelled one was saved, and stays until the project is next read. */
    void dropFailed(List<Job> running) {
        pending.keySet().removeIf(job -> !job.isCancelled() && !running.contains(job));
    }

    Settings applyTo(Project project) {
        Settings shown = project.settings();
        for (Change each : pending.values()) {
            shown = each.variant.equals(project.variantName()) ? tried(each.change, shown) : shown;
        }
        return shown;
    }

    private static Settings tried(UnaryOperator<Settings> change, Settings before) {
        try {
            return change.apply(before);
        } catch (InputException reportedByItsJob) {
            return before;
        }
    }
}
