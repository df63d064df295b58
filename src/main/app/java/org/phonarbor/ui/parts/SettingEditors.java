package org.phonarbor.ui.parts;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.Setting;
import org.phonarbor.settings.Settings;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.SettingEditor;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;

/** The controls for some settings of the chosen variant. A change is saved at once. */
public final class SettingEditors extends VBox {
    public SettingEditors(List<? extends Setting<?>> members, Session session, Dialogs dialogs) {
        this(
                members,
                session.settingsProperty(),
                (setting, text) -> session.change(stored -> stored.withText(setting, text)),
                session,
                dialogs);
    }

    /** Controls for settings that differ from the saved ones. */
    public SettingEditors(
            List<? extends Setting<?>> members,
            ObservableValue<Settings> shown,
            BiConsumer<Setting<?>, String> onChange,
            Session session,
            Dialogs dialogs) {
        super(8);

        for (Setting<?> setting : members) {
            boolean folder = setting.form() == Setting.Form.FOLDER;
            Supplier<Optional<String>> browse =
                    () -> (folder ? dialogs.chooseFolder(setting.help()) : dialogs.chooseFile(setting.label()))
                            .map(session.project()::textFor);
            getChildren().add(new SettingEditor(setting, shown, browse, text -> onChange.accept(setting, text)));
        }
    }

    /** The controls for every setting of one section. */
    public static Node ofSection(String section, Session session, Dialogs dialogs) {
        Stream<Setting<?>> members =
                Keys.all().stream().filter(setting -> setting.section().equals(section));
        return new SettingEditors(members.toList(), session, dialogs);
    }

    /** A side panel with a few settings first, and the others of their last one's section folded away. */
    public static ScrollPane panelLedBy(List<Setting<?>> first, Session session, Dialogs dialogs) {
        String section = first.get(first.size() - 1).section();
        List<Setting<?>> others = Keys.all().stream()
                .filter(setting -> setting.section().equals(section) && !first.contains(setting))
                .toList();
        return panelOf(
                new SettingEditors(first, session, dialogs),
                Ui.folded("more-settings", "window.moreSettings", new SettingEditors(others, session, dialogs)));
    }

    /** A view's side panel of settings. */
    public static ScrollPane panelOf(Node... parts) {
        VBox content = new VBox(8, Ui.label(Messages.get("training.settings"), Styles.TEXT_BOLD));
        content.getChildren().addAll(parts);
        content.getStyleClass().add("main-settings");
        content.setMinWidth(0);
        ScrollPane panel = new ScrollPane(content);
        panel.setFitToWidth(true);
        panel.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        panel.getStyleClass().add("side-panel");
        return panel;
    }
}
