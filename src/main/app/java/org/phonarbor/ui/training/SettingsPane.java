package org.phonarbor.ui.training;

import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Accordion;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.VBox;
import org.phonarbor.format.htk.HtkConfig;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.settings.AnalysisSettings;
import org.phonarbor.settings.Keys;
import org.phonarbor.settings.ReadyAnalysis;
import org.phonarbor.settings.Setting;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.parts.SettingEditors;
import org.phonarbor.ui.state.Session;

/** Every setting of training: the few that most people change, then the rest by section. A change is saved at once. */
final class SettingsPane extends ScrollPane {
    private static final List<Setting<?>> MAIN = List.of(
            Keys.ITERATIONS,
            Keys.MONO_MIXTURES,
            Keys.CHOOSE,
            Keys.THRESHOLD,
            Keys.TARGET_STATES,
            Keys.TIED_MIXTURES,
            Keys.HELD_OUT);

    private final Session session;
    private final Dialogs dialogs;

    SettingsPane(Session session, Dialogs dialogs) {
        this.session = session;
        this.dialogs = dialogs;

        VBox main = editors(MAIN);
        ObservableValue<String> heading = session.projectProperty()
                .map(Project::variantName)
                .map(name -> Messages.get(name.isEmpty() ? "training.settings" : "training.settingsOf", name));
        Label title = Ui.bound(Ui.label("", Styles.TEXT_BOLD), heading);
        main.getChildren().add(0, title);
        main.getStyleClass().add("main-settings");
        Accordion sections = new Accordion();
        sections.getStyleClass().add(Styles.DENSE);
        Keys.all().stream()
                .filter(setting -> !MAIN.contains(setting) && setting.scope() != Setting.Scope.USE)
                .collect(Collectors.groupingBy(Setting::section, LinkedHashMap::new, Collectors.toList()))
                .forEach((section, members) -> sections.getPanes().add(section(section, members)));
        setContent(new VBox(main, Ui.folded("more-settings", "window.moreSettings", sections)));
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        getStyleClass().add("side-panel");
    }

    private TitledPane section(String name, List<Setting<?>> members) {
        VBox content = editors(members);
        if (name.equals(Keys.FEATURE_SPEC.section())) {
            Button config = Ui.command("import-config", "training.importConfig", null, this::importConfig);
            content.getChildren().addAll(0, List.of(readyAnalyses(), config));
        }
        return Ui.section("section-" + name, Messages.get("setting.section." + name), content);
    }

    private void importConfig() {
        dialogs.chooseFile(Messages.get("wizard.config"))
                .ifPresent(file -> session.changeProject(
                        stored -> stored.save(AnalysisSettings.withConfig(stored.settings(), HtkConfig.read(file)))));
    }

    private Node readyAnalyses() {
        Function<ReadyAnalysis, String> title = analysis -> Messages.get(Messages.keyOf("training.analysis", analysis));
        List<String> titles = Arrays.stream(ReadyAnalysis.values()).map(title).toList();
        ObservableValue<String> shown = session.settingsProperty()
                .map(own -> ReadyAnalysis.of(own).map(title).orElse(""));
        List<ReadyAnalysis> all = List.of(ReadyAnalysis.values());
        Consumer<String> pick = picked -> session.change(all.get(titles.indexOf(picked))::applyTo);
        ComboBox<String> box = Pickers.box("ready-analysis", FXCollections.observableArrayList(titles), shown, pick);
        box.setMaxWidth(Double.MAX_VALUE);
        box.setPromptText(Messages.get("training.analysis.own"));

        return new VBox(4, Ui.caption(Messages.get("training.analysis"), box), box);
    }

    private VBox editors(List<Setting<?>> members) {
        return new SettingEditors(members, session, dialogs);
    }
}
