package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phonarbor.ui.controls.Dialogs;

class DialogKeysWindowTest extends WindowTestBase {
    @ParameterizedTest
    @CsvSource({"ENTER, 1", "ESCAPE, 0"})
    void aKeyClosesADialogOnceAndOnlyAfterItsOwnEvent(KeyCode key, int accepted) {
        AtomicInteger yeses = new AtomicInteger();
        TextField field = new TextField();
        interact(() -> new Dialogs(frame)
                .ask("Name?", new VBox(field), "Save", new SimpleBooleanProperty(false), yeses::incrementAndGet));
        await("the field's focus", () -> field.getScene().getFocusOwner() == field);
        Window dialog = field.getScene().getWindow();
        AtomicBoolean openAfterEvent = new AtomicBoolean();
        interact(() -> {
            for (int repeat = 0; repeat < 2; repeat++) {
                field.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", key, false, false, false, false));
            }
            openAfterEvent.set(dialog.isShowing());
        });
        await("the dialog to close", () -> !dialog.isShowing());
        assertThat(openAfterEvent).isTrue();
        assertThat(yeses).hasValue(accepted);
    }
}
