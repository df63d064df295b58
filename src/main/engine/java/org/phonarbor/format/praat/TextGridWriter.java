package org.phonarbor.format.praat;

import org.phonarbor.io.Decimals;

/** Writes a TextGrid in Praat's long text form, as UTF-8. Times read back exactly. */
public final class TextGridWriter {
    private final StringBuilder text = new StringBuilder();

    private TextGridWriter() {}

    public static String toText(TextGrid grid) {
        TextGridWriter out = new TextGridWriter();
        out.line(0, "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n");
        out.span(0, grid.start(), grid.end());
        out.line(0, "tiers? <exists> \nsize = " + grid.tiers().size() + " \nitem []: ");
        for (int t = 0; t < grid.tiers().size(); t++) {
            out.line(1, "item [" + (t + 1) + "]:");
            out.tier(grid.tiers().get(t));
        }
        return out.text.toString();
    }

    private void tier(TextGrid.Tier tier) {
        String items = tier.points() ? "points" : "intervals";
        label(2, "class", tier.points() ? "TextTier" : "IntervalTier");
        label(2, "name", tier.name());
        span(2, tier.start(), tier.end());
        line(2, items + ": size = " + tier.intervals().size() + " ");
        for (int i = 0; i < tier.intervals().size(); i++) {
            TextGrid.Interval interval = tier.intervals().get(i);
            line(2, items + " [" + (i + 1) + "]:");
            if (tier.points()) {
                number(3, "number", interval.start());
            } else {
                span(3, interval.start(), interval.end());
            }
            label(3, tier.points() ? "mark" : "text", interval.text());
        }
    }

    private void span(int depth, double start, double end) {
        number(depth, "xmin", start);
        number(depth, "xmax", end);
    }

    private void number(int depth, String name, double value) {
        line(depth, name + " = " + Decimals.plain(value) + " ");
    }

    private void label(int depth, String name, String value) {
        line(depth, name + " = \"" + value.replace("\"", "\"\"") + "\" ");
    }

    private void line(int depth, String line) {
        text.append("    ".repeat(depth)).append(line).append('\n');
    }
}
