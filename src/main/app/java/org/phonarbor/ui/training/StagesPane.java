package org.phonarbor.ui.training;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.ToDoubleFunction;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Iteration;
import org.phonarbor.project.StageAdvice;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.StageSummary;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;

/** The table of stages, and under it what the chosen one does. */
final class StagesPane extends VBox {
    /** It is shown only where references have measured it. */
    private static final int BOUNDARY_COLUMN = 6;

    private final TrainingModel model;
    private boolean refilling;

    StagesPane(TrainingModel model, Session session, Dialogs dialogs) {
        super(6);
        this.model = model;
        TableView<StageStatus> table = table();
        Ui.follow(() -> refill(table), session.stagesProperty(), session.variantProperty(), session.trainingProperty());
        table.getSelectionModel().selectedItemProperty().subscribe(status -> {
            if (!refilling && status != null) {
                model.selectedStage.set(status.stage().name());
            }
        });

        Label about = Ui.growing(Ui.paragraph("", Styles.TEXT_MUTED));
        about.setMaxWidth(Double.MAX_VALUE);
        about.setId("stage-about");
        Button until =
                Ui.command("train-until", "training.until", null, () -> session.train(model.selectedStage.get()));
        Button log = Ui.command(
                "show-log",
                "training.log",
                null,
                () -> dialogs.showText(
                        Messages.get("training.logOf", model.selectedStage.get()),
                        model.log.value().orElse("")));
        log.disableProperty().bind(model.log.valueProperty().isNull());
        Ui.follow(
                () -> {
                    about.setText(model.aboutSelected());
                    until.setDisable(!model.canTrainProperty().get()
                            || model.selected()
                                    .filter(status -> status.state() != StageStatus.State.DONE)
                                    .isEmpty());
                },
                model.selectedStage,
                model.canTrainProperty(),
                session.variantProperty());
        List.of(until, log).forEach(button -> button.getStyleClass().add(Styles.SMALL));
        HBox footer = Ui.row(about, until, log);
        footer.setMinHeight(36);
        Label advice = Ui.paragraph("");
        advice.setId("stage-advice");
        Ui.follow(
                () -> advice.setText(session.variant()
                        .filter(variant -> !session.trainingProperty().get())
                        .map(variant -> new StageAdvice(variant).describe())
                        .orElse("")),
                session.variantProperty(),
                session.trainingProperty());
        getChildren()
                .addAll(Ui.growing(table), Ui.shownWhen(advice.textProperty().isNotEmpty(), advice), footer);
    }

    private TableView<StageStatus> table() {
        TableView<StageStatus> table = new TableBuilder<StageStatus>()
                .text("training.column.stage", 130, status -> status.stage().name())
                .badge("training.column.state", 160, model::stateOf, this::toneOf)
                .number("training.column.states", 80, 0, status -> ofSummary(status, StageSummary::states))
                .number("training.column.gaussians", 100, 0, status -> ofSummary(status, StageSummary::gaussians))
                .number("training.column.training", 100, 3, status -> ofLastIteration(status, Iteration::training))
                .number("training.column.heldOut", 100, 3, status -> ofLastIteration(status, Iteration::heldOut))
                .number(
                        "training.column.boundaries",
                        100,
                        1,
                        status -> ofSummary(
                                status, summary -> summary.boundaries().meanMs()))
                .number("training.column.seconds", 90, 1, status -> ofSummary(status, StageSummary::seconds))
                .inFixedOrder("stages", Messages.get("corpus.checking"));
        table.setPrefHeight(100);
        table.setMinHeight(80);
        return table;
    }

    /** Replaces only the rows that changed, so that the selection and the scroll position stay. */
    private void refill(TableView<StageStatus> table) {
        refilling = true;
        List<StageStatus> stages = model.stages();
        if (stages.size() != table.getItems().size()) {
            table.getItems().setAll(stages);
        }
        for (int row = 0; row < stages.size(); row++) {
            if (!stages.get(row).equals(table.getItems().get(row))) {
                table.getItems().set(row, stages.get(row));
            }
        }
        table.getColumns()
                .get(BOUNDARY_COLUMN)
                .setVisible(stages.stream()
                        .anyMatch(status -> ofSummary(
                                        status, summary -> summary.boundaries().boundaries())
                                > 0));
        model.selected().ifPresent(status -> table.getSelectionModel().select(status));
        if (model.stages().stream().noneMatch(model::isRunning)) {
            table.refresh();
        }
        refilling = false;
    }

    private String toneOf(StageStatus status) {
        return switch (status.state()) {
            case DONE -> model.aligns(status) ? Styles.ACCENT : Styles.SUCCESS;
            case NOT_BUILT -> "plain";
            case STALE, INTERRUPTED -> model.isRunning(status) ? Styles.ACCENT : Styles.WARNING;
        };
    }

    private static double ofSummary(StageStatus status, ToDoubleFunction<StageSummary> figure) {
        StageSummary summary = status.summary();
        return summary == null ? Double.NaN : figure.applyAsDouble(summary);
    }

    private static double ofLastIteration(StageStatus status, ToDoubleFunction<Iteration> figure) {
        return status.iterations().isEmpty()
                ? Double.NaN
                : figure.applyAsDouble(
                        status.iterations().get(status.iterations().size() - 1));
    }
}
