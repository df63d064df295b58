package org.phonarbor.plot;

import java.awt.image.BufferedImage;
import java.util.stream.IntStream;

/** Maps 0 to 1 onto colours. Each map is even in lightness, and readable with any kind of colour vision. */
public final class ColourMap {
    private static final int LEVELS = 256;

    /** Viridis, by van der Walt and Smith, at nine points. */
    public static final ColourMap SEQUENTIAL =
            new ColourMap(0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725);

    private static final ColourMap SIGNED_ON_LIGHT = new ColourMap(0x1b4f8f, 0x7fa9d4, 0xf7f7f7, 0xe3a061, 0x8f4100);
    private static final ColourMap SIGNED_ON_DARK = new ColourMap(0xa8d4ff, 0x3b76b0, 0x14181d, 0xa6621a, 0xffc78f);
    private static final ColourMap INK_ON_LIGHT = new ColourMap(0xffffff, 0x777777, 0x000000);
    private static final ColourMap INK_ON_DARK = new ColourMap(0x0d1117, 0x7d8085, 0xffffff);

    private final int[] colours = new int[LEVELS];

    private ColourMap(int... anchors) {
        for (int level = 0; level < LEVELS; level++) {
            double position = level * (anchors.length - 1.0) / (LEVELS - 1);
            int below = Math.min((int) position, anchors.length - 2);
            for (int shift = 0; shift <= 16; shift += 8) {
                int from = (anchors[below] >> shift) & 0xff;
                int to = (anchors[below + 1] >> shift) & 0xff;
                colours[level] |= (int) Math.round(from + (to - from) * (position - below)) << shift;
            }
        }
    }

    /** Blue below zero and orange above, with zero near the background. */
    public static ColourMap signed(Palette palette) {
        return palette.isDark() ? SIGNED_ON_DARK : SIGNED_ON_LIGHT;
    }

    /** From the background to full ink, as spectrograms are printed. */
    public static ColourMap ink(Palette palette) {
        return palette.isDark() ? INK_ON_DARK : INK_ON_LIGHT;
    }

    public int rgb(double share) {
        return 0xff000000 | colours[(int) Math.max(0, Math.min(LEVELS - 1, share * LEVELS))];
    }

    /** The scale as a column of pixels, with 1 at the top. */
    public BufferedImage bar(int height) {
        BufferedImage image = new BufferedImage(1, height, BufferedImage.TYPE_INT_RGB);
        IntStream.range(0, height).forEach(y -> image.setRGB(0, y, rgb(1 - (y + 0.5) / height)));
        return image;
    }
}
