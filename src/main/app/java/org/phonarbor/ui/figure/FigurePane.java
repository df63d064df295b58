package org.phonarbor.ui.figure;

import static java.util.Objects.requireNonNullElseGet;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Point2D;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.stage.Window;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.FigureFormat;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.Panels;
import org.phonarbor.ui.state.Services;

/**
 * A figure that fills its room: a chart, a diagram, or panels of them. Charts are built and diagrams are drawn off the
 * window's thread, and changes meanwhile are merged.
 */
public class FigurePane extends Region {
    private final Services services;
    private final ImageView picture = new ImageView();
    private final ObjectProperty<@Nullable Figure> figure = new SimpleObjectProperty<>();
    private final ExportButton export;
    private final FigureZoom zoom = new FigureZoom(this, this::redraw);
    private final Group content = new Group();
    private final List<FigurePane> panels = new ArrayList<>();
    private @Nullable ChartView chartView;
    private boolean drawing;
    private boolean outdated;
    private boolean chartShown;

    /** The id also names the files that the figure is saved as. */
    public FigurePane(String id, Services services) {
        this.services = services;
        setId(id);
        content.setManaged(false);
        content.setAutoSizeChildren(false);
        export = new ExportButton(id, services, figure, this::exportSize);
        getChildren().addAll(content, export);
        setMinSize(120, 100);
        setPrefSize(120, 100);
        javafx.scene.shape.Rectangle clip = new javafx.scene.shape.Rectangle();
        clip.widthProperty().bind(widthProperty());
        clip.heightProperty().bind(heightProperty());
        setClip(clip);
        layoutBoundsProperty().subscribe((before, after) -> {
            if (showsDiagram()) {
                redraw();
            }
        });
        services.appearance().onChange(this, this::redraw);
    }

    public final void show(@Nullable Figure shown) {
        figure.set(shown);
        redraw();
    }

    public final Optional<Figure> figure() {
        return Optional.ofNullable(figure.get());
    }

    /** The size at which the figure is drawn. It is larger than the pane while the user has zoomed in. */
    public final Dimension size() {
        return zoom.enlarged();
    }

    /** Where a mouse event lies in a figure of that {@link #size}. */
    public final Point2D pointOf(MouseEvent event) {
        return zoom.inFigure(event.getX(), event.getY());
    }

    /** Whether the picture on the screen is behind the figure. */
    public final boolean isDrawing() {
        return drawing;
    }

    /** What is drawn on the screen for a figure. */
    protected Figure onScreen(Figure shown) {
        return zoom.framed(shown);
    }

    protected Dimension exportSize(Figure shown) {
        return new Dimension((int) getWidth(), (int) getHeight());
    }

    final boolean showsDiagram() {
        return !(figure.get() instanceof ChartFigure || figure.get() instanceof Panels);
    }

    final ChartView chartView() {
        chartView = requireNonNullElseGet(chartView, ChartView::new);
        return chartView;
    }

    protected final void redraw() {
        Figure shown = figure.get();
        outdated = drawing;
        Palette palette = services.appearance().paletteProperty().getValue();
        double enlargement = services.appearance().enlargementProperty().get();
        Dimension size = new Dimension((int) getWidth(), (int) getHeight());
        if (shown == null || (showsDiagram() && (size.width < 2 || size.height < 2))) {
            display(List.of());
            return;
        }
        if (drawing) {
            return;
        }
        if (shown instanceof Panels several) {
            showPanels(several.panels());
        } else if (shown instanceof ChartFigure plotted) {
            boolean first = !chartShown;
            inBackground(() -> build(plotted, palette, first), chart -> {
                chartShown = true;
                chartView().show(chart, enlargement);
                display(List.of(chartView()));
            });
        } else {
            Figure framed = onScreen(shown);
            Window window = getScene() == null ? null : getScene().getWindow();
            double scale = enlargement * (window == null ? 1 : window.getOutputScaleX());
            inBackground(() -> FigureFormat.render(framed, size, palette, scale), image -> present(image, scale));
        }
    }

    /** A first drawing loads classes and fonts, so one is made here, where the window does not wait for it. */
    private static JFreeChart build(ChartFigure figure, Palette palette, boolean first) {
        JFreeChart chart = figure.chart(palette);
        if (first) {
            chart.createBufferedImage(400, 300, new ChartRenderingInfo());
        }
        return chart;
    }

    private <T> void inBackground(Supplier<T> work, Consumer<T> present) {
        drawing = true;
        Consumer<T> finish = result -> {
            drawing = false;
            present.accept(result);
            if (outdated) {
                redraw();
            }
        };
        services.jobs()
                .load(progress -> work.get(), finish, failure -> drawing = false, services.dialogs()::showFailure);
    }

    /** Each panel zooms by itself. The whole is saved as one figure. */
    private void showPanels(List<Figure> figures) {
        while (panels.size() < figures.size()) {
            FigurePane panel = new FigurePane(getId() + "-" + (panels.size() + 1), services);
            panel.getChildren().remove(panel.export);
            panels.add(panel);
        }
        for (int i = 0; i < panels.size(); i++) {
            panels.get(i).show(i < figures.size() ? figures.get(i) : null);
        }
        display(panels.subList(0, figures.size()));
    }

    /** A node that stays keeps the focus and its drag. */
    private void display(List<? extends Node> nodes) {
        if (!nodes.equals(content.getChildren())) {
            content.getChildren().setAll(nodes);
        }
        requestLayout();
    }

    private void present(BufferedImage image, double scale) {
        IntBuffer pixels = IntBuffer.wrap(((DataBufferInt) image.getRaster().getDataBuffer()).getData());
        picture.setImage(new WritableImage(
                new PixelBuffer<>(image.getWidth(), image.getHeight(), pixels, PixelFormat.getIntArgbPreInstance())));
        picture.setFitWidth(image.getWidth() / scale);
        picture.setFitHeight(image.getHeight() / scale);
        display(List.of(picture));
    }

    @Override
    protected void layoutChildren() {
        export.placeIn(this);
        if (chartView != null) {
            chartView.resize(getWidth(), getHeight());
        }
        if (figure.get() instanceof Panels several) {
            List<java.awt.Rectangle> areas = several.areas(new Dimension((int) getWidth(), (int) getHeight()));
            for (int i = 0; i < Math.min(areas.size(), panels.size()); i++) {
                java.awt.Rectangle area = areas.get(i);
                panels.get(i).resizeRelocate(area.x, area.y, area.width, area.height);
            }
        }
    }
}
