package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phonarbor.exchange.ModelImport;
import org.phonarbor.message.Messages;
import org.phonarbor.model.ModelFiles;
import org.phonarbor.project.Project;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code import}: copies a model from HTK or Julius into a project, new or not. */
@Command(name = "import")
final class ImportCommand extends Subcommand {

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

    @Override
    public Integer call() {
        Overrides flags = overrides().path(Keys.CORPUS, corpus).path(Keys.DICTIONARY, dictionary);
        Optional<Project> existing = Project.existsAt(folder) ? Optional.of(Project.open(folder)) : Optional.empty();
        ModelFiles.Content content = ModelImport.read(
                new ModelFiles(files, list, trees, stats, config),
                corpus != null
                        ? corpus
                        : existing.flatMap(own -> own.pathOf(Keys.CORPUS)).orElse(null),
                dictionary != null
                        ? dictionary
                        : existing.flatMap(own -> own.pathOf(Keys.DICTIONARY)).orElse(null));
        Project project = existing.map(own -> ModelImport.asVariant(content, own, variant, flags))
                .orElseGet(() -> ModelImport.asNewProject(content, folder, flags));
        content.warnings().forEach(terminal::warn);
        if (json) {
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
                    content.model().hmms().states().size(),
                    content.model().hmms().gaussianCount(),
                    project.folder(),
                    project.variantName()));
        }
        return Terminal.DONE;
    }
}
