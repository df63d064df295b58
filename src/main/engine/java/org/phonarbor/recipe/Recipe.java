package org.phonarbor.recipe;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.phonarbor.message.Problem;
import org.phonarbor.project.settings.ModelSizes;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/**
 * The kinds of stage that a project can have.
 *
 * @param parts each gives its steps for some settings, after those of its parents
 */
public record Recipe(List<Function<Settings, List<Step>>> parts) {
    public static final Recipe STANDARD = new Recipe(List.of(
            settings -> List.of(new FeatureStep()),
            when(Recipe::isImported, new ImportStep(), RealignStep.OF_IMPORTED),
            when(Recipe::isFromFlat, new FlatStartStep(), new PauseStep(), RealignStep.OF_MONOPHONES),
            when(
                    Recipe::isFromFlat,
                    settings -> SplitStep.upTo(Stage.Series.MONOPHONES, settings.get(Keys.MONO_MIXTURES))),
            when(
                    Recipe::hasTriphones,
                    settings -> SplitStep.upTo(Stage.Series.MONOPHONES, settings.get(Keys.PTM_MIXTURES))),
            when(
                    Recipe::hasTriphones,
                    settings -> List.of(
                            new TriphoneStep(),
                            new TyingStep(
                                    settings.get(Keys.TARGET_STATES) > 0, TrainingOptions.choosesThreshold(settings)))),
            when(settings -> hasTriphones(settings) && settings.get(Keys.LDA), TransformStep.LDA, TransformStep.MLLT),
            when(Recipe::hasTriphones, Recipe::tiedSplits),
            when(Recipe::hasTriphones, SpeakerStep::in),
            when(Recipe::hasTriphones, PtmStep::in),
            when(Recipe::hasTriphones, HmNetStep::in),
            when(Recipe::isFromFlat, CodebookStep::in)));

    /** How to switch on each stage that is off by default. */
    private static final Map<String, UnaryOperator<Settings>> OPTIONAL = Map.of(
            Stage.PTM, settings -> settings.with(Keys.PTM_MIXTURES, ModelSizes.FULL.codebook()),
            Stage.DISCRETE, settings -> settings.with(Keys.DISCRETE, true),
            Stage.SEMI_CONTINUOUS, settings -> settings.with(Keys.SEMI_CONTINUOUS, true));

    public List<Step> stepsFor(Settings settings) {
        return parts.stream()
                .flatMap(part -> part.apply(settings).stream())
                .distinct()
                .toList();
    }

    public Step require(Settings settings, String name) {
        return find(settings, name)
                .orElseThrow(() -> Problem.of(
                                "stage.unknown",
                                name,
                                stepsFor(settings).stream()
                                        .map(step -> step.stage().name())
                                        .collect(Collectors.joining(", ")))
                        .toException());
    }

    /** The settings with an optional stage switched on, if it is off and their recipe can have it. */
    public Settings including(Settings settings, String name) {
        Settings changed = OPTIONAL.getOrDefault(name, UnaryOperator.identity()).apply(settings);
        return find(settings, name).isEmpty() && find(changed, name).isPresent() ? changed : settings;
    }

    private Optional<Step> find(Settings settings, String name) {
        return stepsFor(settings).stream()
                .filter(step -> step.stage().name().equals(name))
                .findFirst();
    }

    private static Function<Settings, List<Step>> when(Predicate<Settings> wanted, Step... steps) {
        return when(wanted, settings -> List.of(steps));
    }

    private static Function<Settings, List<Step>> when(
            Predicate<Settings> wanted, Function<Settings, List<Step>> part) {
        return settings -> wanted.test(settings) ? part.apply(settings) : List.of();
    }

    private static List<Step> tiedSplits(Settings settings) {
        return SplitStep.upTo(Stage.Series.TIED, settings.get(Keys.TIED_MIXTURES)).stream()
                .map(Step::stage)
                .<Step>map(stage -> new SplitStep(
                        settings.get(Keys.LDA) && stage.parent().equals(Stage.TIED)
                                ? new Stage(
                                        stage.name(),
                                        stage.kind(),
                                        stage.gaussians(),
                                        TransformStep.MLLT.stage().name())
                                : stage))
                .toList();
    }

    private static boolean isImported(Settings settings) {
        return !isFromFlat(settings);
    }

    private static boolean isFromFlat(Settings settings) {
        return settings.isDefault(Keys.IMPORTED);
    }

    private static boolean hasTriphones(Settings settings) {
        return isFromFlat(settings) && !TrainingOptions.hasWholeWords(settings);
    }
}
