package org.phonarbor.ui.recognise;

import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TableView;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.phonarbor.message.Messages;
import org.phonarbor.score.Edit;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;

/** Each utterance's hypothesis, and the chosen one token by token against its reference. */
final class HypothesesPane extends VBox {
    private static final int MAX_TOKENS_SHOWN = 60;

    HypothesesPane(RecogniseModel model) {
        super(8);
        TableView<RecogniseModel.Row> table = new TableBuilder<RecogniseModel.Row>()
                .number("recognise.column.errors", 70, 0, RecogniseModel.Row::errors)
                .text("corpus.column.utterance", 170, row -> row.utterance().id())
                .text("recognise.column.said", 270, row -> String.join(" ", row.reference()))
                .text("recognise.column.heard", 270, row -> String.join(" ", row.hypothesis()))
                .compact("heard", "");
        Tables.onOpen(table, row -> model.open(row.utterance(), null));
        ObservableList<RecogniseModel.Row> rows = FXCollections.observableArrayList();
        Node searched = Tables.searchable(table, rows);
        table.setPrefHeight(120);
        FlowPane tokens = new FlowPane(4, 4);
        tokens.setId("edits");
        table.getSelectionModel().selectedItemProperty().subscribe(row -> {
            List<Edit> edits = row == null ? List.of() : row.edits();
            tokens.getChildren().clear();
            for (Edit edit : edits.subList(0, Math.min(MAX_TOKENS_SHOWN, edits.size()))) {
                tokens.getChildren().add(chip(edit, () -> model.open(row.utterance(), edit)));
            }
        });
        model.shownProperty().subscribe(shown -> {
            rows.setAll(model.rows());
            Tables.select(table, 0);
        });
        VBox detail = new VBox(6, tokens, Ui.muted(Messages.get("recognise.editsHelp")));
        detail.setMinHeight(USE_PREF_SIZE);
        getChildren().addAll(Ui.growing(searched), Ui.shownWhen(Bindings.isNotEmpty(tokens.getChildren()), detail));
    }

    private static Button chip(Edit edit, Runnable action) {
        Button chip = Ui.button("", orDash(edit.reference()) + "\n" + orDash(edit.hypothesis()), null, action);
        chip.getStyleClass().addAll("edit", edit.kind() == Edit.Kind.CORRECT ? "edit-right" : "edit-wrong");
        return chip;
    }

    static String orDash(String token) {
        return token.isEmpty() ? "–" : token;
    }
}
