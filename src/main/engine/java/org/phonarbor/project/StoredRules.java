package org.phonarbor.project;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.phonarbor.cache.Fingerprint;
import org.phonarbor.io.AtomicFile;
import org.phonarbor.lexicon.RuleFile;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.CorpusSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;

/**
 * The rules of one kind that a variant's settings name. A change is saved in the project, and the user's own file stays
 * as it is.
 */
public enum StoredRules {
    SPELLING(Keys.RULES),
    OPTIONAL(Keys.OPTIONAL_RULES);

    @SuppressWarnings("ImmutableEnumChecker") // A setting cannot be changed.
    private final Setting<String> setting;

    StoredRules(Setting<String> setting) {
        this.setting = setting;
    }

    public RuleFile read(Project project) {
        return project.pathOf(setting)
                .map(file -> CorpusSettings.rulesIn(file, project.settings()))
                .orElseGet(RuleFile::empty);
    }

    public Project save(Project project, RuleFile rules) {
        String variant = project.variantName().isEmpty()
                ? ""
                : "-" + new Fingerprint().add(project.variantName()).finish();
        Path file = project.folder()
                .resolve(Project.CORRECTIONS)
                .resolve(Messages.idOf(this) + "-rules" + variant + ".txt");
        AtomicFile.writeText(
                file, rules.lines().stream().map(line -> line + "\n").collect(Collectors.joining()));
        return project.save(project.settings().with(setting, project.textFor(file)));
    }
}
