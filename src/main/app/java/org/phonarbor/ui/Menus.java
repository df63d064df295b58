package org.phonarbor.ui;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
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
        return menu(
                "window.menu.file",
                item(Messages.get("window.menu.new"), "Shortcut+N", window::showWizard),
                item(Messages.get("window.menu.open"), "Shortcut+O", window::chooseProject),
                recentMenu(),
                samples,
                new SeparatorMenuItem(),
                item(Messages.get("window.menu.setup"), "", () -> new ImportDialogs(window, services).askForSetup()),
                item(
                        Messages.get("welcome.align") + "…",
                        "",
                        () -> new ImportDialogs(window, services).askForEnglish()),
                item(
                        Messages.get("window.menu.import"),
                        "",
                        () -> new ImportDialogs(window, services).askForModel(session.getValue())),
                projectItem(Messages.get("window.menu.report"), "Shortcut+R", tools::writeReport),
                figures,
                new SeparatorMenuItem(),
                projectItem(Messages.get("window.menu.close"), "Shortcut+W", open -> window.showWelcome()),
                item(Messages.get("window.menu.quit"), "Shortcut+Q", window::quit));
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
        for (View view : View.values()) {
            menu.getItems()
                    .add(projectItem(
                            view.title(),
                            "Shortcut+" + (++number % 10),
                            open -> open.selection().show(view)));
        }
        CheckMenuItem dark = new CheckMenuItem(Messages.get("window.menu.dark"));
        dark.setAccelerator(KeyCombination.keyCombination("Shortcut+D"));
        dark.selectedProperty().bindBidirectional(services.appearance().darkProperty());
        menu.getItems()
                .addAll(
                        new SeparatorMenuItem(),
                        projectItem(Messages.get("window.menu.refresh"), "F5", Session::refresh),
                        dark,
                        presentationItem(),
                        languageMenu());
        return menu;
    }

    private Menu toolsMenu() {
        return menu(
                "window.menu.tools",
                item(Messages.get("window.menu.inspect"), "Shortcut+I", tools::inspect),
                item(Messages.get("window.menu.features"), "", () -> tools.writeFeatures(session.getValue())));
    }

    /** It is filled when it is shown; an empty submenu would never be. */
    private Menu recentMenu() {
        Menu menu = menu("window.menu.recent");
        Runnable fill = () -> {
            MenuItem none = item(Messages.get("window.menu.noRecent"), "", () -> {});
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

    private MenuItem presentationItem() {
        CheckMenuItem item = new CheckMenuItem(Messages.get("window.menu.present"));
        item.setAccelerator(KeyCombination.keyCombination("F11"));
        item.selectedProperty().bindBidirectional(services.appearance().presentingProperty());
        return item;
    }

    private Menu languageMenu() {
        Menu menu = menu("window.menu.language");
        Stream.concat(
                        Stream.of(Optional.<Language>empty()),
                        Arrays.stream(Language.values()).map(Optional::of))
                .forEach(language -> {
                    CheckMenuItem item = new CheckMenuItem(
                            language.map(Language::ownName).orElse(Messages.get("window.menu.systemLanguage")));
                    item.setSelected(language.equals(window.preferences().chosenLanguage()));
                    item.setOnAction(event -> {
                        item.setSelected(!item.isSelected());
                        window.speak(language);
                    });
                    menu.getItems().add(item);
                });
        return menu;
    }

    private Menu helpMenu(MenuBar bar) {
        Supplier<Optional<View>> view = () -> Optional.ofNullable(session.getValue())
                .map(open -> open.selection().viewProperty().get());
        HelpDialogs help = new HelpDialogs(services.dialogs());
        return menu(
                "window.menu.help",
                item(
                        Messages.get("window.menu.manual"),
                        "Shift+F1",
                        () -> services.dialogs()
                                .showBeside(Messages.get("window.menu.manual"), new ManualPane(view.get()))),
                item(Messages.get("window.menu.keys"), "", () -> help.keys(bar)),
                item(
                        Messages.get("window.terms"),
                        "",
                        () -> help.terms(view.get().orElse(View.CORPUS))),
                item(Messages.get("window.menu.settingsHelp"), "F1", () -> help.settings(window.focused())),
                item(Messages.get("window.menu.lessons"), "", window::openLessons),
                item(Messages.get("window.menu.details"), "", help::copyDetails),
                item(Messages.get("window.menu.about"), "", help::about));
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
