package org.phonarbor.ui.shared;

import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.Region;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.fx.ChartCanvas;
import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.Palette;

/** A chart that fills its room and follows the theme. However often it changes, it is drawn once per frame. */
public final class ChartPane extends Region {
    private final ObservableValue<Palette> palette;
    private final ChartCanvas canvas = new ChartCanvas(null);
    private @Nullable Function<Palette, JFreeChart> source;
    private boolean changed;

    public ChartPane(String id, Appearance appearance) {
        setId(id);
        palette = appearance.paletteProperty();
        canvas.setManaged(false);
        canvas.setTooltipEnabled(false);
        canvas.setDomainZoomable(false);
        canvas.setRangeZoomable(false);
        getChildren().add(canvas);
        setMinSize(200, 150);
        palette.subscribe((before, after) -> invalidate());
    }

    public void show(Function<Palette, JFreeChart> chart) {
        source = chart;
        invalidate();
    }

    private void invalidate() {
        changed = true;
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
        if (changed && source != null) {
            changed = false;
            canvas.setChart(source.apply(palette.getValue()));
        }
    }
}
