package org.phonarbor.ui;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.FigureCatalogue;
import org.phonarbor.message.Language;
import org.phonarbor.message.Messages;
import org.phonarbor.project.settings.Sample;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.state.Edits;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;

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
        MenuBar bar = new MenuBar(fileMenu(), editMenu(), viewMenu(), toolsMenu());
        bar.getMenus().add(helpMenu(bar));
        bar.setUseSystemMenuBar(true);
        return bar;
    }

    private Menu fileMenu() {
        Menu samples = menu("window.menu.samples");
        for (Sample sample : Sample.values()) {
            samples.getItems().add(item(sample.title(), "", () -> window.openSample(sample)));
        }
        Menu figures = menu("window.menu.figures");
        for (FigureCatalogue entry : FigureCatalogue.values()) {
            figures.getItems().add(projectItem(entry.title() + "…", "", open -> tools.writeFigure(open, entry)));
        }
        Supplier<ImportDialogs> imports = () -> new ImportDialogs(window, services);
        String english = Messages.get("welcome.align") + "…";
        return menu(
                "window.menu.file",
                command("window.menu.new", "Shortcut+N", window::showWizard),
                command("window.menu.open", "Shortcut+O", window::chooseProject),
                recentMenu(),
                samples,
                new SeparatorMenuItem(),
                command("window.menu.setup", "", () -> imports.get().askForSetup()),
                item(english, "", () -> imports.get().askToAlign("")),
                command("window.menu.import", "", () -> imports.get().askForModel(session.getValue())),
                projectItem(Messages.get("window.menu.report"), "Shortcut+R", tools::writeReport),
                figures,
                new SeparatorMenuItem(),
                projectItem(Messages.get("window.menu.close"), "Shortcut+W", open -> window.showWelcome()),
                command("window.menu.quit", "Shortcut+Q", window::quit));
    }

    private Menu editMenu() {
        return menu(
                "window.menu.edit",
                stepItem("window.menu.undo", "Shortcut+Z", Edits::toUndoProperty, Edits::undo),
                stepItem("window.menu.redo", "Shortcut+Shift+Z", Edits::toRedoProperty, Edits::redo));
    }

    private MenuItem stepItem(
            String key, String keys, Function<Edits, ObservableValue<String>> next, Consumer<Edits> action) {
        MenuItem item = projectItem("", keys, open -> action.accept(open.edits()));
        ObservableValue<String> name = session.map(Session::edits).flatMap(next).orElse("");
        item.textProperty().bind(name.map(edit -> Messages.get(key, edit).strip()));
        item.disableProperty().bind(name.map(String::isEmpty));
        return item;
    }

    private Menu viewMenu() {
        Menu menu = menu("window.menu.view");
        int number = 0;
        List<MenuItem> items = menu.getItems();
        for (View view : View.values()) {
            String keys = "Shortcut+" + (++number % 10);
            items.add(projectItem(view.title(), keys, open -> open.selection().show(view)));
        }
        items.add(new SeparatorMenuItem());
        items.add(projectItem(Messages.get("window.menu.refresh"), "F5", Session::refresh));
        items.add(toggle("window.menu.dark", "Shortcut+D", services.appearance().darkProperty()));
        items.add(toggle("window.menu.present", "F11", services.appearance().presentingProperty()));
        items.add(languageMenu());
        return menu;
    }

    private Menu toolsMenu() {
        return menu(
                "window.menu.tools",
                command("window.menu.inspect", "Shortcut+I", tools::inspect),
                command("window.menu.features", "", () -> tools.writeFeatures(session.getValue())));
    }

    /** It is filled when it is shown; an empty submenu would never be. */
    private Menu recentMenu() {
        Menu menu = menu("window.menu.recent");
        Runnable fill = () -> {
            MenuItem none = command("window.menu.noRecent", "", () -> {});
            none.setDisable(true);
            List<MenuItem> items = window.preferences().recent().stream()
                    .map(folder -> item(folder.toString(), "", () -> window.openFolder(folder)))
                    .toList();
            items.forEach(item -> item.setMnemonicParsing(false));
            menu.getItems().setAll(items.isEmpty() ? List.of(none) : items);
        };
        fill.run();
        menu.setOnShowing(event -> fill.run());
        return menu;
    }

    private static MenuItem toggle(String key, String keys, BooleanProperty flag) {
        CheckMenuItem item = new CheckMenuItem(Messages.get(key));
        item.setAccelerator(KeyCombination.keyCombination(keys));
        item.selectedProperty().bindBidirectional(flag);
        return item;
    }

    private Menu languageMenu() {
        Menu menu = menu(
                "window.menu.language", languageItem(Messages.get("window.menu.systemLanguage"), Optional.empty()));
        for (Language language : Language.values()) {
            menu.getItems().add(languageItem(language.ownName(), Optional.of(language)));
        }
        return menu;
    }

    private MenuItem languageItem(String name, Optional<Language> language) {
        CheckMenuItem item = new CheckMenuItem(name);
        item.setSelected(language.equals(window.preferences().chosenLanguage()));
        item.setOnAction(event -> {
            item.setSelected(!item.isSelected());
            window.speak(language);
        });
        return item;
    }

    private Menu helpMenu(MenuBar bar) {
        Supplier<Optional<View>> view = () -> Optional.ofNullable(session.getValue())
                .map(open -> open.selection().viewProperty().get());
        Dialogs dialogs = services.dialogs();
        HelpDialogs help = new HelpDialogs(dialogs);
        String manual = Messages.get("window.menu.manual");
        return menu(
                "window.menu.help",
                item(manual, "Shift+F1", () -> dialogs.showBeside(manual, new ManualPane(view.get()))),
                command("window.menu.keys", "", () -> help.keys(bar)),
                command("window.terms", "", () -> help.terms(view.get().orElse(View.CORPUS))),
                command("window.menu.settingsHelp", "F1", () -> help.settings(window.focused())),
                command("window.menu.lessons", "", window::openLessons),
                command("window.menu.details", "", help::copyDetails),
                command("window.menu.about", "", help::about));
    }

    private MenuItem projectItem(String text, String keys, Consumer<Session> action) {
        MenuItem item =
                item(text, keys, () -> Optional.ofNullable(session.getValue()).ifPresent(action));
        item.disableProperty().bind(Bindings.createBooleanBinding(() -> session.getValue() == null, session));
        return item;
    }

    private static MenuItem command(String key, String keys, Runnable action) {
        return item(Messages.get(key), keys, action);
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
