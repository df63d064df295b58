package org.phonarbor.ui.learn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.Slider;
import javafx.scene.control.skin.ComboBoxListViewSkin;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.io.Decimals;
import org.phonarbor.learn.Display;
import org.phonarbor.learn.Knob;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.controls.Ui;

/** The controls of a step. A control is reused while its knob is unchanged, so that a drag is not cut off. */
final class KnobsPane extends FlowPane {
    private static final double MILLIS_PER_STEP = 700;
    private static final double MILLIS_PER_PLAY = 8000;

    private final LearnModel model;
    private final Map<List<Object>, Control> controls = new HashMap<>();
    private final Timeline player = new Timeline();
    private boolean following;

    /** What shows a knob, and how it follows a new value. */
    private record Control(Node node, Consumer<String> follow) {}

    KnobsPane(LearnModel model) {
        super(20, 6);
        this.model = model;
        getStyleClass().addAll("knobs", "small-controls");
        setMinHeight(USE_PREF_SIZE);
        player.setCycleCount(Animation.INDEFINITE);
        model.placeProperty().subscribe(place -> player.stop());
        sceneProperty().subscribe(scene -> player.stop());
        Ui.follow(this::update, model.display.valueProperty(), model.predictionProperty());
    }

    private void update() {
        setDisable(model.isAsking());
        List<Knob> all = model.display.value().map(Display::knobs).orElse(List.of());
        List<Node> nodes = new ArrayList<>();
        following = true;
        for (String id : model.placeProperty().get().step().knobs()) {
            all.stream().filter(knob -> knob.id().equals(id)).forEach(knob -> {
                Control control = controls.computeIfAbsent(
                        List.of(knob.id(), knob.form(), knob.range(), knob.options()), key -> controlOf(knob));
                control.follow().accept(knob.value());
                nodes.add(control.node());
            });
        }
        following = false;
        if (!nodes.equals(getChildren())) {
            replaceChildren(nodes);
        }
    }

    /** The focus stays with its knob, even if that gets a new control. */
    private void replaceChildren(List<Node> nodes) {
        Optional<String> focused = isFocusWithin()
                ? Optional.ofNullable(getScene().getFocusOwner()).map(Node::getId)
                : Optional.empty();
        getChildren().setAll(nodes);
        focused.map(id -> lookup("#" + id)).ifPresent(Node::requestFocus);
    }

    private Control controlOf(Knob knob) {
        return switch (knob.form()) {
            case SLIDER, TIMELINE -> slider(knob);
            case CHOICE -> choice(knob);
            case MENU -> menu(knob);
            case BUTTON -> {
                Map.Entry<String, String> only =
                        knob.options().entrySet().iterator().next();
                Runnable press = () -> set(knob, only.getKey());
                yield new Control(
                        Ui.button("knob-" + knob.id() + "-button", only.getValue(), null, press), value -> {});
            }
        };
    }

    private Control slider(Knob knob) {
        Knob.Range range = knob.range();
        Slider slider = new Slider(range.least(), range.most(), range.least());
        slider.setId("knob-" + knob.id());
        slider.setBlockIncrement(range.step());
        Label value = Ui.bound(
                Ui.label("", "knob-value"),
                slider.valueProperty().map(now -> Decimals.plain(range.snapped(now.doubleValue()))));
        value.textProperty().subscribe((before, after) -> set(knob, after));
        HBox row = Ui.row(Ui.caption(knob.label(), slider), slider, value);
        if (knob.form() == Knob.Form.TIMELINE) {
            Button play =
                    Ui.iconButton("play-" + knob.id(), Messages.get("signal.play"), Feather.PLAY, () -> play(slider));
            play.graphicProperty()
                    .bind(player.statusProperty()
                            .map(status ->
                                    new FontIcon(status == Animation.Status.RUNNING ? Feather.PAUSE : Feather.PLAY)));
            Button back = Ui.iconButton(
                    "back-" + knob.id(), Messages.get("learn.stepBack"), Feather.SKIP_BACK, slider::decrement);
            Button on = Ui.iconButton(
                    "on-" + knob.id(), Messages.get("learn.stepOn"), Feather.SKIP_FORWARD, slider::increment);
            row.getChildren().addAll(back, play, on);
        }
        return new Control(row, text -> {
            if (!slider.isValueChanging() && !model.display.isLoading()) {
                slider.setValue(Double.parseDouble(text));
            }
        });
    }

    /** Starts or stops stepping a slider. Each step waits for its picture, so that none is skipped. */
    private void play(Slider slider) {
        if (player.getStatus() == Animation.Status.RUNNING) {
            player.stop();
            return;
        }
        if (slider.getValue() >= slider.getMax()) {
            slider.setValue(slider.getMin());
        }
        double millis = Math.min(MILLIS_PER_STEP, MILLIS_PER_PLAY / (slider.getMax() - slider.getMin()));
        player.getKeyFrames().setAll(List.of(new KeyFrame(javafx.util.Duration.millis(millis), tick -> {
            if (slider.getValue() >= slider.getMax()) {
                player.stop();
            } else if (!model.display.isLoading()) {
                slider.increment();
            }
        })));
        player.playFromStart();
    }

    private Control choice(Knob knob) {
        List<String> values = List.copyOf(knob.options().keySet());
        ComboBox<String> box = boxOf(knob);
        box.getSelectionModel().selectedIndexProperty().subscribe((before, index) -> take(knob, box));
        return new Control(
                Ui.row(Ui.caption(knob.label(), box), box),
                value -> box.getSelectionModel().select(values.indexOf(value)));
    }

    /** An option is an action, so the arrow keys only move through the list, and closing it takes one. */
    private Control menu(Knob knob) {
        ComboBox<String> box = boxOf(knob);
        // JavaFX does not bring the prompt back once something was chosen.
        box.setButtonCell(new ListCell<>() {
            @Override
            protected void updateItem(@Nullable String option, boolean empty) {
                super.updateItem(option, empty);
                setText(box.getPromptText());
            }
        });
        box.setOnHidden(event -> take(knob, box));
        ComboBoxListViewSkin<String> skin = new ComboBoxListViewSkin<>(box);
        box.setSkin(skin);
        skin.getPopupContent().addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                box.getSelectionModel().clearSelection();
            }
        });
        box.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if ((key.getCode() == KeyCode.UP || key.getCode() == KeyCode.DOWN) && !box.isShowing()) {
                box.show();
                key.consume();
            }
        });
        return new Control(
                Ui.row(Ui.caption(knob.label(), box), box),
                value -> box.getSelectionModel().clearSelection());
    }

    private static ComboBox<String> boxOf(Knob knob) {
        ComboBox<String> box =
                new ComboBox<>(FXCollections.observableArrayList(knob.options().values()));
        box.setId("knob-" + knob.id());
        box.setVisibleRowCount(14);
        box.setPromptText(Messages.get("learn.choose"));
        return box;
    }

    private void take(Knob knob, ComboBox<String> box) {
        int index = box.getSelectionModel().getSelectedIndex();
        if (index >= 0) {
            set(knob, List.copyOf(knob.options().keySet()).get(index));
        }
    }

    private void set(Knob knob, String value) {
        if (!following) {
            model.set(Map.of(knob.id(), value));
        }
    }
}
