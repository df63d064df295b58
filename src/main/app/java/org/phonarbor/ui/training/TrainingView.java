package org.phonarbor.ui.training;

import atlantafx.base.theme.Styles;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.corpus.Finding;
import org.phonarbor.figure.CoverageFigure;
import org.phonarbor.figure.LikelihoodFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.project.DamagedStages;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.study.Coverage;
import org.phonarbor.ui.controls.Notices;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.ChartPane;
import org.phonarbor.ui.parts.NewDefaultsOffer;
import org.phonarbor.ui.parts.SidePanel;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.ui.work.Loader;

/** Trains the project, and shows each iteration as it ends. */
public final class TrainingView extends BorderPane {
    private final Session session;
    private final Services services;
    private final TrainingModel model;
    private final ObjectProperty<Page> page = new SimpleObjectProperty<>(Page.STAGES);

    private enum Page {
        STAGES,
        VARIANTS,
        COVERAGE
    }

    public TrainingView(Session session, Services services) {
        this.session = session;
        this.services = services;
        model = new TrainingModel(session, services.jobs());
        Button train = Ui.mainButton("train", Messages.get("training.train"), Feather.PLAY, () -> session.train(null));
        train.disableProperty().bind(model.canTrainProperty().not());
        Runnable ask = () -> new ExportDialog(model, session, services.dialogs()).show();
        Button export = Ui.command("export", "training.export", Feather.UPLOAD, ask);
        export.disableProperty().bind(session.inputsProperty().isNull());
        setTop(Ui.header(View.TRAINING.title(), model.summaryProperty(), export, train));

        Node offer = NewDefaultsOffer.of(session, Project::isOfEarlierFormat);
        VBox body = Ui.viewBody(6, Pickers.pages("page", "training.page", page), new Region(), offer, notices());
        Map<Page, Node> pages = new EnumMap<>(Page.class);
        // Whoever has just started a variant wants to see it beside the others.
        session.projectProperty()
                .map(Project::variantNames)
                .subscribe((before, after) -> page.set(after.size() > before.size() ? Page.VARIANTS : page.get()));
        page.subscribe(shown -> body.getChildren().set(1, Ui.growing(pages.computeIfAbsent(shown, this::build))));
        setCenter(body);
        setRight(new SidePanel(
                View.TRAINING, true, new SettingsPane(session, services.dialogs()), services.appearance()));
    }

    private Node build(Page wanted) {
        return switch (wanted) {
            case STAGES -> {
                ChartPane plot = new ChartPane("likelihood", services);
                Ui.follow(
                        () -> plot.show(
                                new LikelihoodFigure(session.variant().stream().toList())),
                        session.variantProperty());
                SplitPane halves = new SplitPane(plot, new StagesPane(model, session, services.dialogs()));
                halves.setOrientation(Orientation.VERTICAL);
                halves.setId("training-halves");
                services.appearance().rememberDivider(halves, 0.48);
                yield halves;
            }
            case VARIANTS -> new VariantsPane(session, services);
            case COVERAGE -> coverage();
        };
    }

    private Node coverage() {
        ChartPane plot = new ChartPane("coverage", services);
        Loader<Coverage> coverage = new Loader<>(services.jobs());
        coverage.valueProperty().subscribe(found -> plot.show(found == null ? null : new CoverageFigure(found)));
        Ui.follow(
                () -> session.variant().ifPresent(variant -> coverage.load(progress -> Coverage.of(variant))),
                session.variantProperty().map(variant -> List.of(variant.inputs(), variant.finished(Stage.REALIGNED))));
        return new VBox(8, Ui.growing(plot), Ui.paragraph(Messages.get("training.coverageHelp"), Styles.TEXT_MUTED));
    }

    /** What prevents training, what is left out of it, and the last run's warnings. */
    private VBox notices() {
        Notices notices = new Notices();
        Loader<Map<String, Problem>> damage = new Loader<>(services.jobs());
        Consumer<Variant> check = variant -> damage.load(progress -> DamagedStages.in(variant, progress));
        Ui.follow(() -> model.atRest().ifPresentOrElse(check, damage::clear), session.variantProperty());
        Runnable fill = () -> fill(notices, damage.value().orElse(Map.of()).keySet());
        Ui.follow(fill, damage.valueProperty(), session.inputsProperty(), session.warnings());
        return notices;
    }

    private void fill(Notices notices, Set<String> damaged) {
        notices.clear();
        long leftOut = session.inputs().stream()
                .flatMap(inputs -> inputs.findings().stream())
                .filter(finding -> finding.severity() == Finding.Severity.LEFT_OUT)
                .count();
        String link = Messages.get("training.seeFindings");
        Runnable showFindings = session.selection()::showFindings;
        if (!model.obstacles().isEmpty()) {
            Problem first = model.obstacles().get(0);
            notices.add(first.cause() + " " + first.remedy(), Styles.DANGER, link, showFindings);
        } else if (leftOut > 0) {
            notices.add(Messages.get("training.leftOut", leftOut), Styles.WARNING, link, showFindings);
        }
        if (!damaged.isEmpty()) {
            String text = Messages.get("training.damaged", damaged.size(), String.join(", ", damaged));
            notices.add(text, Styles.DANGER, Messages.get("training.retrain"), model::repair);
        }
        notices.addWarnings(List.copyOf(session.warnings()), services.dialogs());
    }
}
