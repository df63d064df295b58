package org.phonarbor.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.phonarbor.project.Project;
import org.phonarbor.settings.ReadyAnalysis;
import org.phonarbor.settings.Settings;
import picocli.CommandLine.Option;

/** The repeatable option {@code --set KEY=VALUE}, and {@code --analysis}, which stands for several. */
final class SettingOptions {
    @Option(names = "--set", paramLabel = "KEY=VALUE")
    private Map<String, String> assignments = new LinkedHashMap<>();

    @Option(names = "--analysis", paramLabel = "NAME", descriptionKey = "analysis")
    private @Nullable String analysis;

    /** Saves the assignments in a variant. With any, a variant that does not exist yet is created. */
    Project saveIn(Project main, String variant) {
        if (assignments.isEmpty() && analysis == null) {
            return main.variant(variant);
        }
        if (!variant.isEmpty() && !main.variantNames().contains(variant)) {
            return Subcommand.edit(main, () -> main.saveAs(variant, applyTo(main.settings(), main::textFor)));
        }
        Project project = main.variant(variant);
        Settings changed = applyTo(project.settings(), project::textFor);
        return changed.equals(project.settings()) ? project : Subcommand.edit(main, () -> project.save(changed));
    }

    Settings applyTo(Settings settings, Function<Path, String> pathText) {
        return assignedIn(withAnalysis(settings), pathText);
    }

    Settings withAnalysis(Settings settings) {
        return analysis == null ? settings : ReadyAnalysis.named(analysis).applyTo(settings);
    }

    Settings assignedIn(Settings settings, Function<Path, String> pathText) {
        return settings.withAssigned(assignments, pathText);
    }
}
