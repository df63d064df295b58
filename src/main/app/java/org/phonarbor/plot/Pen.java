package org.phonarbor.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.phonarbor.io.Decimals;

/** Draws text and lines for the figures that are not charts. */
public record Pen(Graphics2D g, Palette palette) {
    public static final Font BOLD = Typeface.of(Font.BOLD, 12);

    private static final float MIN_FONT = 8.5f;

    /**
     * Text whose middle is at height {@code y}; {@code anchor} is 0 to start at {@code x}, 0.5 to centre, 1 to end
     * there.
     */
    public void text(String text, double x, double y, double anchor, Font font, Color colour) {
        g.setFont(font);
        g.setColor(colour);
        g.drawString(text, (float) (x - anchor * widthOf(text, font)), (float) (y + 0.36 * font.getSize2D()));
    }

    /** An axis's name, or other plain text. */
    public void label(String text, double x, double y, double anchor) {
        text(text, x, y, anchor, Palette.NORMAL, palette.text());
    }

    /** Small grey text, as beside a tick. */
    public void note(String text, double x, double y, double anchor) {
        text(text, x, y, anchor, Palette.SMALL, palette.muted());
    }

    /** Text that reads upwards. */
    public void upright(String text, double x, double y, double anchor, Font font, Color colour) {
        AffineTransform level = g.getTransform();
        g.rotate(-Math.PI / 2, x, y);
        text(text, x, y, anchor, font, colour);
        g.setTransform(level);
    }

    /** Centred text that shrinks, and then is cut, to fit a width. */
    public void fitted(String text, double x, double y, double width, Font font, Color colour) {
        double natural = widthOf(text, font);
        Font fitting = natural <= width
                ? font
                : font.deriveFont((float) Math.max(MIN_FONT, font.getSize2D() * width / natural - 0.05));
        text(shortened(text, width, fitting), x, y, 0.5, fitting, colour);
    }

    /** As much of a text as fits a width, and at least its first letter. */
    public String shortened(String text, double width, Font font) {
        String shown = text;
        // No letter is narrower than a pixel.
        for (int kept = (int) Math.min(text.length() - 1.0, Math.max(1, width));
                kept > 0 && widthOf(shown, font) > width;
                kept--) {
            shown = text.substring(0, kept) + "…";
        }
        return shown;
    }

    public double widthOf(String text, Font font) {
        return font.getStringBounds(text, g.getFontRenderContext()).getWidth();
    }

    public void line(double x1, double y1, double x2, double y2, Color colour) {
        stroke(new Line2D.Double(x1, y1, x2, y2), colour, 1);
    }

    public void stroke(Shape shape, Color colour, double width) {
        g.setColor(colour);
        g.setStroke(new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        g.draw(shape);
    }

    public void fill(Shape shape, Color colour) {
        g.setColor(colour);
        g.fill(shape);
    }

    /** Stretches an image of cells over a rectangle. */
    public void image(BufferedImage cells, Rectangle2D area, boolean smooth) {
        g.setRenderingHint(
                RenderingHints.KEY_INTERPOLATION,
                smooth
                        ? RenderingHints.VALUE_INTERPOLATION_BILINEAR
                        : RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
        g.drawImage(cells, (int) area.getX(), (int) area.getY(), (int) area.getWidth(), (int) area.getHeight(), null);
    }

    public static Shape circle(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    public static Shape rounded(Rectangle2D box) {
        return new RoundRectangle2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight(), 10, 10);
    }

    /** Adds a point to a line, which may be empty so far. */
    public static void extend(Path2D path, double x, double y) {
        if (path.getCurrentPoint() == null) {
            path.moveTo(x, y);
        } else {
            path.lineTo(x, y);
        }
    }

    /** A number to three or four digits, as a label. */
    public static String brief(double value) {
        return Math.abs(value) >= 100
                ? String.format(Locale.US, "%,.0f", value)
                : Decimals.plain(Decimals.rounded(value, 3));
    }

    /** A step of 1, 2 or 5 times a power of ten, at least {@code min}. */
    public static double roundStep(double min) {
        double power = Math.pow(10, Math.floor(Math.log10(min)));
        DoubleStream steps = DoubleStream.of(1, 2, 5, 10).map(factor -> factor * power);
        return steps.filter(step -> step >= min).findFirst().orElse(10 * power);
    }
}
