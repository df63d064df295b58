package org.phonarbor.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.phonarbor.ui.state.Preferences;
import org.testfx.api.FxRobot;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;

/** Opens the real window on a headless screen. */
abstract class WindowTestBase extends ApplicationTest {
    static {
        // A few steps make a drag, and a field needs no pause between keys. TestFX waits after each.
        System.setProperty("testfx.robot.move_max_count", "2");
        System.setProperty("testfx.robot.write_sleep", "0");
    }

    @TempDir
    Path root;

    MainWindow window;
    Stage frame;

    @Override
    public void start(Stage stage) {
        frame = new Stage();
        window = new MainWindow(frame, new Preferences(root.resolve("home")));
        frame.setX(0);
        frame.setY(0);
        frame.show();
    }

    /** Nothing may still write when the folder is deleted, or draw while the next test runs. */
    @AfterEach
    void close() {
        interact(() -> window.jobs().shutDown(frame::close));
        await("the window closed", () -> !frame.isShowing());
    }

    void await(String what, BooleanSupplier condition) {
        try {
            WaitForAsyncUtils.waitFor(
                    40,
                    TimeUnit.SECONDS,
                    () -> WaitForAsyncUtils.asyncFx(condition::getAsBoolean).get());
        } catch (TimeoutException late) {
            throw new AssertionError("never happened: " + what, late);
        }
        interact(() -> {});
    }

    /** Lays the windows out at once, where TestFX would sleep until a pulse has done so. */
    @Override
    public FxRobot interact(Runnable action) {
        interactNoWait(action);
        return interactNoWait(() -> List.copyOf(Window.getWindows()).forEach(shown -> {
            shown.getScene().getRoot().applyCss();
            shown.getScene().getRoot().layout();
        }));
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
        interact(() -> lookup(query).queryAs(TextInputControl.class).setText(text));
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

    String textOf(String query) {
        Node node = lookup(query).query();
        return node instanceof TextInputControl field ? field.getText() : ((Labeled) node).getText();
    }

    /** The point on the screen at shares of a node's width and height. */
    Point2D within(String query, double across, double down) {
        Node node = lookup(query).query();
        return node.localToScreen(
                across * node.getLayoutBounds().getWidth(),
                down * node.getLayoutBounds().getHeight());
    }

    void awaitIdle() {
        await("no job", () -> lookup("#job-status").tryQuery().isPresent());
    }
}
