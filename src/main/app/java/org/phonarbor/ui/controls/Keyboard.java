package org.phonarbor.ui.controls;

import javafx.scene.input.KeyCombination;

/** Names keys as the manual does. */
public final class Keyboard {
    private Keyboard() {}

    /** JavaFX draws some keys as signs that few fonts have. */
    public static String nameOf(KeyCombination keys) {
        return keys.getName()
                .replace("Shortcut", System.getProperty("os.name").startsWith("Mac") ? "Cmd" : "Ctrl")
                .replace("Comma", ",")
                .replace("Period", ".")
                .replace("'", "");
    }
}
