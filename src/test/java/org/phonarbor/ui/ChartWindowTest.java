package org.phonarbor.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Dimension;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.embed.swing.SwingFXUtils;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.assertj.core.data.Offset;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.fx.ChartCanvas;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;
import org.junit.jupiter.api.Test;
import org.phonarbor.plot.Chart;
import org.phonarbor.plot.Figure;
import org.phonarbor.plot.FigureFormat;
import org.phonarbor.plot.Palette;
import org.phonarbor.plot.PanelsFigure;
import org.phonarbor.plot.Plot;
import org.phonarbor.plot.PlotFigure;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.figure.ChartPane;
import org.phonarbor.ui.state.Appearance;
import org.phonarbor.ui.state.Preferences;
import org.phonarbor.ui.state.Services;

/** A chart by itself, under the mouse and the keys. Its points are those of y = x * x from 0 to 10. */
class ChartWindowTest extends WindowTestBase {
    private static final Dimension SIZE = new Dimension(800, 500);

    private ChartPane pane;
    private Appearance appearance;

    @Override
    public void start(Stage stage) {
        super.start(stage);
        StackPane content = new StackPane();
        Scene scene = new Scene(content, SIZE.width, SIZE.height);
        appearance = new Appearance(scene, new Preferences(root.resolve("chart")), window.jobs());
        pane = new ChartPane("chart", new Services(window.jobs(), new Dialogs(stage), appearance));
        content.getChildren().add(pane);
        stage.setScene(scene);
        stage.setX(0);
        stage.setY(0);
        stage.show();
    }

    @Test
    void theWheelZoomsBothAxesAroundThePointerAndNeverBeyondTheFigure() {
        show(squares("squares"));
        List<Range> whole = ranges();
        Point2D pointer = at(5, 25);
        turnWheel(pointer, 3);
        assertThat(ranges().get(0).getLength()).isLessThan(0.9 * whole.get(0).getLength());
        assertThat(ranges().get(1).getLength()).isLessThan(0.9 * whole.get(1).getLength());
        assertThat(at(5, 25).distance(pointer)).isLessThan(12);

        turnWheel(pointer, -9);
        assertThat(ranges()).isEqualTo(whole);
    }

    @Test
    void theRubberBandZoomsAndThereAreThreeWaysBack() {
        show(squares("squares"));
        List<Range> whole = ranges();
        List<Runnable> waysBack = List.of(
                () -> clickOn("#chart-all"),
                () -> doubleClickOn(at(4, 40)),
                () -> drag(at(5, 30), MouseButton.PRIMARY).dropTo(at(3, 50)));
        for (Runnable back : waysBack) {
            drag(at(2, 60), MouseButton.PRIMARY).dropTo(at(6, 20));
            assertShows(2, 6, 20, 60);
            back.run();
            assertThat(ranges()).isEqualTo(whole);
            assertThat(lookup("#chart-all").query().isVisible()).isFalse();
        }
    }

    @Test
    void theKeysZoomAndPanAndTheZoomOutlastsANewTheme() {
        show(squares("squares"));
        List<Range> whole = ranges();
        clickOn(at(5, 50)).type(KeyCode.I, KeyCode.I);
        Range closer = ranges().get(0);
        assertThat(closer.getLength()).isCloseTo(whole.get(0).getLength() / 2.25, Offset.offset(1e-6));
        push(KeyCode.SHIFT, KeyCode.RIGHT);
        Range moved = ranges().get(0);
        assertThat(moved.getLowerBound())
                .isCloseTo(closer.getLowerBound() + 0.2 * closer.getLength(), Offset.offset(1e-6));

        interact(() -> appearance.darkProperty().set(true));
        await(
                "the dark chart",
                () -> pane.snapshot(null, null).getPixelReader().getColor(1, 1).getBrightness() < 0.2);
        assertThat(ranges().get(0).getLowerBound()).isCloseTo(moved.getLowerBound(), Offset.offset(1e-6));
        type(KeyCode.A);
        assertThat(ranges()).isEqualTo(whole);
    }

    @Test
    void theCrosshairGoesToTheNearestPointAndNamesItAlsoOnAProjector() {
        for (double enlargement : List.of(1.0, 1.5)) {
            interact(() -> appearance.enlargementProperty().set(enlargement));
            show(squares("squares"));
            moveTo(at(6.9, 52));
            assertThat(textOf(".chart-tooltip")).isEqualTo("squares\nside: 7\narea: 49");
            for (Node line : lookup(".crosshair").queryAll()) {
                assertThat(line.localToScreen(line.getLayoutBounds())
                                .intersects(at(7, 49).getX() - 1, at(7, 49).getY() - 1, 2, 2))
                        .isTrue();
            }
            drag(at(2, 60), MouseButton.PRIMARY).dropTo(at(6, 20));
            assertShows(2, 6, 20, 60);
            type(KeyCode.A);
        }
    }

