package org.phonarbor.ui.corpus;

import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.phonarbor.message.Messages;
import org.phonarbor.progress.Workers;
import org.phonarbor.study.RecordingRow;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Loader;

/** The echo, noise and bandwidth of each recording. They are measured only once the pane is shown. */
final class RecordingsPane extends VBox {
    RecordingsPane(Session session, Services services, ObservableValue<Boolean> shown) {
        super(8);
        TableView<RecordingRow> table = new TableBuilder<RecordingRow>()
                .text("corpus.column.recording", 360, RecordingRow::name)
                .number("corpus.column.seconds", 120, 1, RecordingRow::seconds)
                .number("corpus.column.echo", 140, 2, RecordingRow::echoSeconds)
                .number(
                        "corpus.column.signalToNoise",
                        200,
                        0,
                        row -> row.quality().signalToNoise())
                .number("corpus.column.bandwidth", 170, 0, row -> row.quality().bandwidth())
                .table("recordings", "");
        Tables.onOpen(table, row -> session.selection().showSignal(row.first().id(), null));

        ObservableList<RecordingRow> rows = FXCollections.observableArrayList();
        Loader<List<RecordingRow>> loader = new Loader<>(services.jobs());
        loader.valueProperty().subscribe(loaded -> rows.setAll(requireNonNullElse(loaded, List.of())));
        loader.busyProperty()
                .subscribe(busy -> table.setPlaceholder(Ui.muted(
                        busy
                                ? Messages.get("corpus.measuring")
                                : loader.problemOr(Messages.get("corpus.noUtterances")))));
        Runnable load = () -> session.inputs()
                .filter(inputs -> shown.getValue())
                .ifPresent(inputs ->
                        loader.load(progress -> RecordingRow.of(inputs.corpus(), Workers.allCores(), progress)));
        Ui.follow(load, session.inputsProperty(), shown);

        getChildren()
                .addAll(
                        Ui.growing(Tables.searchable(table, rows)),
                        Ui.paragraph(Messages.get("corpus.aboutRecordings"), Styles.TEXT_MUTED));
    }
}
