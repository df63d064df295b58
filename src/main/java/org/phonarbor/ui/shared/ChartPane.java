package org.phonarbor.ui.shared;

import java.awt.Dimension;
import java.awt.geom.Rectangle2D;
import java.util.function.DoubleConsumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.event.EventHandler;
import javafx.scene.Cursor;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.fx.ChartCanvas;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.ChartFigure;
import org.phonarbor.figure.Figure;
import org.phonarbor.figure.Palette;

/** A chart that fills its room and follows the theme. However often it changes, it is built once per frame. */
public final class ChartPane extends Region {
    private final ObservableValue<Palette> palette;
    private final ChartCanvas canvas = new ChartCanvas(null);
    private final ObjectProperty<@Nullable Figure> figure = new SimpleObjectProperty<>();
    private final ExportButton export;
    private boolean changed;

    /** The id also names the files that the chart is saved as. */
    public ChartPane(String id, Services services) {
        setId(id);
        palette = services.appearance().paletteProperty();
        canvas.setManaged(false);
        canvas.setTooltipEnabled(false);
        canvas.setDomainZoomable(false);
        canvas.setRangeZoomable(false);
        export = new ExportButton(id, services, figure, shown -> new Dimension((int) getWidth(), (int) getHeight()));
        getChildren().addAll(canvas, export);
        setMinSize(160, 120);
        setPrefSize(160, 120);
        services.appearance().onThemeChange(this, this::invalidate);
    }

    public void show(@Nullable ChartFigure chart) {
        figure.set(chart);
        invalidate();
    }

    /** Reports the value on the horizontal axis wherever the user presses or drags. */
    public void onDrag(DoubleConsumer action) {
        canvas.setCursor(Cursor.H_RESIZE);
        EventHandler<MouseEvent> report = event -> {
            if (canvas.getChart() != null && canvas.getRenderingInfo() != null) {
                Rectangle2D area = canvas.getRenderingInfo().getPlotInfo().getDataArea();
                ValueAxis axis = canvas.getChart().getXYPlot().getDomainAxis();
                action.accept(axis.getRange().constrain(axis.java2DToValue(event.getX(), area, RectangleEdge.BOTTOM)));
                requestFocus();
            }
        };
        canvas.setOnMousePressed(report);
        canvas.setOnMouseDragged(report);
    }

    private void invalidate() {
        changed = true;
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
        export.placeIn(this);
        if (changed) {
            changed = false;
            canvas.setChart(figure.get() instanceof ChartFigure chart ? chart.chart(palette.getValue()) : null);
        }
    }
}
