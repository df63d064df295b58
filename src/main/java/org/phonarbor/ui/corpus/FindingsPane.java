package org.phonarbor.ui.corpus;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.collections.ListChangeListener;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.phonarbor.corpus.Finding;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.shared.Tables;
import org.phonarbor.ui.shared.Ui;

/** The findings, with the chosen one explained in full under them. */
final class FindingsPane extends VBox {

    FindingsPane(CorpusModel model, Runnable showUtterances) {
        super(10);
        TableView<Finding> table = Tables.table(
                "findings",
                Messages.get("corpus.noFindings"),
                List.of(
                        Tables.badge(
                                Messages.get("corpus.column.effect"),
                                150,
                                finding -> finding.severity().label(),
                                finding -> switch (finding.severity()) {
                                    case BLOCKING -> Styles.DANGER;
                                    case LEFT_OUT -> Styles.WARNING;
                                    case NOTE -> "plain";
                                }),
                        Tables.text(
                                Messages.get("corpus.column.kind"),
                                190,
                                finding -> finding.kind().label()),
                        Tables.text(Messages.get("corpus.column.subject"), 170, Finding::subject),
                        Tables.text(
                                Messages.get("corpus.column.cause"),
                                520,
                                finding -> finding.problem().cause())));
        Tables.show(table, model.findings());
        Tables.onOpen(table, finding -> {
            if (model.findSubjectOf(finding)) {
                showUtterances.run();
            }
        });
        VBox detail = new VBox();
        detail.getStyleClass().add("panel");
        detail.setMinHeight(USE_PREF_SIZE);
        ReadOnlyObjectProperty<Finding> selected = table.getSelectionModel().selectedItemProperty();
        selected.subscribe(finding ->
                detail.getChildren().setAll(finding == null ? List.of() : List.of(Ui.explanation(finding.problem()))));
        // A listener of mere invalidation would run before the table has counted its new rows.
        table.getItems().addListener((ListChangeListener<Finding>)
                change -> table.getSelectionModel().selectFirst());
        table.getSelectionModel().selectFirst();
        getChildren().addAll(Ui.growing(table), Ui.shownWhen(selected.isNotNull(), detail));
    }
}
