package org.phonarbor.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Problem;
import org.phonarbor.project.Project;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.ReadyAnalysis;
import org.phonarbor.project.settings.Setting;
import org.phonarbor.project.settings.Settings;
import picocli.CommandLine.Option;

/** The repeatable option {@code --set KEY=VALUE}, and {@code --analysis}, which stands for several. */
final class SettingOptions {
    @Option(names = "--set", paramLabel = "KEY=VALUE")
    private Map<String, String> assignments = new LinkedHashMap<>();

    @Option(names = "--analysis", paramLabel = "NAME", descriptionKey = "analysis")
    private @Nullable String analysis;

    /** Saves the assignments in a variant. With any, a variant that does not exist yet is created. */
    Project saveIn(Project main, String variant) {
        boolean isNew = !variant.isEmpty()
                && !main.variantNames().contains(variant)
                && (!assignments.isEmpty() || analysis != null);
        if (isNew) {
            return main.saveAs(variant, applyTo(main.settings(), main::textFor));
        }
        Project project = main.variant(variant);
        return project.save(applyTo(project.settings(), project::textFor));
    }

    Settings applyTo(Settings settings, Function<Path, String> pathText) {
        return assignedIn(withAnalysis(settings), pathText);
    }

    Settings withAnalysis(Settings settings) {
        return analysis == null ? settings : ReadyAnalysis.named(analysis).applyTo(settings);
    }

    /** A path on the command line starts at the working folder; {@code pathText} gives its form in the settings. */
    Settings assignedIn(Settings settings, Function<Path, String> pathText) {
        Settings changed = settings;
        List<Problem> problems = new ArrayList<>();
        for (Map.Entry<String, String> assignment : assignments.entrySet()) {
            try {
                Setting<?> setting = Keys.named(assignment.getKey().strip());
                changed = changed.withText(setting, assignment.getValue());
                String text = changed.text(setting);
                if (setting.isPath(text)) {
                    changed = changed.withText(setting, pathText.apply(existing(Path.of(text))));
                }
            } catch (InputException wrong) {
                problems.addAll(wrong.problems());
            }
        }
        InputException.throwIfAny(problems);
        return changed;
    }

    static Path existing(Path path) {
        if (!Files.exists(path)) {
            throw Problem.of("io.missing").in(path).toException();
        }
        return path.toAbsolutePath().normalize();
    }
}
