package org.phonarbor.ui;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.image.Image;
import org.jspecify.annotations.Nullable;
import org.phonarbor.io.UserFolder;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.ui.state.Preferences;

/** Opens the window. */
public final class Desktop {
    /** JavaFX warns about every start from the class path, which is how Phonarbor is meant to run. */
    private static final Logger TOOLKIT_LOG = Logger.getLogger("javafx");

    private Desktop() {}

    /** Shows the window until the user closes it. Returns false at once if there is no display. */
    public static boolean showUntilClosed(@Nullable Project project) {
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        return mayHaveDisplay() && startToolkit(() -> show(project, closed)) && closed.join();
    }

    private static void show(@Nullable Project project, CompletableFuture<Boolean> closed) {
        try {
            javafx.stage.Stage stage = new javafx.stage.Stage();
            Preferences preferences = new Preferences(UserFolder.path());
            Messages.speak(preferences.language());
            MainWindow window = new MainWindow(stage, preferences);
            WindowPlace.restore(stage, preferences);
            stage.setOnHiding(event -> WindowPlace.remember(stage, preferences));
            stage.getIcons().add(new Image("/org/phonarbor/icon.png"));
            Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> window.report(failure));
            stage.setOnHidden(event -> closed.complete(true));
            if (project != null) {
                window.reopen(project);
            }
            stage.show();
        } catch (RuntimeException | Error failure) {
            closed.completeExceptionally(failure);
        }
    }

    private static boolean mayHaveDisplay() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return system.contains("win")
                || system.contains("mac")
                || Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                        .map(System::getenv)
                        .anyMatch(value -> value != null && !value.isEmpty());
    }

    private static boolean startToolkit(Runnable whenReady) {
        // Java 2D only measures text and draws figures; it must not start a second window system.
        System.setProperty("java.awt.headless", "true");
        // When many parts change at once, JavaFX 21 loses some of its rectangles to repaint. It cannot lose the only
        // one.
        System.getProperties().putIfAbsent("prism.dirtyregioncount", "1");
        TOOLKIT_LOG.setLevel(Level.SEVERE);
        try {
            Platform.startup(whenReady);
            return true;
        } catch (RuntimeException | UnsatisfiedLinkError unavailable) {
            System.err.println(
                    Messages.get("window.noToolkit", requireNonNullElse(unavailable.getMessage(), unavailable)));
            return false;
        }
    }
}
