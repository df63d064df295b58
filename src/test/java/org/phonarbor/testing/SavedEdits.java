package org.phonarbor.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.phonarbor.format.praat.TextGrid;
import org.phonarbor.format.praat.TextGridReader;
import org.phonarbor.format.praat.TextGridWriter;
import org.phonarbor.io.TextFile;

/** Edits saved alignments as Praat and ELAN would. */
public final class SavedEdits {
    private SavedEdits() {}

    /** Moves a boundary on every tier that has it. */
    public static void move(Path file, double from, double to) {
        if (file.toString().endsWith(".eaf")) {
            String slot = "TIME_VALUE=\"" + Math.round(1000 * from) + "\"";
            assertThat(file).content().contains(slot);
            TestFiles.text(file, TextFile.read(file).replace(slot, "TIME_VALUE=\"" + Math.round(1000 * to) + "\""));
        } else {
            change(file, name -> true, each -> each.retimed(time -> Math.abs(time - from) < 1e-6 ? to : time));
        }
    }

    /** Changes the intervals of some tiers of a TextGrid. */
    public static void change(Path file, Predicate<String> tierName, UnaryOperator<TextGrid.Interval> change) {
        TextGrid grid = TextGridReader.read(file);
        List<TextGrid.Tier> tiers = new ArrayList<>(grid.tiers());
        tiers.replaceAll(tier -> tierName.test(tier.name())
                ? new TextGrid.Tier(
                        tier.name(),
                        tier.points(),
                        tier.start(),
                        tier.end(),
                        tier.intervals().stream().map(change).toList())
                : tier);
        TestFiles.text(file, TextGridWriter.toText(new TextGrid(grid.start(), grid.end(), tiers)));
    }
}
