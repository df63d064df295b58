package org.phonarbor.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import org.phonarbor.io.DataTable;

/**
 * A picture that can be drawn anywhere, and the numbers behind it. Drawing changes nothing, so any thread may do it.
 */
public interface Figure {
    /** Draws into the rectangle from the origin to {@code size}, whose background is already filled. */
    void draw(Graphics2D g, Dimension size, Palette palette);

    DataTable data();

    /** The size in points at which it reads well on a page. */
    default Dimension preferredSize() {
        return new Dimension(860, 460);
    }
}
