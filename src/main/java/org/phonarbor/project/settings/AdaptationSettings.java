package org.phonarbor.project.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.phonarbor.adapt.AdaptationOptions;
import org.phonarbor.adapt.Control;
import org.phonarbor.adapt.Method;
import org.phonarbor.message.Messages;

/** The settings of adaptation, as the algorithms take them. */
public final class AdaptationSettings {
    static final String NONE = "none";

    /** The best on AN4's held-out speakers; docs/results.md has the figures. */
    private static final List<Method> BEST = List.of(Method.CMLLR, Method.MLLR);

    private AdaptationSettings() {}

    /** The methods that a setting names, in turn; none for no adaptation. */
    public static List<Method> methodsOf(Settings settings, Setting<String> choice) {
        return parse(settings.get(choice));
    }

    public static AdaptationOptions optionsOf(Settings settings) {
        Control control = List.of(Control.values()).get(settings.get(Keys.CONTROL) - 1);
        return new AdaptationOptions(
                settings.get(Keys.TAU),
                settings.get(Keys.LAMBDA),
                settings.get(Keys.NEIGHBOURS),
                settings.isDefault(Keys.SMOOTHING) ? Double.NaN : Double.parseDouble(settings.get(Keys.SMOOTHING)),
                control,
                settings.isDefault(Keys.ALPHA) ? control.usualAlpha() : Double.parseDouble(settings.get(Keys.ALPHA)),
                settings.get(Keys.PASSES));
    }

    /**
     * The choices for a setting, with its default first: each method, and constrained MLLR before each method of the
     * means.
     */
    static List<String> choices(String first) {
        return Stream.of(
                        Stream.of(first, Keys.AUTOMATIC),
                        Arrays.stream(Method.values()).map(Messages::idOf),
                        Arrays.stream(Method.values())
                                .filter(method -> method != Method.CMLLR)
                                .map(method -> Messages.idOf(Method.CMLLR) + "+" + Messages.idOf(method)))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    private static List<Method> parse(String text) {
        return switch (text) {
            case NONE -> List.of();
            case Keys.AUTOMATIC -> BEST;
            default ->
                Arrays.stream(text.split("\\+", -1))
                        .map(name ->
                                Method.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')))
                        .toList();
        };
    }
}
