package org.phonarbor.ui;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.phonarbor.io.Decimals;
import org.phonarbor.io.TextFile;
import org.phonarbor.message.InputException;
import org.phonarbor.ui.state.Preferences;

/** Puts the window where it was when it was last closed. */
final class WindowPlace {
    private static final String BOUNDS = "window";
    private static final String MAXIMISED = "maximised";

    private WindowPlace() {}

    /** A place on a screen that is no longer there is passed over. */
    static void restore(Stage stage, Preferences preferences) {
        double[] bounds = TextFile.fields(preferences.get(BOUNDS)).stream()
                .flatMapToDouble(field -> Decimals.parse(field).stream())
                .toArray();
        if (bounds.length == 4 && bounds[2] >= stage.getMinWidth() && bounds[3] >= stage.getMinHeight()) {
            List<Screen> screens = Screen.getScreensForRectangle(bounds[0], bounds[1], bounds[2], bounds[3]);
            if (!screens.isEmpty()) {
                Rectangle2D screen = screens.get(0).getVisualBounds();
                stage.setWidth(Math.min(bounds[2], screen.getWidth()));
                stage.setHeight(Math.min(bounds[3], screen.getHeight()));
                stage.setX(Math.max(screen.getMinX(), Math.min(bounds[0], screen.getMaxX() - stage.getWidth())));
                stage.setY(Math.max(screen.getMinY(), Math.min(bounds[1], screen.getMaxY() - stage.getHeight())));
            }
        }
        stage.setMaximized(Boolean.parseBoolean(preferences.get(MAXIMISED)));
    }

    static void remember(Stage stage, Preferences preferences) {
        preferences.put(MAXIMISED, Boolean.toString(stage.isMaximized()));
        if (!stage.isMaximized() && !stage.isFullScreen()) {
            preferences.put(
                    BOUNDS,
                    DoubleStream.of(stage.getX(), stage.getY(), stage.getWidth(), stage.getHeight())
                            .mapToObj(value -> Decimals.fixed(value, 0))
                            .collect(Collectors.joining(" ")));
        }
        try {
            preferences.save();
        } catch (InputException readOnly) {
            System.err.println(readOnly.getMessage());
        }
    }
}
