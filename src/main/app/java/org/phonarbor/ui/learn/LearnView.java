package org.phonarbor.ui.learn;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.collections.FXCollections;
import javafx.event.EventHandler;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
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
import org.phonarbor.audio.Audio;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.figure.TrellisPicture;
import org.phonarbor.learn.Display;
import org.phonarbor.learn.Lesson;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.ui.controls.Notices;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.ui.work.Loader;
import org.phonarbor.ui.work.SoundPlayer;

/** A lesson's text beside what the engine makes of the project's own speech. */
public final class LearnView extends BorderPane {

    private final LearnModel model;
    private final BooleanProperty presenting;

    public LearnView(Session session, Services services) {
        model = new LearnModel(session, services.jobs());
        presenting = services.appearance().presentingProperty();
        Button present = Ui.button("present", "", Feather.MONITOR, () -> presenting.set(!presenting.get()));
        present.textProperty().bind(presenting.map(on -> Messages.get(on ? "learn.stopPresenting" : "learn.present")));
        Function<LearnModel.Place, String> title = place -> place.step().title().isEmpty()
                ? place.lesson().title()
                : place.step().title();
        setTop(Ui.header(View.LEARN.title(), model.placeProperty().map(title), lessonPicker(), present));
        ScrollPane text = new ScrollPane(new StepPane(model));
        text.setFitToWidth(true);
        text.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        model.placeProperty().subscribe(place -> text.setVvalue(0));
        model.predictionProperty()
                .subscribe((before, after) -> Platform.runLater(() -> text.setVvalue(after.isPresent() ? 1 : 0)));
        HBox buttons =
                Ui.row(turn("lesson-back", "wizard.back", -1), Ui.spacer(), turn("lesson-next", "wizard.next", 1));
        buttons.getStyleClass().add("lesson-buttons");
        VBox side = new VBox(Ui.growing(text), Ui.shownWhen(presenting.not(), steps()), buttons);
        side.getStyleClass().add("lesson-side");
        setLeft(side);
        Notices notices = new Notices();
        notices.addWarnings(
                model.lessons.problems().stream().map(Problem::toString).toList(), services.dialogs());
        setCenter(Ui.viewBody(
                8, notices, Ui.growing(picture(services)), readings(), sounds(services), new KnobsPane(model)));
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

    /** The lesson's steps by their titles, to go to any of them. */
    private Node steps() {
        VBox steps = new VBox();
        steps.getStyleClass().addAll("lesson-steps", "lesson-buttons");
        model.placeProperty().subscribe(place -> {
            steps.getChildren().clear();
            for (int index = 0; index < place.lesson().steps().size(); index++) {
                LearnModel.Place target = new LearnModel.Place(place.lesson(), index);
                Hyperlink link = new Hyperlink(index + 1 + ". " + target.step().title());
                link.setOnAction(event -> model.goTo(target));
                link.getStyleClass().add(index == place.index() ? "step-current" : "step-other");
                steps.getChildren().add(link);
            }
        });
        return steps;
    }

    private Node sounds(Services services) {
        SoundPlayer player = services.newPlayer();
        Loader<Audio> sound = new Loader<>(services.jobs());
        HBox buttons = Ui.toolbar();
        Consumer<Audio> play = audio -> player.play(() -> audio, new TimeSpan(0, audio.seconds()));
        // A button outlasts a turn of the knobs, so it looks its sound up when it is pressed.
        Consumer<String> hear = id -> model.display.value().stream()
                .flatMap(shown -> shown.sounds().stream())
                .filter(each -> each.id().equals(id))
                .forEach(each -> sound.load(progress -> each.audio().get(), play, services.dialogs()::showFailure));
        Function<String, Button> button =
                id -> Ui.command("hear-" + id, "learn.sound." + id, Feather.VOLUME_2, () -> hear.accept(id));
        model.display
                .valueProperty()
                .map(shown -> shown.sounds().stream().map(Display.Sound::id).toList())
                .orElse(List.of())
                .subscribe(ids ->
                        buttons.getChildren().setAll(ids.stream().map(button).toList()));
        Ui.follow(player::stop, model.placeProperty(), sceneProperty());
        return Ui.shownWhen(Bindings.isNotEmpty(buttons.getChildren()), buttons);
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
        display.valueProperty().map(Display::figure).subscribe(pane::show);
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
        if (!model.isAsking() && pane.figure().orElse(null) instanceof TrellisPicture trellis) {
            TrellisPicture.Cell cell = trellis.cellAt(
                    pane.pointOf(event).getX(), pane.pointOf(event).getY(), pane.size());
            model.set(Map.of("frame", Integer.toString(cell.frame() + 1), "state", Integer.toString(cell.node())));
        }
    }

    /** The readings would give the answer away, so they are hidden until the student has predicted. */
    private Node readings() {
        Label readings = Ui.paragraph("", "panel", "readings");
        readings.setId("lesson-readings");
        readings.setMaxWidth(Double.MAX_VALUE);
        Function<Display, String> text =
                shown -> model.isAsking() ? Messages.get("learn.predictFirst") : String.join("\n", shown.readings());
        Runnable update = () -> readings.setText(model.display.value().map(text).orElse(""));
        Ui.follow(update, model.display.valueProperty(), model.predictionProperty());
        return Ui.shownWhen(readings.textProperty().isNotEmpty(), readings);
    }
}
