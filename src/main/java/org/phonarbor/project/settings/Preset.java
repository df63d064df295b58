package org.phonarbor.project.settings;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** A starting point for a new project's settings. */
public enum Preset {
    /** Any language with a dictionary. */
    STANDARD;

    public static Preset named(String name) {
        return Arrays.stream(values())
                .filter(preset -> preset.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> Problem.of(
                                "project.unknownPreset",
                                name,
                                Arrays.stream(values()).map(Preset::toString).collect(Collectors.joining(", ")))
                        .toException());
    }

    public Settings settings() {
        return Settings.DEFAULTS;
    }

    @Override
    public String toString() {
        return Messages.idOf(this);
    }
}
