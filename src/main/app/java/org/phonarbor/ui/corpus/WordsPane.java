package org.phonarbor.ui.corpus;

import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Separator;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.lexicon.Japanese;
import org.phonarbor.lexicon.Pronunciation;
import org.phonarbor.message.Messages;
import org.phonarbor.settings.Keys;
import org.phonarbor.study.WordList;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.parts.SettingEditors;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;

/** The words with their pronunciations, and beside them the ways to give a word one. */
final class WordsPane extends HBox {
    private final WordsModel model;
    final ObservableList<WordList.Row> rows = FXCollections.observableArrayList();
    private final TextField word = new TextField();
    private final TextField phones = new TextField();

    WordsPane(Session session, Services services, Consumer<String> findWord) {
        super(16);
        model = new WordsModel(session, services.jobs());
        TableView<WordList.Row> table = new TableBuilder<WordList.Row>()
                .text("window.column.word", 170, row -> row.word().spelling())
                .number("corpus.column.count", 76, 0, WordList.Row::count)
                .badge(
                        "",
                        96,
                        WordsPane::sourceOf,
                        row -> row.source() == WordList.Source.ADDED ? Styles.ACCENT : Styles.WARNING)
                .number("corpus.column.doubt", 76, 2, WordList.Row::doubt)
                .text("corpus.column.pronunciations", 380, WordList.Row::pronunciations)
                .table("words", Messages.get("corpus.noWords"));
        Node searched = Tables.searchable(table, rows);
        Tables.onOpen(table, row -> findWord.accept(row.word().spelling()));
        Tables.offer(table, Messages.get("corpus.acceptRows"), model::accept);
        ReadOnlyObjectProperty<WordList.Row> selected =
                table.getSelectionModel().selectedItemProperty();
        selected.subscribe((before, row) -> Optional.ofNullable(row).ifPresent(chosen -> {
            word.setText(chosen.word().spelling());
            List<Pronunciation> all = chosen.word().pronunciations();
            phones.setText(all.isEmpty() ? "" : all.get(0).toString());
        }));
        Label phoneSet = Ui.paragraph("", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
        model.rows.valueProperty().subscribe(loaded -> {
            rows.setAll(requireNonNullElse(loaded, List.of()));
            Tables.select(table, 0);
            phoneSet.setText(String.join("  ", model.phones()));
            phones.setPromptText(Messages.get(
                    Japanese.isWrittenIn(model.phones()) ? "corpus.readingPrompt" : "corpus.phonesPrompt"));
        });
        Dialogs dialogs = services.dialogs();
        Runnable export = () -> dialogs.chooseSaveFile(Messages.get("corpus.exportDictionary"), "completed.dict")
                .ifPresent(model::export);
        VBox settings = new VBox(
                8,
                new SettingEditors(List.of(Keys.GUESS), session, dialogs),
                Ui.paragraph(Messages.get("corpus.spellingOffer"), Styles.TEXT_MUTED),
                new SettingEditors(List.of(Keys.SPELLING, Keys.DIGRAPHS, Keys.RULES, Keys.READING), session, dialogs));
        VBox side = new VBox(
                8,
                new GuessPane(model, table, session, services),
                form(selected, phoneSet),
                new Separator(),
                Ui.command("export-dictionary", "corpus.exportDictionary", Feather.DOWNLOAD, export),
                Ui.folded("word-settings", "corpus.withoutEntry", settings));
        side.setPadding(new Insets(2, 12, 2, 2));
        side.setMinWidth(0);
        ScrollPane scrolled = new ScrollPane(side);
        scrolled.setFitToWidth(true);
        scrolled.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        scrolled.setMinWidth(320);
        scrolled.setMaxWidth(320);
        getChildren().addAll(Ui.growing(searched), scrolled);
    }

    /** Starts a pronunciation of a word. */
    void edit(String spelling) {
        word.setText(spelling);
        phones.clear();
        Platform.runLater(phones::requestFocus);
    }

    private VBox form(ReadOnlyObjectProperty<WordList.Row> selected, Label phoneSet) {
        word.setId("new-word");
        word.setPromptText(Messages.get("window.column.word"));
        phones.setId("new-phones");

        Runnable add = () -> {
            if (model.store(word.getText(), phones.getText(), false)) {
                phones.clear();
            }
        };
        phones.setOnAction(event -> add.run());
        Runnable replace = () -> model.store(word.getText(), phones.getText(), true);
        Runnable remove = () -> model.remove(selected.get().word().spelling());
        ObservableValue<Boolean> isAdded =
                selected.map(row -> row.source() == WordList.Source.ADDED).orElse(false);
        Node[] buttons = {
            Ui.command("add-pronunciation", "corpus.add", Feather.PLUS, add),
            Ui.command("replace-pronunciation", "corpus.useInstead", Feather.EDIT_2, replace),
            Ui.shownWhen(isAdded, Ui.command("remove-pronunciation", "corpus.removeAdded", Feather.TRASH_2, remove))
        };
        Label complaint = Ui.paragraph("", Styles.DANGER, Styles.TEXT_SMALL);
        return new VBox(
                8,
                Ui.label(Messages.get("corpus.addPronunciation"), Styles.TEXT_BOLD),
                word,
                phones,
                Ui.shownWhen(model.complaint.isEmpty(), phoneSet),
                Ui.shownWhen(
                        model.complaint.isNotEmpty(), Ui.bound("pronunciation-complaint", complaint, model.complaint)),
                new FlowPane(6, 6, buttons));
    }

    private static String sourceOf(WordList.Row row) {
        return row.source() == WordList.Source.KNOWN ? "" : Messages.get(Messages.keyOf("corpus.word", row.source()));
    }
}
