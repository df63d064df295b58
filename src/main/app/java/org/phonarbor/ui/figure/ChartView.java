package org.phonarbor.ui.figure;

import atlantafx.base.theme.Styles;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import javafx.scene.Cursor;
import javafx.scene.control.Button;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Region;
import javafx.scene.transform.Scale;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.fx.ChartCanvas;
import org.jfree.chart.fx.ChartViewer;
import org.jfree.chart.fx.interaction.AbstractMouseHandlerFX;
import org.jfree.chart.fx.interaction.PanHandlerFX;
import org.jfree.chart.fx.interaction.ScrollHandlerFX;
import org.jfree.chart.fx.interaction.ZoomHandlerFX;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.ChartPoint;
import org.phonarbor.ui.controls.Ui;

/** A chart in JFreeChart-FX's viewer, which zooms and pans it, under a crosshair. */
final class ChartView extends Region {
    private static final double KEY_ZOOM = 1.5;
    private static final double KEY_PAN = 0.2;

    private final ChartViewer viewer = new ChartViewer();
    private final ChartCanvas canvas = viewer.getCanvas();
    private final Crosshair crosshair = new Crosshair();
    private final Button showAll =
            Ui.iconButton("chart-all", Messages.get("figure.showAll"), Feather.MAXIMIZE, this::showAll);
    private ChartZoom zoom = new ChartZoom(List.of());
    private ChartRenderingInfo drawn = new ChartRenderingInfo();

    /** A canvas would blur on a projector. So it is made this many times as large, and scaled down. */
    private double enlargement = 1;

    /** The figure's own chart, as the canvas draws it. */
    private final class OnCanvas extends JFreeChart {
        private static final long serialVersionUID = 1L;

        private final JFreeChart chart;

        OnCanvas(JFreeChart chart) {
            super(null, null, chart.getPlot(), false);
            this.chart = chart;
        }

        @Override
        public void draw(Graphics2D unused, Rectangle2D area, @Nullable Point2D anchor, ChartRenderingInfo info) {
            // The library's handlers know no limits.
            zoom.resize(1);
            showAll.setVisible(zoom.isZoomed());
            crosshair.setVisible(false);
            Graphics2D g = new OutlineGraphics(canvas);
            g.scale(enlargement, enlargement);
            drawn = new ChartRenderingInfo();
            chart.draw(g, new Rectangle2D.Double(0, 0, getWidth(), getHeight()), drawn);
            g.dispose();
            enlarge(drawn.getPlotInfo(), info.getPlotInfo());
        }
    }

