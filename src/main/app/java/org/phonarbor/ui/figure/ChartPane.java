package org.phonarbor.ui.figure;

import java.util.function.DoubleConsumer;
import javafx.event.EventHandler;
import javafx.scene.Cursor;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.ui.state.Services;

/** A chart that fills its room and follows the theme. */
public final class ChartPane extends Region {
    private final FigurePane picture;

    /** The id also names the files that the chart is saved as. */
    public ChartPane(String id, Services services) {
        setId(id);
        picture = new FigurePane(id, services);
        picture.setId(id + "-picture");
        getChildren().add(picture);
        setMinSize(160, 120);
        setPrefSize(160, 120);
    }

    public void show(@Nullable ChartFigure chart) {
        picture.show(chart);
    }

    /** Reports the value on the horizontal axis wherever the user presses or drags. */
    public void onDrag(DoubleConsumer action) {
        picture.setCursor(Cursor.H_RESIZE);
        EventHandler<MouseEvent> report = event -> {
            picture.zoom().valueAt(event.getX()).ifPresent(action);
            requestFocus();
        };
        picture.setOnMousePressed(report);
        picture.setOnMouseDragged(report);
    }

    @Override
    protected void layoutChildren() {
        picture.resizeRelocate(0, 0, getWidth(), getHeight());
    }
}
