package org.phonarbor.ui.controls;

import atlantafx.base.theme.Styles;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TitledPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;

/** The small pieces that every view is made of. */
public final class Ui {
    private Ui() {}

    public static Label label(String text, String... styles) {
        Label label = new Label(text);
        label.getStyleClass().addAll(styles);
        return label;
    }

    public static Label muted(String text) {
        return label(text, Styles.TEXT_MUTED);
    }

    /** Text that wraps, and is never cut short. */
    public static Label paragraph(String text, String... styles) {
        Label label = label(text, styles);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    public static Button button(String id, String text, @Nullable Ikon icon, Runnable action) {
        Button button = new Button(text, icon == null ? null : new FontIcon(icon));
        button.setId(id);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    /** A button whose text is the message of a key. */
    public static Button command(String id, String key, @Nullable Ikon icon, Runnable action) {
        return button(id, Messages.get(key), icon, action);
    }

    /** The one button of a page that moves the work on. */
    public static Button mainButton(String id, String text, @Nullable Ikon icon, Runnable action) {
        Button button = button(id, text, icon, action);
        // A button that its own job disables would pass the focus to whatever field comes next.
        button.setOnAction(event -> {
            button.getParent().requestFocus();
            action.run();
        });
        button.getStyleClass().add(Styles.ACCENT);
        return button;
    }

    /** A button with only an icon; its name shows as a tooltip. */
    public static Button iconButton(String id, String name, Ikon icon, Runnable action) {
        Button button = button(id, "", icon, action);
        button.getStyleClass().add(Styles.BUTTON_ICON);
        button.setAccessibleText(name);
        button.setTooltip(tooltip(name));
        return button;
    }

    /** The name of a control, which is never cut short. */
    public static Label caption(String text, Node control) {
        Label label = new Label(text);
        label.setLabelFor(control);
        label.setMinWidth(Region.USE_PREF_SIZE);
        return label;
    }

    public static TitledPane section(String id, String title, Node content) {
        TitledPane pane = new TitledPane(title, content);
        pane.setId(id);
        pane.setAnimated(false);
        return pane;
    }

    public static Region spacer() {
        Region spacer = new Region();
        HBox.setHgrow(spacer, Priority.ALWAYS);
        return spacer;
    }

    public static HBox row(Node... parts) {
        HBox row = new HBox(8, parts);
        row.setAlignment(Pos.CENTER_LEFT);
        return row;
    }

    /** A row of small controls. */
    public static HBox toolbar(Node... parts) {
        HBox row = row(parts);
        row.getStyleClass().add("small-controls");
        return row;
    }

    /** Lets a node take the room that is left in its row or column. */
    public static <N extends Node> N growing(N node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    /** A view's heading: its name, under that its result or how things stand, and its actions. */
    public static HBox header(String title, ObservableValue<String> subtitle, Node... actions) {
        Label line = bound("subtitle", label("", "headline"), subtitle);
        Tooltip whole = tooltip("");
        whole.textProperty().bind(subtitle);
        line.setTooltip(whole);
        VBox titles = growing(new VBox(0, label(title, Styles.TEXT_MUTED, Styles.TEXT_SMALL), line));
        titles.setMinWidth(0);
        titles.setPrefWidth(0);
        HBox header = row(titles);
        header.getChildren().addAll(actions);
        header.getStyleClass().add("view-header");
        return header;
    }

    /** The column under a view's heading. It may shrink, so that a side panel keeps its width. */
    public static VBox viewBody(double spacing, Node... parts) {
        VBox body = new VBox(spacing, parts);
        body.setMinWidth(0);
        body.getStyleClass().add("view-body");
        return body;
    }

    /** Gives a label an id, and makes it follow a text. */
    public static Label bound(String id, Label label, ObservableValue<String> text) {
        label.setId(id);
        return bound(label, text);
    }

    /** Makes a label follow a text. */
    public static Label bound(Label label, ObservableValue<String> text) {
        label.textProperty().bind(text);
        return label;
    }

    /** A problem's cause, place and remedy. */
    public static VBox explanation(Problem problem) {
        VBox text = new VBox(4, paragraph(problem.cause(), Styles.TEXT_BOLD), paragraph(problem.remedy()));
        if (problem.file() != null) {
            text.getChildren().add(1, paragraph(problem.place(), Styles.TEXT_MUTED));
        }
        return text;
    }

    /** Shows a node, or removes it from the layout, as a condition changes. */
    public static <N extends Node> N shownWhen(ObservableValue<Boolean> condition, N node) {
        node.visibleProperty().bind(condition);
        node.managedProperty().bind(node.visibleProperty());
        return node;
    }

    public static Tooltip tooltip(String text) {
        Tooltip tooltip = new Tooltip(text);
        tooltip.setWrapText(true);
        tooltip.setMaxWidth(380);
        tooltip.setShowDelay(javafx.util.Duration.millis(400));
        tooltip.setShowDuration(javafx.util.Duration.INDEFINITE);
        return tooltip;
    }

    public static Tab tab(String id, String title, Node content) {
        Tab tab = new Tab(title, content);
        tab.setId(id);
        tab.setClosable(false);
        return tab;
    }

    /** A section that is folded until it is wanted. */
    public static TitledPane folded(String id, String titleKey, Node content) {
        TitledPane pane = section(id, Messages.get(titleKey), content);
        pane.setExpanded(false);
        pane.getStyleClass().addAll(Styles.DENSE, "folded");
        return pane;
    }

    /** Runs an action whenever a node loses the focus. */
    public static void onLeaving(Node node, Runnable action) {
        node.focusedProperty().subscribe((had, has) -> {
            if (!has) {
                action.run();
            }
        });
    }

    /** Runs an action now, and again whenever any of the sources changes. */
    public static void follow(Runnable action, javafx.beans.Observable... sources) {
        for (javafx.beans.Observable source : sources) {
            if (source instanceof ObservableValue<?> value) {
                value.addListener((observable, before, after) -> action.run());
            } else {
                source.addListener(observable -> action.run());
            }
        }
        action.run();
    }
}
