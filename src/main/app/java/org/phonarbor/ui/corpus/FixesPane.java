package org.phonarbor.ui.corpus;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Consumer;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Button;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.edit.Fixes;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.project.corrections.StoredFixes;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/** The fixes that are in force, each of which can be undone. */
final class FixesPane extends VBox {
    final ObservableList<StoredFixes.Entry> rows = FXCollections.observableArrayList();

    FixesPane(Session session, Jobs jobs) {
        super(10);
        TableView<StoredFixes.Entry> table = new TableBuilder<StoredFixes.Entry>()
                .text("fix.column", 700, made -> made.fix().describe())
                .table("fixes", Messages.get("fix.none"));
        Tables.show(table, rows);

        Loader<List<StoredFixes.Entry>> made = new Loader<>(jobs);
        made.valueProperty().subscribe(loaded -> {
            rows.setAll(requireNonNullElse(loaded, List.of()));
            table.getSelectionModel().clearSelection();
            table.getSelectionModel().selectLast();
        });
        Runnable load = () -> {
            Project project = session.project();
            made.load(progress -> Fixes.madeIn(project));
        };
        Ui.follow(load, session.inputsProperty(), session.projectProperty());
        Consumer<List<StoredFixes.Entry>> undoAll = chosen -> session.changeProject(stored -> undone(stored, chosen));
        Button undo = CorpusView.forSelected(table, "undo-fix", Messages.get("fix.undo"), Feather.ROTATE_CCW, undoAll);
        getChildren().addAll(Ui.growing(table), undo);
    }

    private static Project undone(Project project, List<StoredFixes.Entry> fixes) {
        Project changed = project;
        for (StoredFixes.Entry entry : fixes) {
            changed = Fixes.undo(changed, entry);
        }
        return changed;
    }
}
