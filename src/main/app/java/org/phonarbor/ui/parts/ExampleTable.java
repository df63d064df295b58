package org.phonarbor.ui.parts;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.message.Messages;
import org.phonarbor.study.Occurrence;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.work.Loader;
import org.phonarbor.ui.work.SoundPlayer;

/** Real examples of a phone, each to be seen in the Signal view or heard. */
public final class ExampleTable extends VBox {
    /** A phone alone is too short to make out, so a little on each side is played too. */
    private static final double CONTEXT_SECONDS = 0.12;

    public ExampleTable(String id, Loader<List<Occurrence>> examples, Selection selection, SoundPlayer player) {
        super(4);
        Function<Occurrence, String> triphone = example -> example.triphone().name();
        Function<Occurrence, String> speaker = example -> example.utterance().speaker();
        TableView<Occurrence> table = new TableBuilder<Occurrence>()
                .text("window.column.triphone", 92, triphone)
                .text("window.column.word", 86, Occurrence::word)
                .text("corpus.column.speaker", 72, speaker)
                .compact(id, "");
        table.setMinHeight(76);
        table.setPrefHeight(100);
        examples.busyProperty().subscribe(busy -> {
            table.setPlaceholder(Ui.muted(Messages.get(busy ? "window.findingExamples" : "window.noExamples")));
            table.getItems().setAll(busy ? List.of() : examples.value().orElse(List.of()));
            table.getSelectionModel().selectFirst();
        });
        Consumer<Occurrence> see =
                example -> selection.showSignal(example.utterance().id(), new TimeSpan(example.start(), example.end()));
        Consumer<Occurrence> hear =
                example -> play(player, example.utterance(), new TimeSpan(example.start(), example.end()));
        getChildren().addAll(actions(id, table, see, hear), Ui.growing(table));
    }

    /** The heading of any table of examples, with the buttons that show and play the chosen one. */
    public static <R> HBox actions(String id, TableView<R> table, Consumer<R> see, Consumer<R> hear) {
        Tables.onOpen(table, see);
        ReadOnlyObjectProperty<R> selected = table.getSelectionModel().selectedItemProperty();
        Button show = Ui.command(id + "-see", "window.see", Feather.EYE, () -> see.accept(selected.get()));
        Button play = Ui.command(id + "-hear", "window.hear", Feather.VOLUME_2, () -> hear.accept(selected.get()));
        for (Button button : List.of(show, play)) {
            button.getStyleClass().add(Styles.SMALL);
            button.disableProperty().bind(selected.isNull());
        }
        return Ui.row(Ui.label(Messages.get("window.examples"), Styles.TEXT_BOLD), Ui.spacer(), show, play);
    }

    public static void play(SoundPlayer player, Utterance utterance, TimeSpan part) {
        player.play(utterance::read, new TimeSpan(part.start() - CONTEXT_SECONDS, part.end() + CONTEXT_SECONDS));
    }
}
