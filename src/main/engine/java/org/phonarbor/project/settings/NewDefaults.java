package org.phonarbor.project.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.phonarbor.progress.Progress;
import org.phonarbor.project.Project;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/** Gives a project that has HTK's recipe a variant with the defaults, which place boundaries better. */
public final class NewDefaults {
    private static final String NAME = "defaults";

    private NewDefaults() {}

    /** Whether a project trains and aligns by HTK's recipe, as one did that was made with no preset up to format 6. */
    public static boolean wouldHelp(Project project) {
        Settings settings = project.settings();
        return project.variantName().isEmpty()
                && !settings.has(Keys.IMPORTED)
                && Stream.of(Keys.UNITS, Keys.PAUSES, Keys.START, Keys.BOUNDARIES, Keys.LDA)
                        .allMatch(setting -> settings.get(setting).equals(setting.baseline()));
    }

    /** The variant that has been made for it, if there is one. */
    public static Optional<String> variantOf(Project project) {
        return project.withVariants().stream()
                .filter(each -> each.settings().is(Keys.START, Keys.START.defaultValue())
                        && each.settings().is(Keys.BOUNDARIES, Keys.BOUNDARIES.defaultValue()))
                .map(Project::variantName)
                .filter(name -> name.startsWith(NAME))
                .findFirst();
    }

    /**
     * Saves the variant, or finds it. The project keeps its models, and the variant keeps what the user has changed.
     */
    public static Project save(Project project, Progress progress) {
        Settings standard = Preset.STANDARD.settings();
        Settings fresh = project.pathOf(Keys.CORPUS)
                .map(corpus -> NewProject.settingsFor(corpus, Preset.ALIGNMENT, progress))
                .orElse(Settings.DEFAULTS);
        Map<Setting<?>, String> better = new HashMap<>();
        for (Setting<?> setting : Keys.all()) {
            Object own = project.settings().get(setting);
            boolean untouched = own.equals(setting.baseline()) || own.equals(standard.get(setting));
            boolean automatic = setting.defaultValue().equals(Keys.AUTO);
            if (untouched && !automatic && !setting.defaultValue().equals(setting.baseline())) {
                better.put(setting, fresh.text(setting));
            }
        }
        Settings settings = project.settings().withTexts(better);
        return project.variantWith(settings).orElseGet(() -> project.saveAs(project.unusedVariantName(NAME), settings));
    }
}
