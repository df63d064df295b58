package org.phonarbor.figure;

import static java.util.Objects.requireNonNull;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phonarbor.study.Lane;

/** Where each lane of each panel lies. Panels stand side by side. */
public final class SignalLayout {
    static final int LEFT = 112;
    static final int RIGHT = 62;

    private static final int TOP = 26;
    private static final int BOTTOM = 36;
    private static final int GAP = 4;
    private static final int PANEL_GAP = 14;
    private static final int TIER_HEIGHT = 22;

    private final int panels;
    private final int panelWidth;
    private final Map<Lane, Rectangle> rows = new EnumMap<>(Lane.class);

    /**
     * A point of the display.
     *
     * @param across from 0 at the left of the panel to 1 at its right
     * @param up from 0 at the bottom of the lane to 1 at its top
     */
    public record Spot(int panel, Lane lane, double across, double up) {}

    public SignalLayout(Dimension size, int panels, Set<Lane> lanes) {
        this.panels = panels;
        panelWidth = Math.max(1, (size.width - LEFT - RIGHT - PANEL_GAP * (panels - 1)) / Math.max(1, panels));
        double weights = lanes.stream().mapToDouble(SignalLayout::weightOf).sum();
        double flexible = size.height
                - TOP
                - BOTTOM
                - lanes.stream()
                        .mapToInt(lane -> GAP + (lane.isTier() ? TIER_HEIGHT : 0))
                        .sum();
        int y = TOP;
        for (Lane lane : new TreeSet<>(lanes)) {
            int height = lane.isTier() ? TIER_HEIGHT : (int) Math.max(2, flexible * weightOf(lane) / weights);
            rows.put(lane, new Rectangle(0, y, panelWidth, height));
            y += height + GAP;
        }
    }

    /** All the lanes of a panel together. */
    public Rectangle panel(int panel) {
        return rows.keySet().stream()
                .map(lane -> area(panel, lane))
                .reduce(Rectangle::union)
                .orElseGet(() -> new Rectangle(leftOf(panel), TOP, panelWidth, 0));
    }

    public Optional<Spot> spotAt(double x, double y) {
        return IntStream.range(0, panels)
                .boxed()
                .flatMap(panel -> rows.keySet().stream().flatMap(lane -> {
                    Rectangle area = area(panel, lane);
                    boolean inside = x >= area.x && x <= area.getMaxX() && y >= area.y && y < area.getMaxY() + GAP;
                    return inside
                            ? Stream.of(new Spot(
                                    panel,
                                    lane,
                                    (x - area.x) / area.width,
                                    Math.max(0, (area.getMaxY() - y) / area.height)))
                            : Stream.empty();
                }))
                .findFirst();
    }

    Set<Lane> lanes() {
        return rows.keySet();
    }

    Rectangle area(int panel, Lane lane) {
        Rectangle area = new Rectangle(requireNonNull(rows.get(lane)));
        area.x = leftOf(panel);
        return area;
    }

    private int leftOf(int panel) {
        return LEFT + panel * (panelWidth + PANEL_GAP);
    }

    private static double weightOf(Lane lane) {
        return lane.isTier() ? 0 : lane == Lane.SPECTROGRAM ? 2.4 : 1;
    }
}
