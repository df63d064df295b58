package org.phonarbor.settings;

import java.util.List;
import java.util.Optional;
import org.phonarbor.adapt.AdaptationOptions;
import org.phonarbor.adapt.Method;
import org.phonarbor.adapt.WarpOptions;
import org.phonarbor.correlation.CorrelationOptions;

/**
 * How a model is fitted to each speaker.
 *
 * @param methods the adaptation methods, in turn; none for no adaptation
 * @param automatic whether the program chose them, and so may leave out one that the speech does not allow
 * @param constrained whether the speaker's own frame correlation constrains the model
 */
public record SpeakerOptions(
        List<Method> methods,
        boolean automatic,
        boolean constrained,
        AdaptationOptions adaptation,
        WarpOptions warping,
        CorrelationOptions correlation) {
    public static SpeakerOptions forAdaptation(Settings settings) {
        return of(settings, Keys.METHOD, Keys.NONE);
    }

    public static SpeakerOptions forAlignment(Settings settings) {
        // A second pass moves the boundaries no further.
        boolean once = settings.is(Keys.ALIGN_ADAPT, Keys.AUTOMATIC) && settings.get(Keys.PASSES) == 0;
        return of(
                once ? settings.with(Keys.PASSES, 1) : settings,
                Keys.ALIGN_ADAPT,
                settings.get(Keys.ALIGN_CORRELATION));
    }

    public static SpeakerOptions forRecognition(Settings settings) {
        return of(settings, Keys.TEST_ADAPT, settings.get(Keys.TEST_CORRELATION));
    }

    /** Whether one speaker's result depends on that speaker's other utterances. */
    public boolean isPerSpeaker() {
        return !methods.isEmpty() || constrained;
    }

    /** The warp that the user has named among the methods, if any. */
    public Optional<Method> namedWarp() {
        return methods.stream().filter(method -> method.isWarp() && !automatic).findFirst();
    }

    private static SpeakerOptions of(Settings settings, Setting<String> methods, String correlation) {
        return new SpeakerOptions(
                AdaptationSettings.methodsOf(settings, methods),
                settings.get(methods).equals(Keys.AUTOMATIC),
                correlation.equals(CorrelationSettings.SPEAKER),
                AdaptationSettings.optionsOf(settings),
                AdaptationSettings.warpingOf(settings),
                CorrelationSettings.optionsOf(settings));
    }
}
