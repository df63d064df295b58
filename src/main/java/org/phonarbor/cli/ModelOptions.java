package org.phonarbor.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.phonarbor.apply.ModelFiles;
import org.phonarbor.apply.ReadyModel;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The MODEL of a command: a project, an exported folder or a model file. */
final class ModelOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "MODEL", descriptionKey = "model")
    private Path path;

    @Option(names = "--stage", paramLabel = "STAGE", descriptionKey = "modelStage")
    private @Nullable String stage;

    @Option(names = "--variant", paramLabel = "NAME", descriptionKey = "modelVariant")
    private String variant = "";

    @Option(names = "--hmmlist", paramLabel = "FILE")
    private @Nullable Path list;

    @Option(names = "--config", paramLabel = "HTK_CONFIG")
    private @Nullable Path config;

    ReadyModel read(Workers workers, Progress progress) {
        boolean isProject = Project.existsAt(path);
        if (isProject ? list != null || config != null : stage != null || !variant.isEmpty()) {
            throw new ParameterException(spec.commandLine(), Messages.get("cli.modelOptions"));
        }
        return isProject
                ? ReadyModel.of(Variant.read(Project.open(path).variant(variant), workers, progress), stage)
                : new ModelFiles(path, list, config).read();
    }
}
