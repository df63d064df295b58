package org.phonarbor.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.io.Folders;
import org.phonarbor.message.InputException;
import org.phonarbor.model.TrainedModel;
import org.phonarbor.recipe.StageKey;
import org.phonarbor.settings.Settings;

/** The {@code models} folder: one folder per finished stage, named by the stage and its fingerprint. */
public final class StageStore {
    private static final Pattern STAGE_FOLDER = Pattern.compile("([a-z0-9-]+)\\.[0-9a-f]{12}");
    private static final String DRAFT = ".draft";

    private final Path models;
    private final String variant;
    private final Settings settings;

    public StageStore(Project project) {
        variant = project.variantName();
        models = project.models();
        settings = project.settings();
    }

    public StageFolder folderOf(StageKey key) {
        return new StageFolder(models.resolve(key.fileName()));
    }

    /** The stage's result. One whose summary cannot be read counts as not built, and is built again. */
    public Optional<StageSummary> find(StageKey key) {
        return summaryAt(models.resolve(key.fileName()));
    }

    /** Every stored result, of any variant and any settings, the newest first. */
    List<StageSummary> all() {
        return resultsNamed(name -> true).toList();
    }

    /** The latest result of a stage that this variant built, under whatever settings. */
    Optional<StageSummary> newestNamed(String stage) {
        return resultsNamed(stage::equals)
                .filter(summary -> summary.builtBy().equals(variant))
                .findFirst();
    }

    /** Fills a draft folder, and then puts that in place. Its summary arrives last, or with the rest. */
    public StageSummary save(StageKey key, TrainedModel model, Map<String, String> records, StageSummary summary) {
        Path draft = freeDraft();
        Path target = models.resolve(key.fileName());
        try {
            new StageFolder(draft).write(model, records, summary, settings);
            Folders.discard(target);
            Folders.renameOrCopy(draft, target, StageFolder.SUMMARY);
        } finally {
            Folders.discard(draft);
        }
        return new StageFolder(target).summary();
    }

    /**
     * Removes the results that no variant uses now, of the stages that are {@code replaced}. Another variant's stale
     * result stays until that variant has its own replacement.
     */
    public void discardUnused(List<Variant> variants, Predicate<String> replaced) {
        // A variant whose inputs cannot be read just now has no true fingerprints, and must not lose its models.
        if (variants.stream().anyMatch(each -> !each.inputs().obstacles().isEmpty())) {
            return;
        }
        Set<String> inUse =
                variants.stream().flatMap(each -> each.fileNames().stream()).collect(Collectors.toSet());
        Set<String> others = variants.stream()
                .map(each -> each.project().variantName())
                .filter(name -> !name.equals(variant))
                .collect(Collectors.toSet());
        for (Path folder : Folders.list(models)) {
            boolean candidate =
                    STAGE_FOLDER.matcher(Folders.nameOf(folder)).matches() && !inUse.contains(Folders.nameOf(folder));
            if (candidate
                    && summaryAt(folder)
                            .filter(summary -> replaced.test(summary.name()) && !others.contains(summary.builtBy()))
                            .isPresent()) {
                try {
                    discard(folder);
                } catch (InputException stillHeld) {
                    // It is only in the way, and the next training removes it.
                }
            }
        }
    }

    /** A stage is renamed first, so that a kill cannot leave half of it under a good name. */
    void discard(Path folder) {
        Path draft = freeDraft();
        Folders.rename(folder, draft);
        Folders.discard(draft);
    }

    /** A draft whose files a virus scanner still holds cannot be emptied, and must not pass them on to the next. */
    private Path freeDraft() {
        Folders.list(models).stream()
                .filter(folder -> Folders.nameOf(folder).startsWith(DRAFT))
                .forEach(Folders::discard);
        return IntStream.iterate(0, n -> n + 1)
                .mapToObj(n -> models.resolve(n == 0 ? DRAFT : DRAFT + n))
                .filter(folder -> !Files.exists(folder))
                .findFirst()
                .orElseThrow();
    }

    private Stream<StageSummary> resultsNamed(Predicate<String> wanted) {
        return Folders.list(models).stream()
                .filter(folder -> {
                    Matcher name = STAGE_FOLDER.matcher(Folders.nameOf(folder));
                    return name.matches() && wanted.test(name.group(1));
                })
                .sorted(Comparator.comparingLong(folder -> -folder.toFile().lastModified()))
                .flatMap(folder -> summaryAt(folder).stream());
    }

    private static Optional<StageSummary> summaryAt(Path folder) {
        try {
            return Files.isDirectory(folder) ? Optional.of(new StageFolder(folder).summary()) : Optional.empty();
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }
}
