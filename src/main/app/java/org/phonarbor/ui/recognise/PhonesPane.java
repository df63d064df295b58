package org.phonarbor.ui.recognise;

import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.figure.AccuracyFigure;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Messages;
import org.phonarbor.score.PhoneAccuracy;
import org.phonarbor.ui.controls.Notices;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.ChartPane;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.use.PhoneEvaluation;

/** The label-free accuracy of each phone. */
final class PhonesPane extends VBox {
    PhonesPane(RecogniseModel model, Session session, Services services) {
        super(8);
        Button run = Ui.command("evaluate", "correlation.evaluate", Feather.PLAY, model::evaluate);

        run.disableProperty().bind(model.modelJobs.blocked());
        ObservableValue<String> text = model.evaluationProperty()
                .map(result -> result.model() + ": " + result.accuracy().describe());
        Label summary = Ui.bound("phone-accuracy", Ui.paragraph(""), text.orElse(""));
        ChartPane plot = new ChartPane("phone-accuracies", services);
        TableView<PhoneAccuracy.OfPhone> table = new TableBuilder<PhoneAccuracy.OfPhone>()
                .text("figure.phone", 100, PhoneAccuracy.OfPhone::phone)
                .number("correlation.column.tokens", 100, 0, phone -> (double) phone.tokens())
                .number("experiment.accuracy", 120, 1, PhoneAccuracy.OfPhone::percent)
                .text("correlation.column.rival", 120, PhoneAccuracy.OfPhone::rival)
                .compact("phone-table", Messages.get("correlation.evaluateHelp"));
        table.setPrefHeight(100);
        Tables.onOpen(table, phone -> {
            session.selection().select(Triphone.monophone(phone.phone()), 1);
            session.selection().show(View.MODELS);
        });
        Node notices = Notices.of(model.evaluationProperty().map(PhoneEvaluation::warnings), services.dialogs());
        model.evaluationProperty().subscribe(result -> {
            plot.show(result == null ? null : new AccuracyFigure(result.accuracy()));
            table.getItems()
                    .setAll(result == null ? List.of() : result.accuracy().phones());
        });
        Ui.shownWhen(model.evaluationProperty().isNotNull(), plot);
        getChildren().addAll(Ui.row(run, summary), notices, Ui.growing(plot), Ui.growing(table));
    }
}
