package org.phonarbor.ui.figure;

import java.awt.Shape;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import javafx.scene.canvas.Canvas;
import org.jfree.fx.FXGraphics2D;
import org.jfree.fx.FXHints;

/**
 * Draws on a canvas with the letters and the measures of Java 2D, as files have them. JavaFX's own text would lack
 * Japanese on Linux, where it falls back on TrueType fonts alone.
 */
final class OutlineGraphics extends FXGraphics2D {
    OutlineGraphics(Canvas canvas) {
        super(canvas.getGraphicsContext2D());
        setRenderingHint(FXHints.KEY_USE_FX_FONT_METRICS, false);
    }

    @Override
    public void drawString(String text, float x, float y) {
        if (!text.isEmpty()) {
            TextLayout letters = new TextLayout(text, getFont(), getFontRenderContext());
            fill(letters.getOutline(AffineTransform.getTranslateInstance(x, y)));
        }
    }

    /** JavaFX sends every shape through a mask, which is slow, unless the clip is a rectangle of whole pixels. */
    @Override
    public void clip(Shape area) {
        AffineTransform transform = getTransform();
        setTransform(new AffineTransform());
        super.clip(transform.createTransformedShape(area).getBounds());
        setTransform(transform);
    }
}
