package org.phonarbor.ui.align;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.phonarbor.apply.BoundaryReport;
import org.phonarbor.figure.BoundaryFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.score.BoundaryErrors;
import org.phonarbor.study.AlignmentStudy;
import org.phonarbor.ui.shared.ChartPane;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Tables;
import org.phonarbor.ui.shared.Ui;

/** How far the boundaries lie from the references: for all words, all phones, and each phone. */
final class BoundariesPane extends StackPane {
    BoundariesPane(AlignModel model, Services services) {
        List<TableColumn<Map.Entry<String, BoundaryErrors>, ?>> columns = new ArrayList<>(List.of(
                Tables.text("", 100, Map.Entry::getKey),
                Tables.number(
                        Messages.get("corpus.column.count"),
                        70,
                        0,
                        row -> row.getValue().offsets().size()),
                Tables.number(
                        Messages.get("align.column.mean"),
                        100,
                        1,
                        row -> row.getValue().meanMs()),
                Tables.number(
                        Messages.get("align.column.median"),
                        112,
                        1,
                        row -> row.getValue().medianMs()),
                Tables.number(
                        Messages.get("align.column.bias"),
                        92,
                        1,
                        row -> row.getValue().biasMs())));
        BoundaryErrors.TOLERANCES_MS.forEach(ms -> columns.add(Tables.number(
                Messages.get("align.column.within", ms),
                84,
                1,
                row -> row.getValue().percentWithin(ms))));
        TableView<Map.Entry<String, BoundaryErrors>> table = Tables.table("boundaries", "", columns);
        table.getStyleClass().add("compact");
        ChartPane curves = new ChartPane("boundary-errors", services);
        Label note = Ui.paragraph("", Styles.TEXT_MUTED);
        table.setPrefHeight(120);
        Node content = new VBox(8, Ui.growing(curves), Ui.growing(table), note);
        Node advice = Ui.paragraph(Messages.get("align.noReferences"), Styles.TEXT_MUTED, "placeholder-text");
        Supplier<Optional<BoundaryReport>> report =
                () -> model.outcome().flatMap(AlignmentStudy::boundaries).filter(found -> found.recordings() > 0);
        Ui.follow(
                () -> {
                    getChildren().setAll(report.get().isPresent() ? content : advice);
                    report.get().ifPresent(found -> {
                        table.getItems().setAll(found.rows().entrySet());
                        note.setText(found.summary() + " " + Messages.get("align.boundaryHelp"));
                    });
                },
                model.outcomeProperty());
        ObservableValue<String> phone = table.getSelectionModel()
                .selectedItemProperty()
                .map(Map.Entry::getKey)
                .orElse("");
        Ui.follow(
                () -> curves.show(report.get()
                        .map(found -> new BoundaryFigure(found, phone.getValue()))
                        .orElse(null)),
                phone,
                model.outcomeProperty());
    }
}
