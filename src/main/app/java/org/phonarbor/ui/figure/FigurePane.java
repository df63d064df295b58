package org.phonarbor.ui.figure;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.IntBuffer;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Point2D;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelBuffer;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.FigureFormat;
import org.phonarbor.plot.Palette;
import org.phonarbor.ui.state.Services;

/** A figure that fills its room. It is drawn off the window's thread, and changes during a drawing are merged. */
public class FigurePane extends Region {
    private final Services services;
    private final ImageView picture = new ImageView();
    private final ObjectProperty<@Nullable Figure> figure = new SimpleObjectProperty<>();
    private final ExportButton export;
    private final FigureZoom zoom = new FigureZoom(this, this::redraw);
    private boolean drawing;
    private boolean outdated;

    /** The id also names the files that the figure is saved as. */
    public FigurePane(String id, Services services) {
        this.services = services;
        setId(id);
        picture.setManaged(false);
        export = new ExportButton(id, services, figure, this::exportSize);
        getChildren().addAll(picture, export);
        setMinSize(120, 100);
        setPrefSize(120, 100);
        javafx.scene.shape.Rectangle clip = new javafx.scene.shape.Rectangle();
        clip.widthProperty().bind(widthProperty());
        clip.heightProperty().bind(heightProperty());
        setClip(clip);
        layoutBoundsProperty().subscribe((before, after) -> redraw());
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

    final FigureZoom zoom() {
        return zoom;
    }

    protected final void redraw() {
        Figure shown = figure.get();
        Dimension size = new Dimension((int) getWidth(), (int) getHeight());
        outdated = drawing;
        if (shown == null || size.width < 2 || size.height < 2) {
            picture.setImage(null);
        } else if (!drawing) {
            drawing = true;
            Figure framed = onScreen(shown);
            Palette palette = services.appearance().paletteProperty().getValue();
            double scale = services.appearance().enlargementProperty().get()
                    * (getScene() == null || getScene().getWindow() == null
                            ? 1
                            : getScene().getWindow().getOutputScaleX());
            services.jobs()
                    .load(
                            progress -> FigureFormat.render(framed, size, palette, scale),
                            image -> present(image, scale),
                            failure -> drawing = false,
                            services.dialogs()::showFailure);
        }
    }

    private void present(BufferedImage image, double scale) {
        IntBuffer pixels = IntBuffer.wrap(((DataBufferInt) image.getRaster().getDataBuffer()).getData());
        picture.setImage(new WritableImage(
                new PixelBuffer<>(image.getWidth(), image.getHeight(), pixels, PixelFormat.getIntArgbPreInstance())));
        picture.setFitWidth(image.getWidth() / scale);
        picture.setFitHeight(image.getHeight() / scale);
        drawing = false;
        if (outdated) {
            redraw();
        }
    }

    @Override
    protected void layoutChildren() {
        export.placeIn(this);
    }
}
