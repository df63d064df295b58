package org.phonarbor.project;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.corpus.CorpusForm;
import org.phonarbor.corpus.Finding;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.recipe.Stage;
import org.phonarbor.settings.Dependency;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;

/**
 * Says why a stage is stale although nothing was changed: it was trained by a version that misread some of the inputs.
 */
final class ReadAnew {
    private static final Set<String> FORMATS_READ_BEFORE = Set.of("text", "textgrid", "table", "kaldi", "sphinx");

    private ReadAnew() {}

    static Optional<Finding> of(Project project, ProjectInputs inputs) {
        if (inputs.checked().usable().isEmpty()
                || new StageStore(project)
                        .all().stream().noneMatch(stage -> new StageFolder(stage.folder()).predatesMarks())) {
            return Optional.empty();
        }
        // Only the first stale stage can be so by its inputs. The others follow from it.
        return StageStatus.of(project, inputs).stream()
                .filter(status -> status.stage().hasModel() && status.state() == StageStatus.State.STALE)
                .findFirst()
                .filter(status -> Set.of(Stage.Kind.FLAT, Stage.Kind.REALIGN)
                        .contains(status.stage().kind()))
                .map(status -> new StageFolder(requireNonNull(status.summary()).folder()))
                .filter(stage -> stage.predatesMarks()
                        && stage.damage().isEmpty()
                        && hasSameSettings(stage.settings(), project.settings()))
                .map(stage -> new Finding(
                        Finding.Kind.READ_ANEW,
                        project.name(),
                        Problem.of("finding.readAnew", String.join("; ", reasonsIn(inputs)))));
    }

    private static boolean hasSameSettings(Settings trained, Settings now) {
        return Stream.of(Dependency.FEATURES, Dependency.TRAINING)
                        .allMatch(part -> part.valuesIn(trained).equals(part.valuesIn(now)))
                && Stream.of(
                                Keys.SEX,
                                Keys.CHANNEL,
                                Keys.HELD_OUT,
                                Keys.HELD_OUT_SPEAKERS,
                                Keys.STABLE_HELD_OUT,
                                Keys.MAX_SECONDS,
                                Keys.KEEP_STRESS,
                                Keys.SPELLING,
                                Keys.DIGRAPHS,
                                Keys.READING,
                                Keys.SPEAKERS,
                                Keys.TIERS,
                                Keys.TRANSCRIPTS,
                                Keys.KEEP_CASE,
                                Keys.LETTERS)
                        .allMatch(setting -> trained.text(setting).equals(now.text(setting)));
    }

    private static List<String> reasonsIn(ProjectInputs inputs) {
        Set<Finding.Kind> kinds = inputs.findings().stream().map(Finding::kind).collect(Collectors.toSet());
        CorpusForm form = inputs.corpus().form();
        Map<String, Boolean> reasons = new LinkedHashMap<>();
        reasons.put("finding.readAnew.marks", kinds.contains(Finding.Kind.MARKS));
        reasons.put(
                "finding.readAnew.tiers",
                kinds.contains(Finding.Kind.UNUSED_TIER)
                        || form.tiers().stream().anyMatch(tier -> tier.name().matches("(?i).*words?")));
        reasons.put(
                "finding.readAnew.times",
                !FORMATS_READ_BEFORE.containsAll(form.formats().keySet())
                        || (form.formats().containsKey("table")
                                && inputs.usable().stream()
                                        .anyMatch(each -> each.end() - each.start()
                                                < each.recording().info().samples())));
        reasons.put("finding.readAnew.dictionary", kinds.contains(Finding.Kind.DICTIONARY_LINE));
        reasons.put("finding.readAnew.sound", kinds.contains(Finding.Kind.SOUND_FLAW));
        List<String> found = reasons.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(reason -> Messages.get(reason.getKey()))
                .toList();
        return found.isEmpty() ? List.of(Messages.get("finding.readAnew.words")) : found;
    }
}
