package org.phonarbor.ui.signal;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.phonarbor.message.Messages;

/** What the keys and the menu of the Signal view do. Where Praat has a key for the same, it is among the keys. */
public enum SignalCommand {
    PLAY("Space", "Tab"),
    LOOP("Shift+Space"),
    STOP("Esc"),
    ZOOM_IN("I", "Up", "Shortcut+I"),
    ZOOM_OUT("O", "Down", "Shortcut+O"),
    SHOW_ALL("A", "Shortcut+A"),
    SHOW_SELECTION("N", "Shortcut+N"),
    PAN_LEFT("Left"),
    PAN_RIGHT("Right"),
    PREVIOUS_INTERVAL("Alt+Left"),
    NEXT_INTERVAL("Alt+Right"),
    WORD_TIER("Alt+Up"),
    PHONE_TIER("Alt+Down"),
    PREVIOUS_BOUNDARY("Shift+B"),
    NEXT_BOUNDARY("B"),
    EARLIER("Comma"),
    LATER("Period"),
    PREVIOUS_UTTERANCE("Page Up"),
    NEXT_UTTERANCE("Page Down"),
    NEXT_DOUBTFUL("D"),
    ADD_BOUNDARY("Enter"),
    REMOVE_BOUNDARY("Alt+Backspace", "Delete"),
    FIX_BOUNDARY("F"),
    LABEL("L", "F2"),
    TEXT("T"),
    REALIGN("R"),
    ACCEPT("Y");

    @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
    private final List<KeyCombination> keys;

    SignalCommand(String... keys) {
        this.keys = Arrays.stream(keys).map(KeyCombination::keyCombination).toList();
    }

    static Optional<SignalCommand> of(KeyEvent event) {
        return Arrays.stream(values())
                .filter(command -> command.keys.stream().anyMatch(key -> key.match(event)))
                .findFirst();
    }

    /** The commands that change the utterance. */
    static Set<SignalCommand> edits() {
        return EnumSet.range(ADD_BOUNDARY, ACCEPT);
    }

    public String label() {
        return Messages.get(Messages.keyOf("signal.command", this));
    }

    public List<KeyCombination> keys() {
        return keys;
    }
}
