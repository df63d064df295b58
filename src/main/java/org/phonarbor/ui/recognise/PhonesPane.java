package org.phonarbor.ui.recognise;

import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.figure.AccuracyFigure;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Messages;
import org.phonarbor.score.PhoneAccuracy;
import org.phonarbor.ui.shared.ChartPane;
import org.phonarbor.ui.shared.Notices;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.Tables;
import org.phonarbor.ui.shared.Ui;
import org.phonarbor.ui.shared.View;

/** The label-free accuracy of each phone. */
final class PhonesPane extends VBox {
    PhonesPane(RecogniseModel model, Session session, Services services) {
        super(8);
        Button run = Ui.button("evaluate", Messages.get("correlation.evaluate"), Feather.PLAY, model::evaluate);
        run.setMinWidth(USE_PREF_SIZE);
        run.disableProperty()
                .bind(model.runningProperty()
                        .or(session.stageChoice().trained().valueProperty().isNull()));
        Label summary = Ui.paragraph("");
        summary.setId("phone-accuracy");
        ChartPane plot = new ChartPane("phone-accuracies", services);
        TableView<PhoneAccuracy.OfPhone> table = Tables.table(
                "phone-table",
                Messages.get("correlation.evaluateHelp"),
                List.of(
                        Tables.text(Messages.get("figure.phone"), 100, PhoneAccuracy.OfPhone::phone),
                        Tables.number(
                                Messages.get("correlation.column.tokens"), 100, 0, phone -> (double) phone.tokens()),
                        Tables.number(Messages.get("experiment.accuracy"), 120, 1, PhoneAccuracy.OfPhone::percent),
                        Tables.text(Messages.get("correlation.column.rival"), 120, PhoneAccuracy.OfPhone::rival)));
        table.setPrefHeight(100);
        table.getStyleClass().add("compact");
        Tables.onOpen(table, phone -> {
            session.selection().select(Triphone.monophone(phone.phone()), 1);
            session.selection().show(View.MODELS);
        });
        Notices notices = new Notices();
        model.evaluationProperty().subscribe(result -> {
            summary.setText(
                    result == null
                            ? ""
                            : result.model() + ": " + result.accuracy().describe());
            plot.show(result == null ? null : new AccuracyFigure(result.accuracy()));
            table.getItems()
                    .setAll(result == null ? List.of() : result.accuracy().phones());
            notices.clear();
            notices.addWarnings(result == null ? List.of() : result.warnings(), services.dialogs());
        });
        getChildren()
                .addAll(
                        Ui.row(run, summary),
                        notices,
                        Ui.shownWhen(model.evaluationProperty().isNotNull(), Ui.growing(plot)),
                        Ui.growing(table));
    }
}
