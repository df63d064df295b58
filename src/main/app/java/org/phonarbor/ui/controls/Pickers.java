package org.phonarbor.ui.controls;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.Property;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.controlsfx.control.SegmentedButton;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;

/** Controls that show a model's value and report only the user's own changes to it. */
public final class Pickers {
    private static final double NUMBER_WIDTH = 66;

    private Pickers() {}

    /** Fills a combo box, and keeps it on the value that is shown. */
    public static void offer(
            ComboBox<String> box,
            ObservableList<String> choices,
            ObservableValue<String> shown,
            Consumer<String> onPick) {
        BooleanProperty following = new SimpleBooleanProperty();
        Runnable follow = () -> {
            following.set(true);
            if (!box.getItems().equals(choices)) {
                box.setItems(FXCollections.observableArrayList(choices));
            }
            box.setValue(shown.getValue().isEmpty() ? null : shown.getValue());
            following.set(false);
        };
        Ui.follow(follow, choices, shown);
        box.valueProperty().subscribe((before, picked) -> {
            if (!following.get() && picked != null && !picked.equals(shown.getValue())) {
                onPick.accept(picked);
            }
        });
    }

    /** A new combo box that {@link #offer} fills. */
    public static ComboBox<String> box(
            String id, ObservableList<String> choices, ObservableValue<String> shown, Consumer<String> onPick) {
        ComboBox<String> box = new ComboBox<>();
        box.setId(id);
        offer(box, choices, shown, onPick);
        return box;
    }

    /** A row of buttons of which exactly one is down. Each has the id {@code id-index}. */
    public static <T> Node segments(
            String id,
            List<T> choices,
            Function<T, String> label,
            ObservableValue<? extends T> shown,
            Consumer<T> onPick) {
        SegmentedButton row = new SegmentedButton();
        row.getStyleClass().add("segments");
        row.setMinWidth(Region.USE_PREF_SIZE);
        for (T choice : choices) {
            ToggleButton button = new ToggleButton(label.apply(choice));
            button.setId(id + "-" + row.getButtons().size());
            row.getButtons().add(button);
            standFor(button, choice, shown, onPick);
        }
        return row;
    }

    /** Segments for every constant of a property's enum, each labelled by its key under a prefix. */
    public static <E extends Enum<E>> Node ofEnum(String id, String prefix, Property<E> value) {
        List<E> choices = List.of(value.getValue().getDeclaringClass().getEnumConstants());
        return segments(id, choices, each -> Messages.get(Messages.keyOf(prefix, each)), value, value::setValue);
    }

    /** The pages of a view, which look like any other tabs. */
    public static <E extends Enum<E>> Node pages(String id, String prefix, Property<E> value) {
        HBox row = new HBox(ofEnum(id, prefix, value));
        row.getStyleClass().add("pages");
        return row;
    }

    /** Two segments for a flag, labelled by two keys. */
    public static Node offOrOn(String id, String offKey, String onKey, Property<Boolean> flag) {
        return segments(id, List.of(false, true), on -> Messages.get(on ? onKey : offKey), flag, flag::setValue);
    }

    /** Keeps one button of a group down while its choice is shown. The arrow keys press it without an action event. */
    public static <T> void standFor(
            ToggleButton button, T choice, ObservableValue<? extends T> shown, Consumer<T> onPick) {
        shown.subscribe(value -> button.setSelected(choice.equals(value)));
        button.setOnAction(event -> button.setSelected(true));
        button.selectedProperty().subscribe((was, down) -> {
            if (down && !choice.equals(shown.getValue())) {
                onPick.accept(choice);
            }
        });
    }

    /** A field for a number that is not negative. Anything else is marked, and changes nothing. */
    public static TextField number(String id, ObservableValue<Number> shown, DoubleConsumer onEnter) {
        TextField field = new TextField();
        field.setId(id);
        field.setAlignment(Pos.CENTER_RIGHT);
        field.setPrefWidth(NUMBER_WIDTH);
        field.setMinWidth(NUMBER_WIDTH);
        Runnable refresh = () -> {
            field.setText(Decimals.plain(shown.getValue().doubleValue()));
            field.pseudoClassStateChanged(Styles.STATE_DANGER, false);
        };
        Ui.follow(refresh, shown);
        Runnable enter = () -> {
            double value = Decimals.parse(field.getText().strip()).orElse(-1);
            if (value >= 0 && value <= 1e9) {
                if (value != shown.getValue().doubleValue()) {
                    onEnter.accept(value);
                }
                refresh.run();
            } else {
                field.pseudoClassStateChanged(Styles.STATE_DANGER, true);
            }
        };
        field.setOnAction(event -> enter.run());
        Ui.onLeaving(field, enter);
        return field;
    }
}
