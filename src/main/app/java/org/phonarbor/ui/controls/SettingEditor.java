package org.phonarbor.ui.controls;

import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Modes;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.settings.TrainingOptions;

/** The control for one setting. A wrong value is explained under it and never saved. */
public final class SettingEditor extends VBox {
    private static final double NUMBER_WIDTH = 76;
    private static final double KEYWORD_WIDTH = 96;

    private final Setting<?> setting;
    private final ObservableValue<Settings> settings;
    private final Consumer<String> onChange;
    private final Label complaint = Ui.paragraph("", Styles.DANGER, Styles.TEXT_SMALL);

    /**
     * @param browse asks for the value of a setting that names a file or folder
     * @param onChange receives each new value that the settings allow, as text
     */
    public SettingEditor(
            Setting<?> setting,
            ObservableValue<Settings> settings,
            Supplier<Optional<String>> browse,
            Consumer<String> onChange) {
        super(4);
        this.setting = setting;
        this.settings = settings;
        this.onChange = onChange;
        String withUnit = Messages.get("window.withUnit", setting.label(), setting.unit());
        Label name = Ui.paragraph(setting.unit().isEmpty() ? setting.label() : withUnit);
        name.setMaxWidth(Double.MAX_VALUE);
        Control control = switch (setting.form()) {
            case FLAG -> checkBox();
            case CHOICE -> choiceBox();
            default -> textField();
        };
        control.setId("setting-" + setting.key().replace('.', '-'));
        control.setAccessibleHelp(setting.help());
        name.setLabelFor(control);
        Tooltip help = Ui.tooltip(Messages.get("window.settingHelp", setting.help(), setting.key(), setting.allowed()));
        name.setTooltip(help);
        control.setTooltip(help);
        Label explanation = Ui.paragraph(setting.help(), Styles.TEXT_MUTED, Styles.TEXT_SMALL);
        BooleanProperty explained = new SimpleBooleanProperty();
        name.setId(control.getId() + "-name");
        name.getStyleClass().add("term");
        name.setOnMouseClicked(event -> explained.set(!explained.get()));
        switch (setting.form()) {
            case FILE, FOLDER -> {
                Runnable ask = () -> browse.get().ifPresent(this::offer);
                Button choose =
                        Ui.iconButton(control.getId() + "-browse", Messages.get("window.browse"), Feather.FOLDER, ask);
                HBox row = Ui.row(Ui.growing(control), choose);
                if (!setting.choices().isEmpty()) {
                    row.getChildren().add(1, keywords(control.getId()));
                }
                getChildren().addAll(name, row);
            }
            case TEXT ->
                getChildren().addAll(isShort() ? List.of(Ui.row(Ui.growing(name), control)) : List.of(name, control));
            default -> getChildren().add(Ui.row(Ui.growing(name), control));
        }
        getChildren().add(Ui.shownWhen(explained, explanation));
        getChildren().add(Ui.shownWhen(complaint.textProperty().isNotEmpty(), complaint));
    }

    /** A number, or a keyword in its place. */
    private boolean isShort() {
        return setting.form() == Setting.Form.NUMBER
                || (setting.form() == Setting.Form.TEXT && !setting.choices().isEmpty());
    }

    /** The words that may stand in place of a path. */
    private Control keywords(String id) {
        MenuButton menu = new MenuButton("", new FontIcon(Feather.CHEVRON_DOWN));
        menu.setId(id + "-keywords");
        menu.getStyleClass().addAll(Styles.BUTTON_ICON, Tweaks.NO_ARROW);
        menu.setAccessibleText(Messages.get("window.choices"));
        for (String word : setting.choices()) {
            MenuItem item = new MenuItem(wordFor(word));
            item.setOnAction(event -> offer(word));
            menu.getItems().add(item);
        }
        return menu;
    }

    private Control checkBox() {
        CheckBox box = new CheckBox();
        settings.subscribe(now -> box.setSelected(Boolean.parseBoolean(now.text(setting))));
        box.setOnAction(event -> offer(Boolean.toString(box.isSelected())));
        return box;
    }

    private Control choiceBox() {
        ComboBox<String> box = new ComboBox<>(FXCollections.observableArrayList(setting.choices()));
        box.setMinWidth(USE_PREF_SIZE);
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable String value) {
                return value == null ? "" : wordFor(value);
            }

            @Override
            public String fromString(String word) {
                return valueFor(word);
            }
        });
        settings.subscribe(now -> box.setValue(now.text(setting)));
        box.setOnAction(event -> offer(box.getValue()));
        return box;
    }

    private Control textField() {
        TextField field = new TextField();
        String whenEmpty = "setting." + setting.key() + ".empty";
        field.setPromptText(Messages.has(whenEmpty) ? Messages.get(whenEmpty) : "");
        if (isShort()) {
            field.setAlignment(Pos.CENTER_RIGHT);
            field.setPrefWidth(setting.choices().isEmpty() ? NUMBER_WIDTH : KEYWORD_WIDTH);
            field.setMinWidth(USE_PREF_SIZE);
        }
        // Only a change of this one value replaces what the user may be typing.
        settings.map(now -> wordFor(now.text(setting))).subscribe(text -> {
            field.setText(text);
            complaint.setText("");
        });
        field.setOnAction(event -> offer(valueFor(field.getText())));
        Ui.onLeaving(field, () -> offer(valueFor(field.getText())));
        complaint.textProperty().subscribe(text -> field.pseudoClassStateChanged(Styles.STATE_DANGER, !text.isEmpty()));
        return field;
    }

    /** A keyword in the window's language, and a word in place of a 0 that means something else. */
    private String wordFor(String value) {
        boolean nothingChooses = settings.getValue().is(Keys.CHOOSE, Modes.Choose.NONE);
        if (setting == Keys.THRESHOLD && value.equals(Keys.AUTOMATIC) && nothingChooses) {
            return Decimals.plain(TrainingOptions.threshold(Settings.BASELINE));
        }
        String key = value.equals("0")
                ? "setting." + setting.key() + ".zero"
                : setting.choices().contains(value) ? "window.choice." + value : "";
        return !key.isEmpty() && Messages.has(key) ? Messages.get(key) : value;
    }

    private String valueFor(String typed) {
        return Stream.concat(Stream.of("0"), setting.choices().stream())
                .filter(value -> wordFor(value).equals(typed.strip()))
                .findFirst()
                .orElse(typed);
    }

    private void offer(String text) {
        try {
            Settings changed = settings.getValue().withText(setting, text);
            complaint.setText("");
            if (!changed.equals(settings.getValue())) {
                InputException.throwIfAny(AnalysisSettings.analysisOf(changed).conflicts());
                onChange.accept(changed.text(setting));
            }
        } catch (InputException wrong) {
            complaint.setText(wrong.first().toString());
        }
    }
}
