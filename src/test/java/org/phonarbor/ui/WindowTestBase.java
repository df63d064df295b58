package org.phonarbor.ui;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.ui.shared.Preferences;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;

/** Opens the real window on a headless screen. */
abstract class WindowTestBase extends ApplicationTest {
    @TempDir
    Path root;

    MainWindow window;

    @Override
    public void start(Stage stage) {
        Stage own = new Stage();
        window = new MainWindow(own, new Preferences(Path.of(System.getProperty("phonarbor.home"))));
        own.setX(0);
        own.setY(0);
        own.show();
    }

    void await(String what, BooleanSupplier condition) {
        try {
            WaitForAsyncUtils.waitFor(
                    60,
                    TimeUnit.SECONDS,
                    () -> WaitForAsyncUtils.asyncFx(condition::getAsBoolean).get());
        } catch (TimeoutException late) {
            throw new AssertionError("never happened: " + what, late);
        }
        WaitForAsyncUtils.waitForFxEvents();
    }

    void clickWhenEnabled(String query) {
        await(
                query + " enabled",
                () -> lookup(query)
                        .tryQuery()
                        .filter(node -> !node.isDisabled())
                        .isPresent());
        clickOn(query);
    }

    void enter(String query, String text) {
        await(query, () -> lookup(query).tryQuery().isPresent());
        interact(() -> lookup(query).queryAs(TextField.class).setText(text));
    }

    void submit(String query, String text) {
        clickOn(query);
        enter(query, text);
        type(KeyCode.ENTER);
    }

    void awaitText(String query, String part) {
        await(
                query + " says " + part,
                () -> lookup(query).queryAllAs(Labeled.class).stream()
                        .anyMatch(label -> label.getText().contains(part)));
    }

    void awaitIdle() {
        await("no job", () -> lookup("#job-status").tryQuery().isPresent());
    }
}
