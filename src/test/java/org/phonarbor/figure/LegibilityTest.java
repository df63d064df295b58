package org.phonarbor.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Dimension;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Pen;
import org.phonarbor.plot.Plot;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.plot.Typeface;
import org.phonarbor.study.Lane;

class LegibilityTest {
    @Test
    void pointsOfOneValueGetTicksThatDiffer() {
        Plot flat = new Plot(
                "",
                Plot.Across.linear("x"),
                "y",
                List.of(new Plot.Series("", 0, Plot.Style.DOTS, List.of(new Plot.Point(1, 200 / 7.0)))));
        assertThat(new PlotFigure(flat)
                        .chart(Palette.LIGHT)
                        .getXYPlot()
                        .getRangeAxis()
                        .getRange()
                        .getLength())
                .isGreaterThan(1);
    }

    @Test
    void sixteenGaussiansHaveSixteenColours() {
        assertThat(List.of(Palette.LIGHT, Palette.DARK))
                .allSatisfy(palette -> assertThat(IntStream.range(0, 16).mapToObj(palette::series))
                        .doesNotHaveDuplicates());
    }

    @Test
    void theBundledFontHasThePhoneticAlphabetAndFiguresUseIt() throws IOException, FontFormatException {
        String letters = IntStream.concat(IntStream.rangeClosed(0x250, 0x2ff), IntStream.rangeClosed(0x300, 0x361))
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining())
                + "æçðøħŋœβθχ";
        for (URL file : Typeface.FILES) {
            try (InputStream in = file.openStream()) {
                assertThat(Font.createFont(Font.TRUETYPE_FONT, in).canDisplayUpTo(letters))
                        .isEqualTo(-1);
            }
        }
        assertThat(List.of(Palette.SMALL, Pen.BOLD))
                .allMatch(font -> font.getFamily().equals(Typeface.FAMILY));
    }

    @Test
    void draggingALanesEdgeTakesRoomOnlyFromTheLaneBelow() {
        Dimension size = new Dimension(900, 600);
        SignalLayout before = new SignalLayout(size, 1, SignalStyle.DEFAULT, 0);
        double edge = before.area(0, Lane.SPECTROGRAM).getMaxY();
        assertThat(before.edgeAt(edge + 2)).contains(Lane.SPECTROGRAM);
        SignalLayout after = new SignalLayout(
                size, 1, SignalStyle.DEFAULT.withHeights(before.heightsWithEdge(Lane.SPECTROGRAM, edge + 20)), 0);
        assertThat(after.area(0, Lane.SPECTROGRAM).getMaxY()).isCloseTo(edge + 20, within(1.5));
        assertThat(after.area(0, Lane.MFCC).getY())
                .isCloseTo(before.area(0, Lane.MFCC).getY(), within(1.5));
    }
}
