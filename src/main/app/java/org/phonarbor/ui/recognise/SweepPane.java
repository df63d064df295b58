package org.phonarbor.ui.recognise;

import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Styles;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.experiment.Sweep;
import org.phonarbor.figure.SweepFigure;
import org.phonarbor.io.Decimals;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.ChartPane;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;

/** Error rate against the tying threshold and the number of Gaussians. */
final class SweepPane extends VBox {
    SweepPane(RecogniseModel model, Session session, Services services) {
        super(8);
        ChartPane plot = new ChartPane("sweep", services);
        Node advice = new StackPane(
                Ui.paragraph(Messages.get("recognise.sweep.invitation"), Styles.TEXT_MUTED, "placeholder-text"));
        TextField thresholds = Ui.growing(new TextField());
        thresholds.setId("sweep-thresholds");
        session.variantProperty()
                .map(variant -> Sweep.usualThresholds(variant).stream()
                        .map(Decimals::plain)
                        .collect(Collectors.joining(", ")))
                .subscribe(byDefault -> thresholds.setText(requireNonNullElse(byDefault, "")));
        Button run = Ui.command(
                "run-sweep", "recognise.sweep.run", Feather.PLAY, () -> model.runSweep(thresholds.getText()));
        run.disableProperty().bind(session.trainingProperty());
        Node controls = Ui.row(Ui.caption(Messages.get("recognise.sweep.thresholds"), thresholds), thresholds, run);
        Node help = Ui.paragraph(Messages.get("recognise.sweep.help"), Styles.TEXT_MUTED);
        model.sweep.valueProperty().subscribe(sweep -> {
            boolean any = sweep != null && !sweep.points().isEmpty();
            plot.show(sweep != null && any ? new SweepFigure(sweep) : null);
            getChildren().setAll(controls, Ui.growing(any ? plot : advice), help);
        });
    }
}
