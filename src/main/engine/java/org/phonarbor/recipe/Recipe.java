package org.phonarbor.recipe;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.phonarbor.message.Problem;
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
            when(Recipe::hasTriphones, settings -> List.of(new TriphoneStep(), TyingStep.under(settings))),
            when(settings -> hasTriphones(settings) && settings.get(Keys.LDA), TransformStep.LDA, TransformStep.MLLT),
            when(Recipe::hasTriphones, Recipe::tiedSplits),
            when(Recipe::hasTriphones, SpeakerStep::in),
            when(Recipe::hasTriphones, PtmStep::in),
            when(Recipe::hasTriphones, HmNetStep::in),
            when(Recipe::isFromFlat, CodebookStep::in)));

    private static final Pattern DOUBLED = Pattern.compile("(mono|tied)-(2|4|8|16|32|64|128|256)");

    public List<Step> stepsFor(Settings settings) {
        return parts.stream()
                .flatMap(part -> part.apply(settings).stream())
                .distinct()
                .toList();
    }

    public Step require(Settings settings, String name) {
        Supplier<String> names = () ->
                stepsFor(settings).stream().map(step -> step.stage().name()).collect(Collectors.joining(", "));
        return find(settings, name)
                .orElseThrow(
                        () -> Problem.of("stage.unknown", name, names.get()).toException());
    }

    /**
     * The settings with a stage switched on, if they lack it and their recipe can have it.
     *
     * @param codebook the Gaussians that a PTM is to have
     */
    public Settings including(Settings settings, String name, IntSupplier codebook) {
        if (find(settings, name).isPresent()) {
            return settings;
        }
        Settings changed = switch (name) {
            case Stage.PTM -> settings.with(Keys.PTM_MIXTURES, codebook.getAsInt());
            case Stage.DISCRETE -> settings.with(Keys.DISCRETE, true);
            case Stage.SEMI_CONTINUOUS -> settings.with(Keys.SEMI_CONTINUOUS, true);
            default -> settings;
        };
        Matcher doubled = DOUBLED.matcher(name);
        if (doubled.matches()) {
            changed = settings.withText(
                    doubled.group(1).equals("mono") ? Keys.MONO_MIXTURES : Keys.TIED_MIXTURES, doubled.group(2));
        }
        return find(changed, name).isPresent() ? changed : settings;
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

    /** After LDA, the first doubling starts from the rotated features. */
    private static List<Step> tiedSplits(Settings settings) {
        List<Step> steps = SplitStep.upTo(Stage.Series.TIED, settings.get(Keys.TIED_MIXTURES));
        if (settings.get(Keys.LDA) && !steps.isEmpty()) {
            Stage first = steps.get(0).stage();
            steps.set(
                    0,
                    new SplitStep(new Stage(
                            first.name(),
                            first.kind(),
                            first.gaussians(),
                            TransformStep.MLLT.stage().name())));
        }
        return steps;
    }

    private static boolean isImported(Settings settings) {
        return !isFromFlat(settings);
    }

    private static boolean isFromFlat(Settings settings) {
        return !settings.has(Keys.IMPORTED);
    }

    private static boolean hasTriphones(Settings settings) {
        return isFromFlat(settings) && !TrainingOptions.hasWholeWords(settings);
    }
}
