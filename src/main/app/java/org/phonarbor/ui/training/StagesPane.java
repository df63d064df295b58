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
        Button log = Ui.command("show-log", "training.log", null, () -> {
            String title = Messages.get("training.logOf", model.selectedStage.get());
            dialogs.showText(title, model.log.value().orElse(""));
        });
        log.disableProperty().bind(model.log.valueProperty().isNull());
        Runnable describe = () -> {
            about.setText(model.aboutSelected());
            boolean waits = model.selected()
                    .filter(status -> status.state() != StageStatus.State.DONE)
                    .isPresent();
            until.setDisable(!model.canTrainProperty().get() || !waits);
        };
        Ui.follow(describe, model.selectedStage, model.canTrainProperty(), session.variantProperty());
        List.of(until, log).forEach(button -> button.getStyleClass().add(Styles.SMALL));
        HBox footer = Ui.row(about, until, log);
        footer.setMinHeight(36);
        Label advice = Ui.paragraph("");
        advice.setId("stage-advice");
        Ui.follow(() -> advice.setText(model.advice()), session.variantProperty(), session.trainingProperty());
        getChildren()
                .addAll(Ui.growing(table), Ui.shownWhen(advice.textProperty().isNotEmpty(), advice), footer);
    }

    private TableView<StageStatus> table() {
        ToDoubleFunction<StageSummary> meanMs = summary -> summary.boundaries().meanMs();
        TableView<StageStatus> table = new TableBuilder<StageStatus>()
                .text("training.column.stage", 130, status -> status.stage().name())
                .badge("training.column.state", 160, model::stateOf, this::toneOf)
                .number("training.column.states", 80, 0, ofSummary(StageSummary::states))
                .number("training.column.gaussians", 100, 0, ofSummary(StageSummary::gaussians))
                .number("training.column.training", 100, 3, ofLastIteration(Iteration::training))
                .number("training.column.heldOut", 100, 3, ofLastIteration(Iteration::heldOut))
                .number("training.column.boundaries", 100, 1, ofSummary(meanMs))
                .number("training.column.seconds", 90, 1, ofSummary(StageSummary::seconds))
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
        ToDoubleFunction<StageStatus> boundaries =
                ofSummary(summary -> summary.boundaries().boundaries());
        boolean measured = stages.stream().mapToDouble(boundaries).anyMatch(count -> count > 0);
        table.getColumns().get(BOUNDARY_COLUMN).setVisible(measured);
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

    private static ToDoubleFunction<StageStatus> ofSummary(ToDoubleFunction<StageSummary> figure) {
        return status -> status.summary() == null ? Double.NaN : figure.applyAsDouble(status.summary());
    }

    private static ToDoubleFunction<StageStatus> ofLastIteration(ToDoubleFunction<Iteration> figure) {
        return status -> {
            List<Iteration> all = status.iterations();
            return all.isEmpty() ? Double.NaN : figure.applyAsDouble(all.get(all.size() - 1));
        };
    }
}
