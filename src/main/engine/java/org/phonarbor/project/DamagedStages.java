package org.phonarbor.project;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.phonarbor.message.Problem;
import org.phonarbor.progress.Progress;

/** The stages of a variant whose stored files are no longer as they were written. */
public final class DamagedStages {
    private DamagedStages() {}

    /** What is wrong with each, by stage. It reads all their files. */
    public static Map<String, Problem> in(Variant variant, Progress progress) {
        return among(variant.finished(), progress);
    }

    public static Map<String, Problem> among(List<StageSummary> stages, Progress progress) {
        Map<String, Problem> damaged = new LinkedHashMap<>();
        for (StageSummary stage : stages) {
            progress.checkCancelled();
            new StageFolder(stage.folder()).damage().ifPresent(problem -> damaged.put(stage.name(), problem));
        }
        return damaged;
    }

    /** Removes them, so that training builds them again. An imported model stays, since nothing could replace it. */
    public static void discard(Variant variant, Progress progress) {
        ProjectLock.holding(variant.project(), () -> {
            Set<String> stages = in(variant, progress).keySet();
            stages.stream()
                    .filter(stage -> !variant.project().stageNamed(stage).isImported())
                    .forEach(stage -> new StageStore(variant.project())
                            .discard(variant.require(stage).folder()));
            return stages;
        });
    }
}
