package org.phonarbor.message;

import java.text.MessageFormat;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.stream.Stream;

/** Looks up user-facing text. The key {@code audio.empty} lives in {@code resources/messages/audio.properties}. */
public final class Messages {
    private static final ResourceBundle.Control NO_LOCALE_FALLBACK =
            ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);

    private static volatile Language language = Language.EN;

    private Messages() {}

    public static Language language() {
        return language;
    }

    /** Sets the language of all later look-ups, throughout the process. */
    public static void speak(Language chosen) {
        language = chosen;
    }

    /** The text for a key, with its {@link MessageFormat} arguments filled in. Numbers look alike in every locale. */
    public static String get(String key, Object... arguments) {
        String pattern = bundleOf(key).getString(key);
        return arguments.length == 0 ? pattern : new MessageFormat(pattern, Locale.US).format(arguments);
    }

    public static boolean has(String key) {
        return bundleOf(key).containsKey(key);
    }

    /** The key of an enum constant: {@code HELD_OUT} under {@code corpus.role} is {@code corpus.role.held-out}. */
    public static String keyOf(String prefix, Enum<?> constant) {
        return prefix + "." + idOf(constant);
    }

    /** An enum constant as files, JSON and the command line spell it: {@code held-out}. */
    public static String idOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The constant that {@link #idOf} spells so. */
    public static <E extends Enum<E>> Optional<E> constantOf(Class<E> type, String id) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> idOf(constant).equals(id))
                .findFirst();
    }

    /** A length of time as a person would say it: seconds, minutes or hours. */
    public static String duration(double seconds) {
        if (seconds < 90) {
            return get(seconds < 10 ? "common.fewSeconds" : "common.seconds", seconds);
        }
        return seconds < 5400 ? get("common.minutes", seconds / 60) : get("common.hours", seconds / 3600);
    }

    /** The first few of some names, with commas between them. */
    public static String some(Collection<String> names) {
        int most = 8;
        return String.join(", ", names.stream().limit(most).toList()) + (names.size() > most ? ", …" : "");
    }

    private static ResourceBundle bundleOf(String key) {
        return ResourceBundle.getBundle(
                "org.phonarbor.messages." + key.substring(0, key.indexOf('.')), language.bundle(), NO_LOCALE_FALLBACK);
    }
}
