package org.phonarbor.figure;

import static java.util.Objects.requireNonNull;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import org.phonarbor.study.Lane;

/** Where each lane of each panel lies. Panels stand side by side. */
public final class SignalLayout {
    static final int LEFT = 112;
    static final int RIGHT = 68;

    private static final int TOP = 26;
    private static final int BOTTOM = 36;
    private static final int GAP = 4;
    private static final int PANEL_GAP = 14;
    static final int TIER_HEIGHT = 22;
    private static final int ANNOTATION_TIER_HEIGHT = 30;
    private static final int LOWEST_LANE = 18;

    private final int panels;
    private final int panelWidth;
    private final Map<Lane, Double> heights;
    private final Map<Lane, Rectangle> rows = new EnumMap<>(Lane.class);

    /**
     * A point of the display.
     *
     * @param across from 0 at the left of the panel to 1 at its right
     * @param up from 0 at the bottom of the lane to 1 at its top
     */
    public record Spot(int panel, Lane lane, double across, double up) {}

    /** @param userTiers how many rows the lane of the user's tiers needs; with none, it is left out */
    SignalLayout(Dimension size, int panels, SignalStyle style, int userTiers) {
        this.panels = panels;
        heights = style.heights();
        Set<Lane> lanes = new TreeSet<>(style.lanes());
        lanes.removeIf(lane -> lane == Lane.TRANSCRIPT && userTiers == 0);
        int tierHeight = lanes.stream().anyMatch(Lane::isStream) ? TIER_HEIGHT : ANNOTATION_TIER_HEIGHT;
        panelWidth = Math.max(1, (size.width - LEFT - RIGHT - PANEL_GAP * (panels - 1)) / Math.max(1, panels));
        double weights = lanes.stream().mapToDouble(this::weightOf).sum();
        ToIntFunction<Lane> fixedHeight =
                lane -> lane == Lane.TRANSCRIPT ? userTiers * TIER_HEIGHT : lane.isTier() ? tierHeight : 0;
        double flexible = size.getHeight()
                - TOP
                - BOTTOM
                - GAP * lanes.size()
                - lanes.stream().mapToInt(fixedHeight).sum();
        int y = TOP;
        for (Lane lane : lanes) {
            int height = lane.isTier()
                    ? fixedHeight.applyAsInt(lane)
                    : (int) Math.max(2, flexible * weightOf(lane) / weights);
            rows.put(lane, new Rectangle(0, y, panelWidth, height));
            y += height + GAP;
        }
    }

    /** The lane whose lower edge lies at a height, if that edge can be dragged. */
    public Optional<Lane> edgeAt(double y) {
        return rows.keySet().stream()
                .filter(lane ->
                        below(lane).isPresent() && Math.abs(area(0, lane).getMaxY() + GAP / 2.0 - y) <= GAP)
                .findFirst();
    }

    /** The lanes' shares once a lane's lower edge lies at a height. Only the lane below it gives way. */
    public Map<Lane, Double> heightsWithEdge(Lane lane, double y) {
        Map<Lane, Double> changed = new HashMap<>(heights);
        below(lane).ifPresent(next -> {
            double both = area(0, lane).height + area(0, next).height;
            double least = Math.min(0.5, LOWEST_LANE / both);
            double share = Math.max(least, Math.min(1 - least, (y - area(0, lane).y) / both));
            changed.put(lane, share * (weightOf(lane) + weightOf(next)));
            changed.put(next, (1 - share) * (weightOf(lane) + weightOf(next)));
        });
        return changed;
    }

    private Optional<Lane> below(Lane lane) {
        return rows.keySet().stream()
                .filter(other -> other.compareTo(lane) > 0 && !other.isTier())
                .findFirst();
    }

    /** All the lanes of a panel together. */
    public Rectangle panel(int panel) {
        return rows.keySet().stream()
                .map(lane -> area(panel, lane))
                .reduce(Rectangle::union)
                .orElseGet(() -> new Rectangle(leftOf(panel), TOP, panelWidth, 0));
    }

    public Optional<Spot> spotAt(double x, double y) {
        for (int panel = 0; panel < panels; panel++) {
            for (Lane lane : rows.keySet()) {
                Rectangle area = area(panel, lane);
                if (x >= area.x && x <= area.getMaxX() && y >= area.y && y < area.getMaxY() + GAP) {
                    double up = Math.max(0, (area.getMaxY() - y) / area.height);
                    return Optional.of(new Spot(panel, lane, (x - area.x) / area.width, up));
                }
            }
        }
        return Optional.empty();
    }

    public Set<Lane> lanes() {
        return rows.keySet();
    }

    public Rectangle area(int panel, Lane lane) {
        Rectangle area = new Rectangle(requireNonNull(rows.get(lane)));
        area.x = leftOf(panel);
        return area;
    }

    private int leftOf(int panel) {
        return LEFT + panel * (panelWidth + PANEL_GAP);
    }

    private double weightOf(Lane lane) {
        return lane.isTier() ? 0 : heights.getOrDefault(lane, lane == Lane.SPECTROGRAM ? 2.4 : 1);
    }
}
