package org.phonarbor.ui.training;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.figure.LikelihoodFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Progress;
import org.phonarbor.progress.Workers;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.ChartPane;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.ui.work.Loader;
import org.phonarbor.use.ErrorRates;

/** The variants laid over each other, and their table. */
final class VariantsPane extends VBox {

    VariantsPane(Session session, Services services) {
        super(8);
        ChartPane plot = new ChartPane("variants", services);
        Loader<Map<String, Double>> errors = new Loader<>(services.jobs());
        TableView<Variant> table = table(variant ->
                errors.value().map(known -> known.get(variant.title())).orElse(Double.NaN));
        errors.valueProperty().subscribe((before, after) -> table.refresh());
        Runnable loadErrors = () -> {
            List<Variant> variants = session.variantsProperty().get();
            errors.load(progress -> knownErrors(variants, progress));
        };
        Ui.follow(loadErrors, session.inputsProperty(), session.measurementsProperty(), session.trainingProperty());
        Tables.onOpen(table, variant -> session.choose(variant.project().variantName()));
        Runnable refill = () -> {
            plot.show(new LikelihoodFigure(session.variantsProperty().get()));
            table.getItems().setAll(session.variantsProperty().get());
            session.variant().ifPresent(chosen -> table.getSelectionModel().select(chosen));
        };
        Ui.follow(refill, session.variantProperty(), session.variantsProperty());
        ObservableValue<Variant> selected = table.getSelectionModel().selectedItemProperty();
        ObservableValue<String> described = selected.map(
                each -> describe(each, session.variantsProperty().get().get(0)));
        Label changes = Ui.bound("variant-changes", Ui.paragraph(""), described.orElse(""));
        Ui.shownWhen(changes.textProperty().isNotEmpty(), changes);
        getChildren().addAll(Ui.growing(plot), table, changes, footer(session, services));
    }

    private static Map<String, Double> knownErrors(List<Variant> variants, Progress progress) {
        Map<String, Double> percents = new HashMap<>();
        for (Variant variant : variants) {
            ErrorRates.knownFor(variant, Workers.allCores(), progress)
                    .ifPresent(rate -> percents.put(variant.title(), rate.percent()));
        }
        return percents;
    }

    private static TableView<Variant> table(ToDoubleFunction<Variant> errors) {
        Function<Variant, String> last =
                variant -> variant.lastBuilt().map(variant::labelOf).orElse("");
        ToDoubleFunction<StageSummary> training = stage -> stage.last().training();
        ToDoubleFunction<StageSummary> heldOut = stage -> stage.last().heldOut();
        TableView<Variant> table = new TableBuilder<Variant>()
                .text("window.variant", 80, Variant::title)
                .text("training.column.changes", 156, variant -> String.join(", ", variant.changes()))
                .text("training.column.stage", 110, last)
                .number("training.column.states", 72, 0, ofLast(StageSummary::states))
                .number("training.column.gaussians", 98, 0, ofLast(StageSummary::gaussians))
                .number("training.column.training", 84, 3, ofLast(training))
                .number("training.column.heldOut", 88, 3, ofLast(heldOut))
                .number("training.column.errors", 84, 1, errors)
                .number("training.column.seconds", 82, 1, Variant::seconds)
                .inFixedOrder("variant-table", "");
        table.setPrefHeight(120);
        table.setMinHeight(100);
        return table;
    }

    private static HBox footer(Session session, Services services) {
        Button add = Ui.command(
                "new-variant", "training.newVariant", Feather.PLUS, () -> askForName(session, services.dialogs()));

        Button remove = Ui.button("remove-variant", "", Feather.TRASH_2, () -> {
            String name = session.project().variantName();
            String question = Messages.get("training.removeVariant.question", name);
            String detail = Messages.get("training.removeVariant.detail");
            services.dialogs()
                    .confirm(question, detail, Messages.get("training.removeVariant.verb"), session::removeVariant);
        });
        ObservableValue<String> shown = session.projectProperty().map(Project::variantName);
        remove.textProperty().bind(shown.map(name -> Messages.get("training.removeVariant", name)));
        Ui.shownWhen(shown.map(name -> !name.isEmpty()), remove);
        Runnable measure = () -> session.measure(Messages.get("training.scoring"), (project, progress) -> {
            List<Variant> all = Variant.readAll(project, Workers.allCores(), Progress.NONE);
            ErrorRates.measureAll(all, Workers.allCores(), progress);
        });
        Button score = Ui.command("score-variants", "training.score", View.RECOGNISE.icon(), measure);
        List.of(add, remove, score).forEach(button -> button.disableProperty().bind(session.trainingProperty()));
        Label help = Ui.growing(Ui.paragraph(Messages.get("training.variantsHelp"), Styles.TEXT_MUTED));
        HBox footer = Ui.toolbar(help, Ui.spacer(), remove, score, add);
        footer.setMinHeight(36);
        return footer;
    }

    private static void askForName(Session session, Dialogs dialogs) {
        TextField name = new TextField();
        name.setId("variant-name");
        VBox form = new VBox(8, Ui.paragraph(Messages.get("training.newVariant.about"), Styles.TEXT_MUTED), name);
        form.setPrefWidth(440);
        ObservableValue<Boolean> unusable = name.textProperty()
                .map(String::strip)
                .map(text -> text.isEmpty()
                        || text.equals(Project.MAIN)
                        || session.project().variantNames().contains(text));
        String title = Messages.get("training.newVariant.title");
        dialogs.ask(title, form, Messages.get("training.newVariant.verb"), unusable, () -> {
            String chosen = name.getText().strip();
            session.addVariant(project -> project.saveAs(chosen, project.settings()), false);
        });
        Platform.runLater(name::requestFocus);
    }

    private static ToDoubleFunction<Variant> ofLast(ToDoubleFunction<StageSummary> figure) {
        return variant -> variant.lastBuilt().map(figure::applyAsDouble).orElse(Double.NaN);
    }

    private static String describe(Variant variant, Variant main) {
        boolean comparable = variant.project().analysis().equals(main.project().analysis());
        String key = comparable ? "training.differs" : "training.differsInFeatures";
        return variant.changes().isEmpty()
                ? ""
                : Messages.get(key, variant.title(), String.join(", ", variant.changes()));
    }
}