    ChartView() {
        getStyleClass().add("chart-view");
        viewer.setAccessibleText(Messages.get("figure.chartHelp"));
        viewer.setOnContextMenuRequested(null);
        canvas.setTooltipEnabled(false);
        // A click would draw the chart again for nothing.
        canvas.removeAuxiliaryMouseHandler(canvas.getMouseHandler("anchor"));
        canvas.addMouseHandler(new ZoomHandlerFX("shift-zoom", viewer, false, false, false, true));
        // Linux's window managers take Alt, with which the library pans.
        canvas.addMouseHandler(new PanHandlerFX("control-pan", false, true, false, false));
        canvas.addEventFilter(ScrollEvent.SCROLL, this::aimWheel);
        canvas.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            viewer.requestFocus();
            crosshair.setVisible(false);
        });
        canvas.addEventHandler(MouseEvent.MOUSE_CLICKED, event -> {
            if (event.getClickCount() == 2) {
                showAll();
            }
        });
        showAll.getStyleClass().addAll(Styles.FLAT, "chart-all");
        showAll.setFocusTraversable(false);
        setOnMouseMoved(this::point);
        setOnMouseExited(event -> crosshair.setVisible(false));
        setOnKeyPressed(this::key);
        getChildren().addAll(viewer, crosshair, showAll);
    }

    void show(JFreeChart chart, double times) {
        XYPlot plot = chart.getXYPlot();
        Stream.concat(Stream.of(plot), Chart.partsOf(plot).stream()).forEach(part -> {
            part.setDomainPannable(true);
            part.setRangePannable(true);
        });
        ChartZoom next = new ChartZoom(Chart.axesOf(plot));
        next.follow(zoom);
        zoom = next;
        enlargement = times;
        viewer.getTransforms().setAll(new Scale(1 / times, 1 / times));
        viewer.setChart(new OnCanvas(chart));
        requestLayout();
    }

    /** Makes a plain press or drag report the value on the horizontal axis. Shift then draws the rubber band. */
    void onDrag(DoubleConsumer action) {
        canvas.removeMouseHandler(canvas.getMouseHandler("zoom"));
        canvas.addMouseHandler(new AbstractMouseHandlerFX("marker", false, false, false, false) {
            @Override
            public void handleMousePressed(ChartCanvas on, MouseEvent event) {
                handleMouseDragged(on, event);
            }

            @Override
            public void handleMouseDragged(ChartCanvas on, MouseEvent event) {
                ValueAxis across = on.getChart().getXYPlot().getDomainAxis();
                Rectangle2D area = on.getRenderingInfo().getPlotInfo().getDataArea();
                action.accept(
                        across.getRange().constrain(across.java2DToValue(event.getX(), area, RectangleEdge.BOTTOM)));
            }

            @Override
            public void handleMouseReleased(ChartCanvas on, MouseEvent event) {
                on.clearLiveHandler();
            }
        });
        setCursor(Cursor.H_RESIZE);
    }

    @Override
    protected void layoutChildren() {
        viewer.resize(Math.floor(getWidth() * enlargement), Math.floor(getHeight() * enlargement));
        showAll.autosize();
        showAll.relocate(getWidth() - showAll.getWidth(), getHeight() - showAll.getHeight());
    }

    /** The library's handlers measure in the canvas's pixels. */
    private void enlarge(PlotRenderingInfo from, PlotRenderingInfo to) {
        AffineTransform larger = AffineTransform.getScaleInstance(enlargement, enlargement);
        to.setDataArea(larger.createTransformedShape(from.getDataArea()).getBounds2D());
        for (int i = 0; i < from.getSubplotCount(); i++) {
            to.addSubplotInfo(new PlotRenderingInfo(to.getOwner()));
            enlarge(from.getSubplotInfo(i), to.getSubplotInfo(i));
        }
    }

    /**
     * Left alone, the library zooms out on a turn forward, by one step however far, and misses the pointer in a
     * subplot.
     */
    private void aimWheel(ScrollEvent event) {
        Rectangle2D area = canvas.findDataArea(new Point2D.Double(event.getX(), event.getY()));
        if (area == null || !area.contains(event.getX(), event.getY())) {
            event.consume();
        } else {
            viewer.requestFocus();
            canvas.getRenderingInfo().getPlotInfo().setDataArea(area);
            double factor = FigureZoom.factorOf(Math.abs((int) event.getDeltaY()));
            ((ScrollHandlerFX) canvas.getMouseHandler("scroll")).setZoomFactor(1 / factor - 1);
        }
    }

    private void point(MouseEvent event) {
        ChartPoint.nearest(viewer.getChart().getXYPlot(), drawn, event.getX(), event.getY())
                .ifPresentOrElse(point -> crosshair.show(point, getWidth()), () -> crosshair.setVisible(false));
    }

    /** The letters are those of the Signal view. */
    private void key(KeyEvent event) {
        if (event.isShortcutDown() || event.isAltDown() || event.getCode().isArrowKey() != event.isShiftDown()) {
            return;
        }
        switch (event.getCode()) {
            case I -> zoom.resize(1 / KEY_ZOOM);
            case O -> zoom.resize(KEY_ZOOM);
            case A -> zoom.resize(Double.MAX_VALUE);
            case LEFT -> zoom.pan(-KEY_PAN, 0);
            case RIGHT -> zoom.pan(KEY_PAN, 0);
            case UP -> zoom.pan(0, KEY_PAN);
            case DOWN -> zoom.pan(0, -KEY_PAN);
            default -> {
                return;
            }
        }
        canvas.draw();
        event.consume();
    }

    private void showAll() {
        zoom.resize(Double.MAX_VALUE);
        canvas.draw();
    }
}
