package org.phonarbor.ui.training;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.corpus.Finding;
import org.phonarbor.figure.LikelihoodFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.ui.shared.ChartPane;
import org.phonarbor.ui.shared.PathField;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.Ui;
import org.phonarbor.ui.shared.View;

/** Trains the project, and shows each iteration as it ends. */
public final class TrainingView extends BorderPane {
    private final Session session;
    private final Services services;
    private final TrainingModel model;

    public TrainingView(Session session, Services services) {
        this.session = session;
        this.services = services;
        model = new TrainingModel(session, services.jobs());
        Button train = Ui.mainButton("train", Messages.get("training.train"), Feather.PLAY, () -> session.train(null));
        train.disableProperty().bind(model.canTrainProperty().not());
        Button export = Ui.button("export", Messages.get("training.export"), Feather.UPLOAD, this::askToExport);
        export.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> model.exportableStages().isEmpty(), session.stagesProperty()));
        setTop(Ui.header(View.TRAINING.title(), model.summaryProperty(), export, train));

        ChartPane plot = new ChartPane("likelihood-plot", services.appearance());
        Ui.follow(
                () -> plot.show(new LikelihoodFigure(
                        model.stages(), session.project().settings().get(Keys.ITERATIONS))::chart),
                session.stagesProperty());
        VBox body = new VBox(8, notices(), Ui.growing(plot), new StagesPane(model, session, services.dialogs()));
        body.getStyleClass().add("view-body");
        setCenter(body);
        setRight(new SettingsPane(session, services.dialogs()));
    }

    /** What prevents training, what is left out of it, and what the last run had to say. */
    private VBox notices() {
        VBox notices = new VBox(6);
        Ui.follow(
                () -> {
                    notices.getChildren().clear();
                    long leftOut = session.inputs().stream()
                            .flatMap(inputs -> inputs.findings().stream())
                            .filter(finding -> finding.severity() == Finding.Severity.LEFT_OUT)
                            .count();
                    if (!model.obstacles().isEmpty()) {
                        Problem first = model.obstacles().get(0);
                        notices.getChildren()
                                .add(notice(first.cause() + " " + first.remedy(), Styles.DANGER, findingsLink()));
                    } else if (leftOut > 0) {
                        notices.getChildren()
                                .add(notice(Messages.get("training.leftOut", leftOut), Styles.WARNING, findingsLink()));
                    }
                    if (!session.warnings().isEmpty()) {
                        Hyperlink all = new Hyperlink(Messages.get(
                                "training.allWarnings", session.warnings().size()));
                        all.setOnAction(event -> StagesPane.showText(
                                services.dialogs(),
                                Messages.get("training.warnings"),
                                String.join("\n", session.warnings())));
                        notices.getChildren()
                                .add(notice(
                                        session.warnings()
                                                .get(session.warnings().size() - 1),
                                        Styles.WARNING,
                                        all));
                    }
                },
                session.inputsProperty(),
                session.warnings());
        return Ui.shownWhen(Bindings.isNotEmpty(notices.getChildren()), notices);
    }

    private Hyperlink findingsLink() {
        Hyperlink link = new Hyperlink(Messages.get("training.seeFindings"));
        link.setOnAction(event -> session.showFindings());
        return link;
    }

    private static HBox notice(String text, String tone, Hyperlink link) {
        link.setMinWidth(USE_PREF_SIZE);
        HBox notice = Ui.row(Ui.paragraph(text), Ui.spacer(), link);
        notice.getStyleClass().addAll("notice", "notice-" + tone);
        return notice;
    }

    private void askToExport() {
        List<String> stages = model.exportableStages();
        ComboBox<String> stage = new ComboBox<>(FXCollections.observableArrayList(stages));
        stage.setValue(
                stages.contains(model.selectedStageProperty().get())
                        ? model.selectedStageProperty().get()
                        : stages.get(stages.size() - 1));
        PathField folder = new PathField(
                "export-folder", () -> services.dialogs().chooseFolder(Messages.get("training.export.folder")));
        folder.textProperty().set(session.project().folder().resolve("export").toString());
        VBox form = new VBox(
                8,
                Ui.paragraph(Messages.get("training.export.about"), Styles.TEXT_MUTED),
                new Label(Messages.get("training.column.stage")),
                stage,
                new Label(Messages.get("training.export.folder")),
                folder);
        form.setPrefWidth(520);
        services.dialogs()
                .ask(
                        Messages.get("training.export.title"),
                        form,
                        Messages.get("training.export.verb"),
                        folder.textProperty().map(text -> folder.path().isEmpty()),
                        () -> model.export(stage.getValue(), folder.path().orElseThrow(), result -> {
                            if (!result.warnings().isEmpty()) {
                                StagesPane.showText(
                                        services.dialogs(),
                                        Messages.get("training.warnings"),
                                        String.join("\n", result.warnings()));
                            }
                        }));
    }
}
