package org.phonarbor.ui.signal;

import javafx.scene.Group;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Rectangle;
import org.phonarbor.figure.SignalLayout;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.study.Lane;
import org.phonarbor.ui.work.SoundPlayer;

/**
 * What moves over the lanes without a new drawing of them: the selection, the pointer, the play position and the fixed
 * boundaries.
 */
final class SignalOverlay extends Group {
    private static final double PIN_SIZE = 5;
    private static final int MAX_PINS = 300;

    private final SignalModel model;
    private final SignalEditor editor;
    private final SoundPlayer player;

    SignalOverlay(SignalModel model, SignalEditor editor, SoundPlayer player) {
        this.model = model;
        this.editor = editor;
        this.player = player;
        setManaged(false);
        setMouseTransparent(true);
    }

    /** @param pointer the time under the pointer, or NaN */
    void place(SignalLayout layout, int panels, double pointer) {
        getChildren().clear();
        for (int p = 0; p < panels; p++) {
            java.awt.Rectangle panel = layout.panel(p);
            model.timeline
                    .selected()
                    .ifPresent(part -> mark(panel, part, part.length() > 0 ? "signal-selection" : "signal-cursor"));
            mark(panel, new TimeSpan(pointer, pointer), "signal-pointer");
            double playing = p == editor.panel.get() ? player.positionProperty().get() : Double.NaN;
            mark(panel, new TimeSpan(playing, playing), "signal-cursor");
        }
        if (layout.lanes().contains(editor.tier.get())) {
            java.awt.Rectangle tier = layout.area(0, editor.tier.get());
            Rectangle bar = new Rectangle(tier.x - 6.0, tier.y, 3, tier.height);
            bar.getStyleClass().add("signal-pin");
            getChildren().add(bar);
        }
        if (layout.lanes().contains(Lane.PHONES)) {
            model.corrector.annotation().stream()
                    .flatMap(shown -> shown.fixed().stream())
                    .map(model.timeline.visible()::shareAt)
                    .filter(share -> share >= 0 && share <= 1)
                    .limit(MAX_PINS)
                    .forEach(share -> pin(layout.area(0, Lane.PHONES), share));
        }
    }

    private void pin(java.awt.Rectangle tier, double share) {
        double x = tier.x + share * tier.width;
        Polygon pin = new Polygon(
                x - PIN_SIZE, tier.getMaxY(), x + PIN_SIZE, tier.getMaxY(), x, tier.getMaxY() - 2 * PIN_SIZE);
        pin.getStyleClass().add("signal-pin");
        getChildren().add(pin);
    }

    private void mark(java.awt.Rectangle panel, TimeSpan part, String style) {
        double from = Math.max(0, model.timeline.visible().shareAt(part.start()));
        double to = Math.min(1, model.timeline.visible().shareAt(part.end()));
        if (from <= to) {
            double width = Math.max(1, Math.round((to - from) * panel.width));
            Rectangle shape = new Rectangle(Math.round(panel.x + from * panel.width), panel.y, width, panel.height);
            shape.getStyleClass().add(style);
            getChildren().add(shape);
        }
    }
}
