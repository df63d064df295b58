package org.phonarbor.plot;

import static java.util.Objects.requireNonNull;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.text.StyleContext;

/**
 * The bundled font, which has the phonetic alphabet. Letters that it lacks, such as Japanese ones, come from the
 * system.
 */
public final class Typeface {
    public static final String FAMILY = "Noto Sans";
    public static final List<URL> FILES = Stream.of("Regular", "Bold")
            .map(weight ->
                    requireNonNull(Typeface.class.getResource("/org/phonarbor/fonts/NotoSans-" + weight + ".ttf")))
            .toList();

    private Typeface() {}

    static Font of(int style, int size) {
        return Registered.FONTS.getFont(FAMILY, style, size);
    }

    /** Java 2D starts only when a figure is first drawn. */
    private static final class Registered {
        /** It is the only public way to a font that falls back on others. */
        static final StyleContext FONTS = new StyleContext();

        static {
            for (URL file : FILES) {
                try (InputStream in = file.openStream()) {
                    GraphicsEnvironment.getLocalGraphicsEnvironment()
                            .registerFont(Font.createFont(Font.TRUETYPE_FONT, in));
                } catch (IOException | FontFormatException noTemporaryFolder) {
                    System.getLogger(Typeface.class.getName())
                            .log(System.Logger.Level.WARNING, "Figures use the system's font.", noTemporaryFolder);
                }
            }
        }

        private Registered() {}
    }
}
