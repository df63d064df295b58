package org.phonarbor.ui.align;

import atlantafx.base.theme.Styles;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;

/** The utterances to correct next, and the button that learns from the corrections. */
final class CorrectionsPane extends VBox {
    CorrectionsPane(AlignModel model, Session session) {
        super(8);
        TableView<AlignedUtterance> table = UtterancesPane.tableOf("to-correct", model);
        Tables.show(table, model.toCorrect);
        ReadOnlyObjectProperty<AlignedUtterance> selected =
                table.getSelectionModel().selectedItemProperty();
        Ui.follow(() -> Tables.select(table, 0), model.outcomeProperty());
        Button open = Ui.command("open-to-correct", "align.open", View.SIGNAL.icon(), () -> model.open(selected.get()));
        open.disableProperty().bind(selected.isNull());
        Button learn = Ui.command("learn-corrections", "align.learn", Feather.REFRESH_CW, model::learn);
        learn.disableProperty().bind(model.modelJobs.blocked().or(session.trainingProperty()));
        Label lesson = Ui.bound("corrections-gain", Ui.paragraph("", "panel"), model.lesson);
        lesson.setMaxWidth(Double.MAX_VALUE);
        Ui.shownWhen(model.lesson.isNotEmpty(), lesson);
        Label about = Ui.paragraph(Messages.get("align.corrections.about"), Styles.TEXT_MUTED);
        getChildren().addAll(about, Ui.growing(table), lesson, Ui.row(open, Ui.spacer(), learn));
    }
}
