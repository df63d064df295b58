package org.phonarbor.ui.recognise;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Cursor;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.ConfusionFigure;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.Figure;
import org.phonarbor.score.Scorecard;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.parts.ExampleTable;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.work.SoundPlayer;

/** The confusion matrix, its commonest errors, and the examples of the chosen cell. */
final class ConfusionsPane extends HBox {

    private final RecogniseModel model;
    private final ObjectProperty<Scorecard.@Nullable Cell> cell = new SimpleObjectProperty<>();

    ConfusionsPane(RecogniseModel model, Services services) {
        super(12);
        this.model = model;
        FigurePane matrix = new FigurePane("confusions", services);
        matrix.setCursor(Cursor.HAND);
        matrix.setOnMouseClicked(event -> matrix.figure()
                .flatMap(shown -> ((ConfusionFigure) shown)
                        .cellAt(
                                matrix.pointOf(event).getX(),
                                matrix.pointOf(event).getY(),
                                matrix.size()))
                .ifPresent(cell::set));
        Function<RecogniseModel.Shown, Figure> figure = shown -> new ConfusionFigure(shown.confusions(), cell.get());
        Ui.follow(() -> matrix.show(model.shown().map(figure).orElse(null)), model.shownProperty(), cell);
        VBox side = new VBox(6, Ui.growing(commonest()), Ui.growing(examples(services)));
        side.setMinWidth(236);
        side.setMaxWidth(236);
        getChildren().addAll(Ui.growing(matrix), side);
    }

    private TableView<Scorecard.Cell> commonest() {
        TableView<Scorecard.Cell> table = new TableBuilder<Scorecard.Cell>()
                .text("recognise.column.said", 80, each -> HypothesesPane.orDash(each.reference()))
                .text("recognise.column.heard", 80, each -> HypothesesPane.orDash(each.hypothesis()))
                .number("corpus.column.count", 62, 0, each -> instancesOf(each).size())
                .inFixedOrder("commonest", Messages.get("recognise.noErrors"));
        table.setPrefHeight(100);
        table.getSelectionModel()
                .selectedItemProperty()
                .subscribe(chosen -> Optional.ofNullable(chosen).ifPresent(cell::set));
        cell.subscribe(chosen -> {
            if (chosen != null && !chosen.equals(table.getSelectionModel().getSelectedItem())) {
                table.getSelectionModel().clearSelection();
                if (table.getItems().contains(chosen)) {
                    table.getSelectionModel().select(chosen);
                    table.scrollTo(chosen);
                }
            }
        });
        model.shownProperty().subscribe(shown -> {
            cell.set(null);
            Set<Scorecard.Cell> cells =
                    shown == null ? Set.of() : shown.confusions().keySet();
            table.getItems()
                    .setAll(cells.stream().filter(Scorecard.Cell::isError).toList());
            table.getSelectionModel().selectFirst();
        });
        return table;
    }

    private VBox examples(Services services) {
        Function<Scorecard.Instance, Utterance> source = each -> each.line().utterance();
        TableView<Scorecard.Instance> table = new TableBuilder<Scorecard.Instance>()
                .text("corpus.column.utterance", 200, source.andThen(Utterance::id))
                .inFixedOrder("confused", Messages.get("recognise.pickCell"));
        table.setPrefHeight(100);
        cell.subscribe(chosen -> {
            table.getItems().setAll(instancesOf(chosen));
            table.getSelectionModel().selectFirst();
        });
        Consumer<Scorecard.Instance> see = each -> model.open(source.apply(each), each.edit());
        SoundPlayer player = services.newPlayer();
        Consumer<Scorecard.Instance> hear =
                each -> ExampleTable.play(player, source.apply(each), model.placeOf(source.apply(each), each.edit()));
        return new VBox(4, ExampleTable.actions("confused", table, see, hear), Ui.growing(table));
    }

    private List<Scorecard.Instance> instancesOf(Scorecard.@Nullable Cell chosen) {
        return model.shown()
                .map(shown -> shown.confusions().getOrDefault(chosen, List.of()))
                .orElse(List.of());
    }
}
