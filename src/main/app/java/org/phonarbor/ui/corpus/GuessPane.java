package org.phonarbor.ui.corpus;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.IntegerBinding;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.scene.control.Button;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.message.Messages;
import org.phonarbor.study.WordExample;
import org.phonarbor.study.WordList;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.parts.ExampleTable;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.work.SoundPlayer;

/** The chosen word's examples, to be heard, and the ways to settle a guess. */
final class GuessPane extends VBox {
    GuessPane(WordsModel model, TableView<WordList.Row> words, Session session, Services services) {
        super(6);
        ReadOnlyObjectProperty<WordList.Row> selected =
                words.getSelectionModel().selectedItemProperty();
        ObservableList<WordList.Row> chosen = words.getSelectionModel().getSelectedItems();
        VBox meant = new VBox();
        selected.subscribe(row -> {
            meant.getChildren().clear();
            if (row != null && row.count() > 0) {
                meant.getChildren().add(new WordReplacement(session, row.word().spelling(), row.near()));
            }
            if (row != null && row.source() != WordList.Source.KNOWN) {
                model.findExamples(row.word());
            }
        });
        Button accept = Ui.button("accept-guesses", "", Feather.CHECK, () -> model.accept(List.copyOf(chosen)));
        Predicate<WordList.Row> isGuess = row -> row != null && row.source() == WordList.Source.GUESSED;
        IntegerBinding guesses = Bindings.createIntegerBinding(
                () -> (int) chosen.stream().filter(isGuess).count(), chosen);
        accept.textProperty().bind(guesses.map(count -> Messages.get("corpus.acceptGuesses", count)));

        TableView<WordExample> examples = examplesOf(model);
        ObservableValue<Boolean> open =
                selected.map(row -> row.source() != WordList.Source.KNOWN).orElse(false);

        SoundPlayer player = services.newPlayer();
        Function<WordExample, TimeSpan> span = example -> new TimeSpan(example.start(), example.end());
        Consumer<WordExample> see =
                each -> session.selection().showSignal(each.utterance().id(), span.apply(each));
        Consumer<WordExample> hear = each -> ExampleTable.play(player, each.utterance(), span.apply(each));
        VBox listed = new VBox(4, ExampleTable.actions("word-examples", examples, see, hear), examples);
        getChildren().addAll(meant, Ui.shownWhen(guesses.greaterThan(0), accept), Ui.shownWhen(open, listed));
    }

    private static TableView<WordExample> examplesOf(WordsModel model) {
        TableView<WordExample> examples = new TableBuilder<WordExample>()
                .text("corpus.column.utterance", 110, each -> each.utterance().id())
                .text("corpus.column.heard", 160, WordExample::phones)
                .compact("word-examples", "");
        examples.setMinHeight(80);
        examples.setPrefHeight(110);
        model.examples.busyProperty().subscribe(busy -> {
            examples.setPlaceholder(Ui.muted(Messages.get(busy ? "window.findingExamples" : "window.noExamples")));
            examples.getItems().setAll(busy ? List.of() : model.examples.value().orElse(List.of()));
            examples.getSelectionModel().selectFirst();
        });
        return examples;
    }
}
