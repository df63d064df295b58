package org.phonarbor.ui.corpus;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Button;
import javafx.scene.control.SelectionMode;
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
    private final ObservableList<StoredFixes.Entry> rows = FXCollections.observableArrayList();

    FixesPane(Session session, Jobs jobs) {
        super(10);
        TableView<StoredFixes.Entry> table = new TableBuilder<StoredFixes.Entry>()
                .text("fix.column", 700, made -> made.fix().describe())
                .table("fixes", Messages.get("fix.none"));
        Tables.show(table, rows);
        table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        Loader<List<StoredFixes.Entry>> made = new Loader<>(jobs);
        made.valueProperty().subscribe(loaded -> {
            rows.setAll(requireNonNullElse(loaded, List.of()));
            table.getSelectionModel().clearSelection();
            table.getSelectionModel().selectLast();
        });
        Ui.follow(
                () -> {
                    Project project = session.project();
                    made.load(progress -> Fixes.madeIn(project));
                },
                session.inputsProperty(),
                session.projectProperty());
        Button undo = Ui.command("undo-fix", "fix.undo", Feather.ROTATE_CCW, () -> {
            List<StoredFixes.Entry> chosen =
                    List.copyOf(table.getSelectionModel().getSelectedItems());
            session.changeProject(stored -> {
                Project changed = stored;
                for (StoredFixes.Entry entry : chosen) {
                    changed = Fixes.undo(changed, entry);
                }
                return changed;
            });
        });
        undo.disableProperty()
                .bind(table.getSelectionModel().selectedItemProperty().isNull());
        getChildren().addAll(Ui.growing(table), undo);
    }

    ObservableList<StoredFixes.Entry> rows() {
        return rows;
    }
}