    @Test
    void aChartWithAMarkerReportsPlainDragsAndZoomsWithShift() {
        List<Double> reported = new ArrayList<>();
        interact(() -> pane.onDrag(reported::add));
        show(squares("squares"));
        List<Range> whole = ranges();
        drag(at(2, 60), MouseButton.PRIMARY).dropTo(at(6, 20));
        assertThat(reported.get(0)).isCloseTo(2, Offset.offset(0.05));
        assertThat(reported.get(reported.size() - 1)).isCloseTo(6, Offset.offset(0.05));
        assertThat(ranges()).isEqualTo(whole);

        reported.clear();
        press(KeyCode.SHIFT)
                .drag(at(2, 60), MouseButton.PRIMARY)
                .dropTo(at(6, 20))
                .release(KeyCode.SHIFT);
        assertShows(2, 6, 20, 60);
        assertThat(reported).isEmpty();
    }

    @Test
    void eachPanelIsAChartOfItsOwn() {
        show(PanelsFigure.beside(squares("left"), squares("right")));
        await(
                "two charts",
                () -> lookup((Node node) -> node instanceof ChartCanvas)
                                .queryAll()
                                .size()
                        == 2);
        moveTo(within("#chart", 0.8, 0.5));
        assertThat(textOf("#chart-2 .chart-tooltip")).startsWith("right");
    }

    /** The title is compared pixel by pixel. Thin lines may be snapped to either side, so the rest is by its ink. */
    @Test
    void theWindowShowsWhatAFileDoes() {
        Figure figure = squares("ʃɑ̃ŋ 音素の尤度");
        show(figure);
        BufferedImage file = FigureFormat.render(figure, SIZE, Palette.LIGHT, 1);
        BufferedImage screen = new BufferedImage(SIZE.width, SIZE.height, BufferedImage.TYPE_INT_ARGB);
        interact(() -> SwingFXUtils.fromFXImage(canvas().snapshot(null, null), screen));

        double apart = 0;
        for (int pixel = 0; pixel < SIZE.width * 20; pixel++) {
            int x = pixel % SIZE.width;
            int y = pixel / SIZE.width;
            apart += Math.abs(ink(file, x, y, 1, 1) - ink(screen, x, y, 1, 1));
        }
        assertThat(apart).isLessThan(0.25 * ink(file, 0, 0, SIZE.width, 20));
        for (int y = 0; y < SIZE.height; y += 50) {
            for (int x = 0; x < SIZE.width; x += 50) {
                assertThat(ink(screen, x, y, 50, 50))
                        .as("at %d, %d", x, y)
                        .isCloseTo(ink(file, x, y, 50, 50), Offset.offset(30.0));
            }
        }
    }

    /** In black pixels. */
    private static double ink(BufferedImage image, int x, int y, int width, int height) {
        return IntStream.of(image.getRGB(x, y, width, height, null, 0, width))
                .mapToDouble(rgb -> 1 - (rgb & 0xff00) / (double) 0xff00)
                .sum();
    }

    private static Figure squares(String name) {
        List<Plot.Point> points = IntStream.rangeClosed(0, 10)
                .mapToObj(x -> new Plot.Point(x, x * x))
                .toList();
        Plot.Series series = new Plot.Series(name, 0, Plot.Style.MEASURED, points);
        return new PlotFigure(new Plot(name, Plot.Across.linear("side"), "area", List.of(series)));
    }

    private void show(Figure figure) {
        interact(() -> pane.show(figure));
        await("the chart", () -> !pane.isDrawing());
    }

    /** The headless robot turns the wheel by one pixel at a time, where a real notch has forty. */
    private void turnWheel(Point2D screen, int notches) {
        Point2D scene = canvas().localToScene(canvas().screenToLocal(screen));
        interact(() -> canvas().fireEvent(new ScrollEvent(
                ScrollEvent.SCROLL,
                scene.getX(),
                scene.getY(),
                screen.getX(),
                screen.getY(),
                false,
                false,
                false,
                false,
                false,
                false,
                0,
                40.0 * notches,
                0,
                0,
                ScrollEvent.HorizontalTextScrollUnits.NONE,
                0,
                ScrollEvent.VerticalTextScrollUnits.NONE,
                0,
                0,
                null)));
    }

    private void assertShows(double left, double right, double bottom, double top) {
        assertThat(ranges().get(0).getLowerBound()).isCloseTo(left, Offset.offset(0.05));
        assertThat(ranges().get(0).getUpperBound()).isCloseTo(right, Offset.offset(0.05));
        assertThat(ranges().get(1).getLowerBound()).isCloseTo(bottom, Offset.offset(0.5));
        assertThat(ranges().get(1).getUpperBound()).isCloseTo(top, Offset.offset(0.5));
    }

    private ChartCanvas canvas() {
        return lookup((Node node) -> node instanceof ChartCanvas).query();
    }

    private List<Range> ranges() {
        return Chart.axesOf(canvas().getChart().getXYPlot()).stream()
                .map(ValueAxis::getRange)
                .toList();
    }

    private Point2D at(double x, double y) {
        XYPlot plot = canvas().getChart().getXYPlot();
        Rectangle2D area = canvas().getRenderingInfo().getPlotInfo().getDataArea();
        return canvas().localToScreen(
                        plot.getDomainAxis().valueToJava2D(x, area, RectangleEdge.BOTTOM),
                        plot.getRangeAxis().valueToJava2D(y, area, RectangleEdge.LEFT));
    }
}
