package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Messages;
import org.phonarbor.project.ModelFiles;
import org.phonarbor.project.ModelImport;
import org.phonarbor.project.Project;
import org.phonarbor.project.Stage;
import org.phonarbor.project.settings.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code import}: copies a model from HTK or Julius into a project, new or not. */
@Command(name = "import", sortOptions = false)
final class ImportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "PROJECT", descriptionKey = "project")
    private Path folder;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "MODEL", descriptionKey = "files")
    private List<Path> files;

    @Option(names = "--hmmlist", paramLabel = "FILE")
    private @Nullable Path list;

    @Option(names = "--trees", paramLabel = "FILE")
    private @Nullable Path trees;

    @Option(names = "--stats", paramLabel = "FILE")
    private @Nullable Path stats;

    @Option(names = "--config", paramLabel = "HTK_CONFIG")
    private @Nullable Path config;

    @Option(names = "--corpus", paramLabel = "DIR")
    private @Nullable Path corpus;

    @Option(names = "--dictionary", paramLabel = "FILE")
    private @Nullable Path dictionary;

    @Option(names = "--variant", paramLabel = "NAME")
    private String variant = Stage.IMPORTED;

    @Mixin
    private CommonOptions common = new CommonOptions();

    ImportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Overrides flags = new Overrides(spec).path(Keys.CORPUS, corpus).path(Keys.DICTIONARY, dictionary);
        ModelFiles.Content content = new ModelFiles(files, list, trees, stats, config).read();
        Project project = Project.existsAt(folder)
                ? ModelImport.asVariant(content, Project.open(folder), variant, flags)
                : ModelImport.asNewProject(content, folder, flags);
        content.warnings().forEach(terminal::warn);
        if (common.json()) {
            terminal.printJson(Map.of(
                    "project",
                    project.folder().toString(),
                    "variant",
                    project.variantName(),
                    "warnings",
                    content.warnings()));
        } else {
            terminal.print(Messages.get(
                    project.variantName().isEmpty() ? "cli.imported" : "cli.importedVariant",
                    content.model().states().size(),
                    content.model().gaussianCount(),
                    project.folder(),
                    project.variantName()));
        }
        return Terminal.DONE;
    }
}
