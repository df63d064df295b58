package org.phonarbor.ui.corpus;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Button;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.message.Messages;
import org.phonarbor.study.Correction;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** Everything that the user has corrected, to be looked at again or removed. */
final class CorrectedPane extends VBox {
    final ObservableList<Correction> rows = FXCollections.observableArrayList();

    CorrectedPane(Session session, Jobs jobs) {
        super(8);
        TableView<Correction> table = new TableBuilder<Correction>()
                .text("corpus.column.kind", 130, row -> Messages.get(Messages.keyOf("correct.kind", row.kind())))
                .text("corpus.column.subject", 240, Correction::subject)
                .text("corpus.column.correction", 480, Correction::value)
                .table("corrections", Messages.get("corpus.noCorrections"));
        Loader<List<Correction>> stored = new Loader<>(jobs);
        stored.valueProperty().subscribe(all -> rows.setAll(requireNonNullElse(all, List.of())));
        Path project = session.project().folder();
        Runnable load = () -> session.inputs()
                .ifPresent(inputs -> stored.load(progress -> Correction.allIn(project, inputs.corpus())));
        Ui.follow(load, session.inputsProperty());
        session.onCorrected(utterance -> load.run());
        session.edits().onReversed(label -> load.run());
        Tables.onOpen(table, row -> {
            if (row.kind() == Correction.Kind.TEXT || row.kind() == Correction.Kind.BOUNDARIES) {
                session.selection().showSignal(row.subject(), null);
            }
        });
        Consumer<List<Correction>> remove = chosen -> session.inputs()
                .ifPresent(inputs -> session.changeCorrections(
                        "window.edit.removal",
                        folder -> chosen.forEach(each -> each.removeFrom(folder, inputs.corpus()))));
        Tables.offer(table, Messages.get("corpus.removeCorrections"), remove);
        Button button = CorpusView.forSelected(
                table, "remove-corrections", Messages.get("corpus.removeCorrections"), Feather.TRASH_2, remove);
        getChildren().addAll(Ui.growing(Tables.searchable(table, rows)), button);
    }
}
