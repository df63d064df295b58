package org.phonarbor.edit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.phonarbor.lexicon.Word;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.ProjectInputs;
import org.phonarbor.project.corrections.AddedPronunciations;
import org.phonarbor.project.corrections.Fix;
import org.phonarbor.project.corrections.Reattachment;
import org.phonarbor.project.corrections.StoredFixes;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;

/** Makes and undoes a project's fixes. The user's own files are never changed. */
public final class Fixes {
    private Fixes() {}

    /** Those that are in force, the added words last. */
    public static List<StoredFixes.Entry> madeIn(Project project) {
        List<StoredFixes.Entry> made = new ArrayList<>(new StoredFixes(project.folder()).read());
        for (Word word : new AddedPronunciations(project.folder()).read()) {
            String phones = word.pronunciations().get(0).toString();
            made.add(new StoredFixes.Entry(new Fix(Fix.Kind.WORD, word.spelling(), phones), "", ""));
        }
        return made;
    }

    /** Returns the project as it is afterwards. A file that is found again brings along those that moved with it. */
    public static Project make(Project project, List<Fix> fixes) {
        Project changed = project;
        List<StoredFixes.Entry> plain = new ArrayList<>();
        for (Fix fix : fixes) {
            switch (fix.kind()) {
                case WORD -> new AddedPronunciations(project.folder()).add(fix.subject(), fix.value(), Set.of());
                case SETTING -> {
                    Setting<?> setting = Keys.named(fix.subject());
                    changed = relinkOthers(changed, set(changed, setting, fix.value()), setting);
                }
                case ATTACH -> reattachmentIn(changed).attach(fix.subject(), fix.value());
                case DISCARD -> reattachmentIn(changed).discard(fix.subject());
                default -> plain.add(new StoredFixes.Entry(fix, "", ""));
            }
        }
        if (!plain.isEmpty()) {
            new StoredFixes(project.folder()).add(plain);
        }
        return changed;
    }

    public static Project undo(Project project, StoredFixes.Entry made) {
        Fix fix = made.fix();
        if (fix.kind() == Fix.Kind.WORD) {
            new AddedPronunciations(project.folder()).remove(fix.subject(), fix.value());
            return project;
        }
        if (fix.kind() == Fix.Kind.SETTING
                && (made.variant().isEmpty() || project.variantNames().contains(made.variant()))) {
            Project owner = project.variant(made.variant());
            owner.save(owner.settings().withText(Keys.named(fix.subject()), made.before()));
        }
        new StoredFixes(project.folder()).remove(made);
        return reopened(project);
    }

    /** Changes the main settings, which every variant follows, unless this variant has a value of its own. */
    private static Project set(Project project, Setting<?> setting, String value) {
        Project main = project.variant("");
        Project owner = main.settings().text(setting).equals(project.settings().text(setting)) ? main : project;
        Settings changed = owner.settings().withText(setting, value);
        StoredFixes stored = new StoredFixes(project.folder());
        StoredFixes.Entry entry = new StoredFixes.Entry(
                Fix.of(setting, changed.text(setting)),
                owner.variantName(),
                owner.settings().text(setting));
        owner.save(changed);
        stored.add(List.of(new StoredFixes.Entry(
                entry.fix(), entry.variant(), stored.like(entry).orElse(entry).before())));
        return reopened(project);
    }

    private static Project relinkOthers(Project before, Project after, Setting<?> changed) {
        Path from = MovedPaths.missingIn(before).get(changed);
        Optional<Path> to = after.pathOf(changed);
        Project project = after;
        if (from != null && to.isPresent()) {
            for (Map.Entry<Setting<?>, Path> lost : MovedPaths.missingIn(after).entrySet()) {
                Optional<Path> found = MovedPaths.alongWith(from, to.get(), lost.getValue());
                project = found.isPresent() ? set(project, lost.getKey(), project.textFor(found.get())) : project;
            }
        }
        return project;
    }

    private static Project reopened(Project project) {
        return Project.open(project.folder()).variant(project.variantName());
    }

    private static Reattachment reattachmentIn(Project project) {
        return new Reattachment(
                project.folder(),
                ProjectInputs.read(project, Workers.allCores(), Progress.NONE).corpus());
    }
}
