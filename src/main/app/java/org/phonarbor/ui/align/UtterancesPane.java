package org.phonarbor.ui.align;

import atlantafx.base.theme.Styles;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.phonarbor.apply.AlignedUtterance;
import org.phonarbor.corpus.Segmentation;
import org.phonarbor.figure.ConfidenceFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.message.Problem;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.ChartPane;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.View;

/** The spread of confidence, the utterances, and what is the matter with the chosen one. */
final class UtterancesPane extends VBox {
    UtterancesPane(AlignModel model, Services services) {
        super(8);
        ChartPane spread = new ChartPane("confidence", services);
        spread.setMinHeight(110);
        spread.setPrefHeight(140);
        model.outcomeProperty()
                .map(outcome -> new ConfidenceFigure(outcome.alignment().utterances()))
                .subscribe(spread::show);
        TableView<AlignedUtterance> table = tableOf("aligned", model);
        Node rows = Tables.searchable(table, model.worstFirst);
        ReadOnlyObjectProperty<AlignedUtterance> selected =
                table.getSelectionModel().selectedItemProperty();
        Ui.follow(() -> Tables.select(table, 0), model.worstFirst, model.outcomeProperty());
        Label detail = Ui.bound(
                "aligned-detail",
                Ui.paragraph(""),
                selected.map(UtterancesPane::explain).orElse(""));
        Button open = Ui.command("open-aligned", "align.open", View.SIGNAL.icon(), () -> model.open(selected.get()));
        open.disableProperty().bind(selected.isNull());
        HBox footer = Ui.row(detail, Ui.spacer(), open);
        footer.getStyleClass().add("panel");
        footer.setMinHeight(USE_PREF_SIZE);
        Label trust = Ui.bound("alignment-trust", Ui.paragraph(""), model.trust);
        getChildren().addAll(trust, spread, Ui.growing(rows), footer);
    }

    static TableView<AlignedUtterance> tableOf(String id, AlignModel model) {
        ToDoubleFunction<AlignedUtterance> uncertainty =
                each -> each.aligned().map(Segmentation::uncertainty).orElse(Double.NaN);
        Function<AlignedUtterance, String> text =
                each -> each.utterance().transcript().text();
        TableView<AlignedUtterance> table = new TableBuilder<AlignedUtterance>()
                .number("figure.confidence", 108, 2, AlignedUtterance::confidence)
                .number("align.column.uncertainty", 80, 0, uncertainty)
                .text("corpus.column.utterance", 170, each -> each.utterance().id())
                .badge("align.column.flags", 150, AlignedUtterance::describeFlags, UtterancesPane::toneOf)
                .text("corpus.column.text", 290, text)
                .compact(id, "");
        table.setPrefHeight(120);
        Tables.onOpen(table, model::open);
        Tables.offer(table, Messages.get("align.acceptRows"), model::accept);
        return table;
    }

    private static String toneOf(AlignedUtterance each) {
        if (each.failure() != null) {
            return Styles.DANGER;
        }
        return each.isDoubtful() ? Styles.WARNING : AlignModel.isCorrected(each) ? Styles.SUCCESS : "plain";
    }

    private static String explain(AlignedUtterance each) {
        Problem failure = each.failure();
        if (failure != null) {
            return failure.cause() + " " + failure.remedy();
        }
        return Stream.concat(
                        each.flags().stream().sorted().map(flag -> Messages.get(Messages.keyOf("align.why", flag))),
                        Stream.ofNullable(each.weakest())
                                .map(weakest -> Messages.get(
                                        "align.weakest",
                                        weakest.text(),
                                        each.utterance().startSeconds() + weakest.start())))
                .collect(Collectors.joining(" "));
    }
}
