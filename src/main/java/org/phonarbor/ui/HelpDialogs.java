package org.phonarbor.ui;

import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Styles;
import java.util.Locale;
import javafx.collections.FXCollections;
import javafx.collections.transformation.FilteredList;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.phonarbor.math.MixtureMath;
import org.phonarbor.message.Messages;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Setting;
import org.phonarbor.project.settings.Settings;
import org.phonarbor.ui.shared.Dialogs;
import org.phonarbor.ui.shared.Ui;

/** What the Help menu shows. */
record HelpDialogs(Dialogs dialogs) {
    /** Every setting with its help, starting with the one whose control has the focus. */
    void settings(@Nullable Node focused) {
        FilteredList<Setting<?>> found = new FilteredList<>(FXCollections.observableArrayList(Keys.all()));
        TextField search = new TextField();
        search.setId("help-search");
        search.setPromptText(Messages.get("window.help.search"));
        VBox entries = new VBox(14);
        search.textProperty().subscribe(text -> {
            found.setPredicate(setting -> (setting.key() + setting.label() + setting.help())
                    .toLowerCase(Locale.ROOT)
                    .contains(text.strip().toLowerCase(Locale.ROOT)));
            entries.getChildren()
                    .setAll(found.stream().map(HelpDialogs::entryOf).toList());
        });
        Keys.all().stream()
                .filter(setting -> focused != null && setting.help().equals(focused.getAccessibleHelp()))
                .findFirst()
                .ifPresent(setting -> search.setText(setting.key()));
        ScrollPane list = new ScrollPane(entries);
        list.setFitToWidth(true);
        list.setPrefSize(680, 420);
        dialogs.inform(Messages.get("training.settings"), new VBox(10, search, Ui.growing(list)));
    }

    void about() {
        Label text = Ui.paragraph(Messages.get(
                "window.about",
                requireNonNullElse(
                        HelpDialogs.class.getPackage().getImplementationVersion(), Messages.get("cli.unpackaged")),
                Runtime.version().feature(),
                MixtureMath.describeKernel()));
        text.setId("about");
        text.setPrefWidth(520);
        dialogs.inform(Messages.get("window.title"), text);
    }

    private static Node entryOf(Setting<?> setting) {
        String name = Messages.get("setting.section." + setting.section()) + " › " + setting.label();
        String byDefault = Settings.DEFAULTS.text(setting);
        String takes = Messages.get(
                byDefault.isEmpty() ? "window.help.takesOnly" : "window.help.takes",
                setting.key(),
                setting.allowed(),
                (byDefault + " " + setting.unit()).strip());
        return new VBox(
                2,
                Ui.label(name, Styles.TEXT_BOLD),
                Ui.paragraph(setting.help()),
                Ui.paragraph(takes, Styles.TEXT_MUTED));
    }
}
