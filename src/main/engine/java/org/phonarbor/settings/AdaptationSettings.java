package org.phonarbor.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.phonarbor.adapt.AdaptationOptions;
import org.phonarbor.adapt.Control;
import org.phonarbor.adapt.Method;
import org.phonarbor.adapt.WarpOptions;
import org.phonarbor.message.Messages;

/** The settings of adaptation, as the algorithms take them. */
public final class AdaptationSettings {

    /** The best on AN4's unseen speakers; docs/results.md has the figures. */
    private static final List<Method> BEST = List.of(Method.VTLN_SEARCH, Method.CMLLR, Method.MLLR);

    /** It follows noise and echo better than MLLR of the means does, and needs no search over filter banks. */
    private static final List<Method> BEST_FOR_BOUNDARIES = List.of(Method.CMLLR);

    private AdaptationSettings() {}

    /** The methods that a setting names, in turn; none for no adaptation. */
    public static List<Method> methodsOf(Settings settings, Setting<String> choice) {
        return choice == Keys.ALIGN_ADAPT && settings.is(choice, Keys.AUTOMATIC)
                ? BEST_FOR_BOUNDARIES
                : parse(settings.get(choice));
    }

    public static AdaptationOptions optionsOf(Settings settings) {
        Control control = List.of(Control.values()).get(settings.get(Keys.CONTROL) - 1);
        return new AdaptationOptions(
                settings.get(Keys.TAU),
                settings.get(Keys.LAMBDA),
                settings.get(Keys.NEIGHBOURS),
                settings.get(Keys.SMOOTHING).orElse(Double.NaN),
                control,
                settings.get(Keys.ALPHA).orElse(control.usualAlpha()),
                settings.get(Keys.PASSES),
                settings.get(Keys.SMOOTHING_SCALE));
    }

    public static WarpOptions warpingOf(Settings settings) {
        return new WarpOptions(
                AnalysisSettings.analysisOf(settings),
                settings.get(Keys.WARP_CHANNELS),
                settings.get(Keys.WARP_VARIANCES),
                settings.get(Keys.SPEAKER_FACTOR).orElse(Double.NaN));
    }

    /** A chain of methods as a setting names it. */
    public static String textOf(List<Method> methods) {
        return methods.isEmpty()
                ? Keys.NONE
                : methods.stream().map(Messages::idOf).collect(Collectors.joining("+"));
    }

    /** It offers each method, and linear VTLN or constrained MLLR before the others, and takes any chain. */
    static Setting<String> declare(Declarations declarations, String key, String usual) {
        Stream<List<Method>> pairs = Stream.of(Method.CMLLR, Method.VTLN)
                .flatMap(first -> Arrays.stream(Method.values())
                        .filter(second -> second != first && !second.isWarp())
                        .map(second -> List.of(first, second)));
        Stream<String> chains = Stream.concat(Arrays.stream(Method.values()).map(List::of), pairs)
                .map(AdaptationSettings::textOf);
        List<String> offered = Stream.concat(Stream.of(usual, Keys.AUTOMATIC), chains)
                .distinct()
                .toList();
        return declarations.openChoice(
                key,
                offered,
                usual.equals(Keys.NONE) ? "adapt.chainsOrNone" : "adapt.chains",
                typed -> Optional.of(typed.toLowerCase(Locale.ROOT).replace(" ", ""))
                        .filter(text -> offered.contains(text) || isChain(text)),
                Setting.Scope.USE);
    }

    private static boolean isChain(String text) {
        List<String> names = List.of(text.split("\\+", -1));
        return names.stream().allMatch(name -> named(name).isPresent())
                && Set.copyOf(names).size() == names.size()
                && parse(text).stream().skip(1).noneMatch(Method::isWarp);
    }

    private static List<Method> parse(String text) {
        return switch (text) {
            case Keys.NONE -> List.of();
            case Keys.AUTOMATIC -> BEST;
            default ->
                Arrays.stream(text.split("\\+", -1))
                        .map(name -> named(name).orElseThrow())
                        .toList();
        };
    }

    private static Optional<Method> named(String name) {
        return Arrays.stream(Method.values())
                .filter(method -> Messages.idOf(method).equals(name))
                .findFirst();
    }
}
