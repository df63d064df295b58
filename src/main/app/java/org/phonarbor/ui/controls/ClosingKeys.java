package org.phonarbor.ui.controls;

import static java.util.Objects.requireNonNullElse;

import javafx.application.Platform;
import javafx.event.Event;
import javafx.event.EventHandler;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/**
 * Delivers Enter and Escape to a dialog a moment late. JavaFX 21 on GTK can crash the process when a window closes
 * while a text field's key is still being handled, because it goes on to use the freed window.
 */
final class ClosingKeys implements EventHandler<KeyEvent> {
    private final Scene scene;
    private boolean delivering;

    private ClosingKeys(Scene scene) {
        this.scene = scene;
    }

    static void defer(Scene scene) {
        scene.addEventFilter(KeyEvent.KEY_PRESSED, new ClosingKeys(scene));
    }

    @Override
    public void handle(KeyEvent event) {
        if (!delivering && (event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.ESCAPE)) {
            KeyEvent copy = event.copyFor(scene, scene);
            event.consume();
            Platform.runLater(() -> deliver(copy));
        }
    }

    private void deliver(KeyEvent event) {
        // A key that repeats must not press the button of a dialog that it has closed.
        if (scene.getWindow().isShowing()) {
            delivering = true;
            try {
                Event.fireEvent(requireNonNullElse(scene.getFocusOwner(), scene), event);
            } finally {
                delivering = false;
            }
        }
    }
}
