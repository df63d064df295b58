package org.phonarbor.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;

/** The {@code models} folder: one folder per finished stage, named by the stage and its fingerprint. */
final class StageStore {
    private static final Pattern STAGE_FOLDER = Pattern.compile("([a-z0-9-]+)\\.[0-9a-f]{12}");
    private static final String DRAFT = ".draft";

    private final Path models;

    StageStore(Project project) {
        models = project.models();
    }

    StageFolder folderOf(StageKey key) {
        return new StageFolder(models.resolve(key.fileName()));
    }

    /** The stage's result. One whose summary cannot be read counts as not built, and is built again. */
    Optional<StageSummary> find(StageKey key) {
        return summaryAt(models.resolve(key.fileName()));
    }

    /** The latest result of a stage, under whatever settings. */
    Optional<StageSummary> newestNamed(String stage) {
        return foldersNamed(stage).stream()
                .sorted(Comparator.comparingLong(folder -> -folder.toFile().lastModified()))
                .flatMap(folder -> summaryAt(folder).stream())
                .findFirst();
    }

    /** Lets {@code writer} fill a draft folder, and then puts that in place in one step. */
    StageSummary save(StageKey key, Consumer<StageFolder> writer) {
        Path draft = models.resolve(DRAFT);
        Path target = models.resolve(key.fileName());
        Folders.discard(draft);
        try {
            writer.accept(new StageFolder(draft));
            Folders.discard(target);
            Folders.rename(draft, target);
        } finally {
            Folders.discard(draft);
        }
        return new StageFolder(target).summary();
    }

    /** Removes the results of a stage that its new result replaces: all but those with a name in {@code wanted}. */
    void discardReplaced(String stage, Set<String> wanted) {
        for (Path folder : foldersNamed(stage)) {
            if (!wanted.contains(Folders.nameOf(folder))) {
                // Renamed first, so that a kill cannot leave half a stage under a good name.
                Folders.rename(folder, models.resolve(DRAFT));
                Folders.discard(models.resolve(DRAFT));
            }
        }
    }

    private List<Path> foldersNamed(String stage) {
        return Folders.list(models).stream()
                .filter(folder -> {
                    Matcher name = STAGE_FOLDER.matcher(Folders.nameOf(folder));
                    return name.matches() && name.group(1).equals(stage);
                })
                .toList();
    }

    private static Optional<StageSummary> summaryAt(Path folder) {
        try {
            return Files.isDirectory(folder) ? Optional.of(new StageFolder(folder).summary()) : Optional.empty();
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }
}
