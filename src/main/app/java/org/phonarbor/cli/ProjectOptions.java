package org.phonarbor.cli;

import java.nio.file.Path;
import org.phonarbor.message.InputException;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The first parameter of most commands, and the variant to use. */
final class ProjectOptions {
    @Parameters(index = "0", paramLabel = "PROJECT", descriptionKey = "project")
    private Path folder;

    @Option(names = "--variant", paramLabel = "NAME")
    private String variant = "";

    Project open() {
        return Project.open(folder).variant(variant);
    }

    /** Opens the project and saves the assignments in it. */
    Project openWith(SettingOptions assignments) {
        return assignments.saveIn(Project.open(folder), variant);
    }

    /** The variant with its inputs, which must be sound. */
    Variant read(Terminal terminal) {
        Variant read =
                Variant.read(open(), Workers.allCores(), terminal.progress().part(0, 0.3));
        InputException.throwIfAny(read.inputs().obstacles());
        return read;
    }
}
