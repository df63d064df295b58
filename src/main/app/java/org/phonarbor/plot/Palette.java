package org.phonarbor.plot;

import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/**
 * The colours of figures. The series are from Okabe and Ito's and Tol's sets, which colour-blind readers can tell
 * apart.
 *
 * @param band a shade just off the background, for alternate stretches of an axis
 */
public record Palette(Color background, Color band, Color grid, Color text, Color muted, List<Color> series) {
    public static final Palette LIGHT = new Palette(
            Color.WHITE,
            new Color(0xf3f5f8),
            new Color(0xd8dee4),
            new Color(0x24292f),
            new Color(0x57606a),
            colours(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xb8860b, 0x56b4e9, 0x332288, 0x882255));
    public static final Palette DARK = new Palette(
            new Color(0x0d1117),
            new Color(0x171c24),
            new Color(0x30363d),
            new Color(0xc9d1d9),
            new Color(0x8b949e),
            colours(0x56b4e9, 0xe69f00, 0x2bc79a, 0xcc79a7, 0xf0e442, 0x8da0ff, 0xee6677, 0xdddddd));

    public static final Font SMALL = Typeface.of(Font.PLAIN, 11);
    public static final Font NORMAL = Typeface.of(Font.PLAIN, 12);

    boolean isDark() {
        return background.getGreen() < text.getGreen();
    }

    /** Each further round through the colours is paler, so that no two series look alike. */
    public Color series(int index) {
        int round = index / series.size();
        return faded(series.get(index % series.size()), 1 / (1 + 0.7 * round));
    }

    /** A colour mixed with the background; {@code strength} 1 leaves it as it is. */
    public Color faded(Color colour, double strength) {
        IntBinaryOperator mix = (front, back) -> (int) Math.round(back + (front - back) * strength);
        return new Color(
                mix.applyAsInt(colour.getRed(), background.getRed()),
                mix.applyAsInt(colour.getGreen(), background.getGreen()),
                mix.applyAsInt(colour.getBlue(), background.getBlue()));
    }

    private static List<Color> colours(int... codes) {
        return Arrays.stream(codes).mapToObj(Color::new).toList();
    }
}
