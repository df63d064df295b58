package org.phonarbor.figure;

import java.awt.geom.Path2D;

/** Builds lines point by point. */
final class Curves {
    private Curves() {}

    static void extend(Path2D path, double x, double y) {
        if (path.getCurrentPoint() == null) {
            path.moveTo(x, y);
        } else {
            path.lineTo(x, y);
        }
    }
}
