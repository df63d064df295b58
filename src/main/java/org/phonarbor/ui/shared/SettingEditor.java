package org.phonarbor.ui.shared;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.message.InputException;
import org.phonarbor.message.Messages;
import org.phonarbor.project.settings.AnalysisSettings;
import org.phonarbor.project.settings.Setting;
import org.phonarbor.project.settings.Settings;

/** The control for one setting. A wrong value is explained under it and never saved. */
public final class SettingEditor extends VBox {
    private static final double NUMBER_WIDTH = 76;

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
        Label name = Ui.paragraph(
                setting.unit().isEmpty()
                        ? setting.label()
                        : Messages.get("window.withUnit", setting.label(), setting.unit()));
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
        switch (setting.form()) {
            case FILE, FOLDER -> {
                Button choose = Ui.iconButton(
                        control.getId() + "-browse",
                        Messages.get("window.browse"),
                        Feather.FOLDER,
                        () -> browse.get().ifPresent(this::offer));
                getChildren().addAll(name, Ui.row(Ui.growing(control), choose));
            }
            case TEXT -> getChildren().addAll(name, control);
            default -> getChildren().add(Ui.row(Ui.growing(name), control));
        }
        getChildren().add(Ui.shownWhen(complaint.textProperty().isNotEmpty(), complaint));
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
        settings.subscribe(now -> box.setValue(now.text(setting)));
        box.setOnAction(event -> offer(box.getValue()));
        return box;
    }

    private Control textField() {
        TextField field = new TextField();
        if (setting.form() == Setting.Form.NUMBER) {
            field.setAlignment(Pos.CENTER_RIGHT);
            field.setPrefWidth(NUMBER_WIDTH);
            field.setMinWidth(NUMBER_WIDTH);
        }
        // Only a change of this one value replaces what the user may be typing.
        settings.map(now -> now.text(setting)).subscribe(text -> {
            field.setText(text);
            complaint.setText("");
        });
        field.setOnAction(event -> offer(field.getText()));
        field.focusedProperty().subscribe((had, has) -> {
            if (!has) {
                offer(field.getText());
            }
        });
        complaint.textProperty().subscribe(text -> field.pseudoClassStateChanged(Styles.STATE_DANGER, !text.isEmpty()));
        return field;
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
