package org.phonarbor.ui.experiments;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.experiment.Comparison;
import org.phonarbor.experiment.Experiment;
import org.phonarbor.experiment.Row;
import org.phonarbor.figure.ComparisonFigure;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.Setting;
import org.phonarbor.ui.controls.Notices;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.parts.SettingEditors;
import org.phonarbor.ui.parts.SidePanel;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;

/** Runs the papers' comparisons on the project's speech, and shows each as plots and as a table. */
public final class ExperimentsView extends BorderPane {
    private final ExperimentsModel model;
    private final Services services;
    private final FigurePane plots;
    private final BorderPane table = new BorderPane();
    private final Notices notices = new Notices();
    private final Label basis = Ui.paragraph("", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
    private final Label advice = Ui.paragraph("", Styles.TEXT_MUTED, "placeholder-text");
    private final BorderPane content = new BorderPane();
    private final Node results;
    private final Button run;
    private final Button save;

    public ExperimentsView(Session session, Services services) {
        this.services = services;
        model = new ExperimentsModel(session, services.jobs());
        plots = new FigurePane("experiment-plots", services);
        ObservableValue<?> stage = session.stageChoice().trained().valueProperty();

        run = Ui.mainButton("run-experiment", Messages.get("experiment.run"), Feather.PLAY, model::run);

        save = Ui.command("save-table", "experiment.saveTable", Feather.DOWNLOAD, this::saveTable);

        ObservableValue<String> question =
                model.chosen.map(experiment -> Messages.get(Messages.keyOf("experiment.question", experiment)));
        Node stages = session.stageChoice().newPicker("experiment-stage");
        Ui.shownWhen(model.chosen.map(Experiment::takesModel), stages);
        setTop(Ui.header(View.EXPERIMENTS.title(), question, stages, save, run));

        TabPane tabs = new TabPane(
                Ui.tab("tab-plots", Messages.get("experiment.plots"), plots),
                Ui.tab("tab-table", Messages.get("experiment.table"), table));
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.getStyleClass().add(Styles.DENSE);
        basis.setId("experiment-basis");
        results = new VBox(4, notices, Ui.growing(tabs), basis);
        List<Experiment> all = List.of(Experiment.values());
        Node picker = Pickers.segments("experiment", all, Experiment::title, model.chosen, model.chosen::set);
        setCenter(Ui.viewBody(6, picker, Ui.growing(content)));
        Ui.follow(
                this::show,
                model.result.valueProperty(),
                model.result.problemProperty(),
                model.chosen,
                model.running,
                session.inputsProperty(),
                stage);
        BorderPane settings = new BorderPane();
        model.chosen.subscribe(experiment -> {
            List<Setting<?>> own = experiment.settings();
            Node about = Ui.paragraph(experiment.about(), Styles.TEXT_MUTED);
            Node main = new SettingEditors(own.subList(0, 2), session, services.dialogs());
            Node more = new SettingEditors(own.subList(2, own.size()), session, services.dialogs());
            settings.setCenter(
                    SettingEditors.panelOf(about, main, Ui.folded("more-settings", "window.moreSettings", more)));
        });
        setRight(new SidePanel(View.EXPERIMENTS, true, settings, services.appearance()));
    }

    private void show() {
        run.setDisable(model.lacksModel() || model.lacksSexes() || model.running.contains(model.chosen.get()));
        save.setDisable(model.shown().isEmpty());
        String problem = model.result.problemProperty().get();
        advice.setText(problem.isEmpty() ? Messages.get(model.adviceKey()) : problem);
        content.setCenter(model.shown().isPresent() ? results : advice);
        model.shown().ifPresent(comparison -> {
            plots.show(new ComparisonFigure(comparison));
            table.setCenter(tableOf(comparison));
            basis.setText(
                    comparison.describeItems() + " " + comparison.experiment().inThePaper());
            notices.clear();
            notices.addWarnings(comparison.warnings(), services.dialogs());
        });
    }

    private static Node tableOf(Comparison comparison) {
        List<TableColumn<Row, ?>> columns = new ArrayList<>();
        for (String column : comparison.experiment().columns()) {
            String title = Messages.get("experiment.column." + column);
            List<String> cells = comparison.rows().stream()
                    .map(row -> row.text(column))
                    .filter(text -> !text.isEmpty())
                    .toList();
            int places = cells.stream()
                    .mapToInt(text -> text.replaceFirst("^[^.]*\\.?", "").length())
                    .max()
                    .orElse(0);
            int longest = cells.stream().mapToInt(String::length).max().orElse(0);
            if (cells.stream().allMatch(text -> Decimals.parse(text).isPresent())) {
                columns.add(Tables.number(
                        title, 24 + 8.2 * Math.max(4, title.length()), places, row -> row.number(column)));
            } else {
                columns.add(Tables.text(title, 16 + 6.2 * Math.max(10, longest), row -> row.text(column)));
            }
        }
        TableView<Row> rows = Tables.table("experiment-table", "", columns);
        Tables.show(rows, FXCollections.observableArrayList(comparison.rows()));
        return rows;
    }

    private void saveTable() {
        model.shown()
                .ifPresent(comparison -> services.dialogs()
                        .chooseSaveFile(Messages.get("experiment.saveTable"), comparison.experiment() + ".tsv")
                        .ifPresent(file -> services.jobs().save(file, output -> output.write(comparison::write))));
    }
}
