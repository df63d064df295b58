package org.phonarbor.ui.corpus;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Finding;
import org.phonarbor.corpus.Groups;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;

/** The findings in groups by their kind, with the chosen one explained in full beside them. */
final class FindingsPane extends HBox {
    private final CorpusModel model;
    private final ObservableList<List<Finding>> groups = FXCollections.observableArrayList();
    private final ObservableList<Finding> members = FXCollections.observableArrayList();
    private final ListView<List<Finding>> kinds = new ListView<>(groups);
    private final TableView<Finding> table;

    FindingsPane(CorpusModel model, FindingDetail detail) {
        super(12);
        this.model = model;
        kinds.setId("finding-kinds");
        kinds.setMinWidth(270);
        kinds.setMaxWidth(270);
        kinds.setCellFactory(list -> new GroupCell());
        table = new TableBuilder<Finding>()
                .text("corpus.column.subject", 190, Finding::subject)
                .text("corpus.column.cause", 480, finding -> finding.problem().cause())
                .table("findings", Messages.get("corpus.noFindings"));
        Node searched = Tables.searchable(table, members);
        table.setPrefHeight(100);
        Tables.onOpen(table, detail::goTo);
        ReadOnlyObjectProperty<Finding> selected = table.getSelectionModel().selectedItemProperty();
        selected.subscribe(
                finding -> Optional.ofNullable(finding).ifPresent(chosen -> detail.show(chosen, List.copyOf(members))));
        kinds.getSelectionModel().selectedItemProperty().subscribe(group -> {
            members.setAll(group == null ? List.of() : group);
            Tables.select(table, 0);
        });
        Ui.follow(this::regroup, model.findings);
        getChildren()
                .addAll(
                        Ui.shownWhen(Bindings.isNotEmpty(groups), kinds),
                        Ui.growing(new VBox(10, Ui.growing(searched), Ui.shownWhen(selected.isNotNull(), detail))));
    }

    /** After a fix, the user goes on with the next finding of the same kind. */
    private void regroup() {
        Optional<Finding.Kind> shown = Optional.ofNullable(
                        kinds.getSelectionModel().getSelectedItem())
                .map(group -> group.get(0).kind());
        int row = table.getSelectionModel().getSelectedIndex();
        kinds.getSelectionModel().clearSelection();
        SortedMap<Finding.Kind, List<Finding>> byKind = Groups.sorted(model.findings, Finding::kind);
        groups.setAll(byKind.values());
        int same = shown.map(List.copyOf(byKind.keySet())::indexOf).orElse(-1);
        kinds.getSelectionModel().select(Math.max(0, same));
        Tables.select(table, same < 0 ? 0 : row);
    }

    /** A kind of finding, with its count and its effect. */
    private static final class GroupCell extends ListCell<List<Finding>> {
        @Override
        protected void updateItem(@Nullable List<Finding> group, boolean empty) {
            super.updateItem(group, empty);
            if (empty || group == null) {
                setGraphic(null);
                return;
            }
            Finding.Kind kind = group.get(0).kind();
            Finding.Severity severity = kind.severity();
            String tone = switch (severity) {
                case BLOCKING -> Styles.DANGER;
                case LEFT_OUT -> Styles.WARNING;
                case NOTE -> "plain";
            };
            Label title = Ui.label(Messages.get("fix.group", kind.label(), group.size()));
            VBox lines = new VBox(3, title, Ui.label(severity.label(), "badge", "badge-" + tone));
            lines.setAlignment(Pos.CENTER_LEFT);
            setGraphic(lines);
        }
    }
}
