package org.phonarbor.ui;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.scene.layout.Region;
import javafx.scene.transform.Scale;
import javafx.stage.Stage;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Appearance;

/**
 * Holds the window's content. In a presentation it fills the screen, and enlarges everything alike as far as the views
 * still fit.
 */
final class Projector extends Region {
    /** Every view fits this room once the sidebar, the menus and the settings are put away. */
    private static final double ROOM_WIDTH = 1024;

    private static final double ROOM_HEIGHT = 576;

    private final Region content;
    private final DoubleProperty enlargement;

    Projector(Region content) {
        this.content = content;
        enlargement = new SimpleDoubleProperty(1);
        Scale scale = new Scale();
        scale.xProperty().bind(enlargement);
        scale.yProperty().bind(enlargement);
        content.getTransforms().add(scale);
        getChildren().add(content);
        enlargement.subscribe(this::requestLayout);
    }

    /** The system ends full screen on Esc, and that ends the presentation. */
    void follow(Appearance appearance, Stage stage) {
        BooleanProperty presenting = appearance.presentingProperty();
        appearance.enlargementProperty().bind(enlargement);
        presenting.subscribe((was, on) -> {
            stage.setFullScreenExitHint(Messages.get("window.presentingHint"));
            stage.setFullScreen(on);
        });
        stage.fullScreenProperty().subscribe((was, full) -> {
            if (!full) {
                presenting.set(false);
            }
        });
        Ui.follow(() -> enlargement.set(presenting.get() ? fitting() : 1), presenting, layoutBoundsProperty());
    }

    private double fitting() {
        return Math.max(1, Math.min(getWidth() / ROOM_WIDTH, getHeight() / ROOM_HEIGHT));
    }

    @Override
    protected void layoutChildren() {
        content.resizeRelocate(0, 0, getWidth() / enlargement.get(), getHeight() / enlargement.get());
    }
}
