package org.phonarbor.project;

import java.nio.file.Path;
import java.util.List;
import org.phonarbor.message.Problem;

/** Takes a model out of its project, into a folder for other programs. */
public final class ModelExport {
    private ModelExport() {}

    /** What was written, and what the user should know about it. */
    public record Result(String stage, Path folder, List<String> files, List<String> warnings) {}

    /** Throws if writing into a folder could damage the project's stages. */
    public static void requireOutside(Project project, Path folder) {
        if (folder.toAbsolutePath().normalize().startsWith(project.models())) {
            throw Problem.of("stage.exportInside").in(folder).toException();
        }
    }
}
