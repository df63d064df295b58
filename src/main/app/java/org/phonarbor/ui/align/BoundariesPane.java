package org.phonarbor.ui.align;

import atlantafx.base.theme.Styles;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.phonarbor.align.BoundaryReport;
import org.phonarbor.figure.BoundaryFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.score.BoundaryErrors;
import org.phonarbor.study.AlignmentStudy;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.ChartPane;
import org.phonarbor.ui.state.Services;

/** How far the boundaries lie from the references: for all words, all phones, and each phone. */
final class BoundariesPane extends StackPane {
    BoundariesPane(AlignModel model, Services services) {
        ToDoubleFunction<BoundaryErrors> count = errors -> errors.offsets().size();
        TableBuilder<Map.Entry<String, BoundaryErrors>> columns = new TableBuilder<Map.Entry<String, BoundaryErrors>>()
                .text("", 100, Map.Entry::getKey)
                .number("corpus.column.count", 70, 0, of(count))
                .number("align.column.mean", 100, 1, of(BoundaryErrors::meanMs))
                .number("align.column.median", 112, 1, of(BoundaryErrors::medianMs))
                .number("align.column.bias", 92, 1, of(BoundaryErrors::biasMs));
        BoundaryErrors.TOLERANCES_MS.forEach(ms -> columns.add(
                Tables.number(Messages.get("align.column.within", ms), 84, 1, of(errors -> errors.percentWithin(ms)))));
        TableView<Map.Entry<String, BoundaryErrors>> table = columns.compact("boundaries", "");
        ChartPane curves = new ChartPane("boundary-errors", services);
        Label note = Ui.paragraph("", Styles.TEXT_MUTED);
        table.setPrefHeight(120);
        Node content = new VBox(8, Ui.growing(curves), Ui.growing(table), note);
        Node advice = Ui.paragraph(Messages.get("align.noReferences"), Styles.TEXT_MUTED, "placeholder-text");
        Supplier<Optional<BoundaryReport>> report =
                () -> model.outcome().flatMap(AlignmentStudy::boundaries).filter(found -> found.recordings() > 0);
        model.outcomeProperty().subscribe(outcome -> {
            getChildren().setAll(report.get().isPresent() ? content : advice);
            report.get().ifPresent(found -> {
                table.getItems().setAll(found.rows().entrySet());
                note.setText(found.summary() + " " + Messages.get("align.boundaryHelp"));
            });
        });
        ObservableValue<String> phone = table.getSelectionModel()
                .selectedItemProperty()
                .map(Map.Entry::getKey)
                .orElse("");
        Function<BoundaryReport, BoundaryFigure> figure = found -> new BoundaryFigure(found, phone.getValue());
        Ui.follow(() -> curves.show(report.get().map(figure).orElse(null)), phone, model.outcomeProperty());
    }

    private static ToDoubleFunction<Map.Entry<String, BoundaryErrors>> of(ToDoubleFunction<BoundaryErrors> measure) {
        return row -> measure.applyAsDouble(row.getValue());
    }
}
