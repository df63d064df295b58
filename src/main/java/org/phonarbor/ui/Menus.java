package org.phonarbor.ui;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import org.jspecify.annotations.Nullable;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Sample;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.View;

/** The menu bar. */
final class Menus {
    private final MainWindow window;
    private final Services services;
    private final ObservableValue<@Nullable Session> session;
    private final FileTools tools;

    Menus(MainWindow window, Services services, ObservableValue<@Nullable Session> session) {
        this.window = window;
        this.services = services;
        this.session = session;
        tools = new FileTools(services);
    }

    MenuBar bar() {
        MenuBar bar = new MenuBar(fileMenu(), viewMenu(), toolsMenu());
        bar.setUseSystemMenuBar(true);
        return bar;
    }

    private Menu fileMenu() {
        Menu samples = menu("window.menu.samples");
        for (Sample sample : Sample.values()) {
            samples.getItems().add(item(sample.title(), "", () -> window.openSample(sample)));
        }
        return menu(
                "window.menu.file",
                item(Messages.get("window.menu.new"), "Shortcut+N", window::showWizard),
                item(Messages.get("window.menu.open"), "Shortcut+O", window::chooseProject),
                samples,
                new SeparatorMenuItem(),
                item(Messages.get("window.menu.setup"), "", () -> new ImportDialogs(window, services).askForSetup()),
                item(
                        Messages.get("window.menu.import"),
                        "",
                        () -> new ImportDialogs(window, services).askForModel(session.getValue())),
                new SeparatorMenuItem(),
                projectItem(Messages.get("window.menu.close"), "Shortcut+W", open -> window.showWelcome()),
                item(Messages.get("window.menu.quit"), "Shortcut+Q", window::quit));
    }

    private Menu viewMenu() {
        Menu menu = menu("window.menu.view");
        int number = 0;
        for (View view : View.values()) {
            menu.getItems()
                    .add(projectItem(
                            view.title(),
                            "Shortcut+" + ++number,
                            open -> open.selection().show(view)));
        }
        CheckMenuItem dark = new CheckMenuItem(Messages.get("window.menu.dark"));
        dark.setAccelerator(KeyCombination.keyCombination("Shortcut+D"));
        dark.selectedProperty().bindBidirectional(services.appearance().darkProperty());
        menu.getItems()
                .addAll(
                        new SeparatorMenuItem(),
                        projectItem(Messages.get("window.menu.refresh"), "F5", Session::refresh),
                        dark);
        return menu;
    }

    private Menu toolsMenu() {
        return menu(
                "window.menu.tools",
                item(Messages.get("window.menu.inspect"), "Shortcut+I", tools::inspect),
                item(Messages.get("window.menu.features"), "", () -> tools.writeFeatures(session.getValue())));
    }

    private MenuItem projectItem(String text, String keys, Consumer<Session> action) {
        MenuItem item =
                item(text, keys, () -> Optional.ofNullable(session.getValue()).ifPresent(action));
        item.disableProperty().bind(Bindings.createBooleanBinding(() -> session.getValue() == null, session));
        return item;
    }

    private static MenuItem item(String text, String keys, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setOnAction(event -> action.run());
        if (!keys.isEmpty()) {
            item.setAccelerator(KeyCombination.keyCombination(keys));
        }
        return item;
    }

    private static Menu menu(String key, MenuItem... items) {
        return new Menu(Messages.get(key), null, items);
    }
}
