package org.phonarbor.ui.learn;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.collections.FXCollections;
import javafx.event.EventHandler;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressIndicator;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.figure.ScaledFigure;
import org.phonarbor.figure.TrellisPicture;
import org.phonarbor.learn.Display;
import org.phonarbor.learn.Lesson;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.ui.shared.FigurePane;
import org.phonarbor.ui.shared.Loader;
import org.phonarbor.ui.shared.Notices;
import org.phonarbor.ui.shared.Pickers;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.Ui;
import org.phonarbor.ui.shared.View;

/** A lesson's text beside what the engine makes of the project's own speech. */
public final class LearnView extends BorderPane {
    private static final double PROJECTED_SCALE = 1.4;

    private final LearnModel model;
    private final BooleanProperty presenting;

    public LearnView(Session session, Services services) {
        model = new LearnModel(session, services.jobs());
        presenting = services.appearance().presentingProperty();
        Button present = Ui.button("present", "", Feather.MONITOR, () -> presenting.set(!presenting.get()));
        present.textProperty().bind(presenting.map(on -> Messages.get(on ? "learn.stopPresenting" : "learn.present")));
        setTop(Ui.header(
                View.LEARN.title(), new SimpleStringProperty(Messages.get("learn.about")), lessonPicker(), present));
        ScrollPane text = new ScrollPane(new StepPane(model));
        text.setFitToWidth(true);
        text.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        model.placeProperty().subscribe(place -> text.setVvalue(0));
        model.predictionProperty()
                .subscribe((before, after) -> Platform.runLater(() -> text.setVvalue(after.isPresent() ? 1 : 0)));
        HBox buttons =
                Ui.row(turn("lesson-back", "wizard.back", -1), Ui.spacer(), turn("lesson-next", "wizard.next", 1));
        buttons.getStyleClass().add("lesson-buttons");
        VBox side = new VBox(Ui.growing(text), buttons);
        side.getStyleClass().add("lesson-side");
        setLeft(side);
        Notices notices = new Notices();
        notices.addWarnings(
                model.lessons.problems().stream().map(Problem::toString).toList(), services.dialogs());
        setCenter(Ui.viewBody(8, notices, Ui.growing(picture(services)), readings(), new KnobsPane(model)));
        turnByPageKeys();
    }

    /** The keys are caught on the scene, because the focus leaves the view when a step's controls are replaced. */
    private void turnByPageKeys() {
        EventHandler<KeyEvent> keys = event -> {
            if (event.getCode() == KeyCode.PAGE_DOWN || event.getCode() == KeyCode.PAGE_UP) {
                model.placeAt(event.getCode() == KeyCode.PAGE_DOWN ? 1 : -1).ifPresent(model::goTo);
                event.consume();
            }
        };
        sceneProperty().subscribe((left, entered) -> {
            if (left != null) {
                left.removeEventFilter(KeyEvent.KEY_PRESSED, keys);
            }
            if (entered != null) {
                entered.addEventFilter(KeyEvent.KEY_PRESSED, keys);
            }
        });
    }

    private Node lessonPicker() {
        List<Lesson> lessons = model.lessons.all();
        List<String> titles = IntStream.range(0, lessons.size())
                .mapToObj(i -> (i + 1) + ". " + lessons.get(i).title())
                .toList();

        ComboBox<String> box = Pickers.box(
                "lesson",
                FXCollections.observableArrayList(titles),
                model.placeProperty().map(place -> titles.get(lessons.indexOf(place.lesson()))),
                title -> model.goTo(new LearnModel.Place(lessons.get(titles.indexOf(title)), 0)));
        box.setAccessibleText(Messages.get("learn.lesson"));
        return box;
    }

    private Button turn(String id, String label, int offset) {
        Button button = Ui.button(
                id, Messages.get(label), null, () -> model.placeAt(offset).ifPresent(model::goTo));
        button.disableProperty()
                .bind(model.placeProperty().map(place -> model.placeAt(offset).isEmpty()));
        if (offset > 0) {
            button.getStyleClass().add(Styles.ACCENT);
        }
        return button;
    }

    private Node picture(Services services) {
        FigurePane pane = new FigurePane("lesson-figure", services);
        Loader<Display> display = model.display;
        Ui.follow(
                () -> pane.show(display.value()
                        .map(shown -> new ScaledFigure(shown.figure(), presenting.get() ? PROJECTED_SCALE : 1))
                        .orElse(null)),
                display.valueProperty(),
                presenting);
        pane.setOnMousePressed(event -> pick(pane, event));
        pane.setOnMouseDragged(event -> pick(pane, event));
        Label waiting = Ui.bound(
                Ui.paragraph("", Styles.TEXT_MUTED, "placeholder-text"),
                display.problemProperty()
                        .map(problem -> problem.isEmpty() ? Messages.get("learn.computing") : problem));
        ProgressIndicator spinner = new ProgressIndicator();
        spinner.setMaxSize(22, 22);
        spinner.visibleProperty().bind(display.busyProperty());
        StackPane.setAlignment(spinner, Pos.TOP_LEFT);
        return new StackPane(pane, Ui.shownWhen(display.valueProperty().isNull(), waiting), spinner);
    }

    private void pick(FigurePane pane, MouseEvent event) {
        if (!model.isAsking()
                && pane.figure().orElse(null) instanceof ScaledFigure scaled
                && scaled.figure() instanceof TrellisPicture trellis) {
            TrellisPicture.Cell cell = trellis.cellAt(
                    event.getX() / scaled.scale(), event.getY() / scaled.scale(), scaled.inner(pane.size()));
            model.set(Map.of("frame", Integer.toString(cell.frame() + 1), "state", Integer.toString(cell.node())));
        }
    }

    /** The readings would give the answer away, so they are hidden until the student has predicted. */
    private Node readings() {
        Label readings = Ui.paragraph("", "panel", "readings");
        readings.setId("lesson-readings");
        readings.setMaxWidth(Double.MAX_VALUE);
        Ui.follow(
                () -> readings.setText(model.display
                        .value()
                        .map(shown -> model.isAsking()
                                ? Messages.get("learn.predictFirst")
                                : String.join("\n", shown.readings()))
                        .orElse("")),
                model.display.valueProperty(),
                model.predictionProperty());
        return Ui.shownWhen(readings.textProperty().isNotEmpty(), readings);
    }
}
