package org.phonarbor.ui.controls;

import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.stage.Window;
import javafx.stage.WindowEvent;

/**
 * Keeps a window at the size and place that it opens with. Under some X11 window managers JavaFX loses a race as the
 * window appears, and takes on GTK's default of 200 by 200, or the corner of the screen.
 */
public final class WindowSize {
    private static final int CHECKS = 8;
    private static final double MILLIS_BETWEEN_CHECKS = 60;

    /** A change of size up to this is the window manager adding or removing the border. */
    private static final double SLACK = 8;

    private WindowSize() {}

    public static void holdWhileOpening(Window window) {
        window.addEventHandler(WindowEvent.WINDOW_SHOWN, shown -> {
            double width = window.getWidth();
            double height = window.getHeight();
            double x = window.getX();
            double y = window.getY();
            Timeline checks = new Timeline(new KeyFrame(javafx.util.Duration.millis(MILLIS_BETWEEN_CHECKS), tick -> {
                if (window.getWidth() < width - SLACK || window.getHeight() < height - SLACK) {
                    window.setWidth(width);
                    window.setHeight(height);
                }
                if (y > 0 && window.getY() <= 0) {
                    window.setX(x);
                    window.setY(y);
                }
            }));
            checks.setCycleCount(CHECKS);
            checks.play();
        });
    }
}
