package org.phonarbor.ui.tying;

import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.transformation.FilteredList;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.format.htk.QuestionFile;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Question;
import org.phonarbor.message.Messages;
import org.phonarbor.recipe.QuestionSource;
import org.phonarbor.study.UntiedTriphones;
import org.phonarbor.ui.controls.Dialogs;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.work.Loader;

/** The question editor: each question is a class of phones on one side. The trees follow every edit. */
final class QuestionPane extends VBox {
    private final TyingModel model;
    private final QuestionDraft draft;
    private final Services services;
    private final TableView<Question> table;
    private final TextField search;
    private final TextField name = new TextField();
    private final FlowPane phones = new FlowPane(3, 3);
    private final ObjectProperty<Question.Side> side = new SimpleObjectProperty<>(Question.Side.LEFT);
    private Map<String, Long> uses = Map.of();
    private int edited;

    QuestionPane(TyingModel model, Services services) {
        super(6);
        this.model = model;
        this.services = services;
        draft = model.questions;
        Function<Question, String> splits =
                question -> Objects.toString(uses.get(question.name()), Messages.get("tying.unused"));
        Function<Question, String> tone = question -> uses.containsKey(question.name()) ? "plain" : Styles.WARNING;
        table = new TableBuilder<Question>()
                .text("tying.column.question", 170, Question::name)
                .badge("tying.column.splits", 84, splits, tone)
                .inFixedOrder("questions", "");
        FilteredList<Question> found = new FilteredList<>(draft.all());
        table.setItems(found);
        search = Tables.searchField(table, Messages.get("tying.searchQuestions"));
        search.textProperty()
                .subscribe((before, typed) -> found.setPredicate(question -> question.name()
                                .toLowerCase(Locale.ROOT)
                                .contains(typed.strip().toLowerCase(Locale.ROOT))
                        || Arrays.stream(Question.Side.values())
                                .anyMatch(each -> question.phones(each).contains(typed.strip()))));
        table.setMinHeight(90);
        table.setPrefHeight(90);
        table.getSelectionModel().selectedItemProperty().subscribe((before, chosen) -> {
            int index = draft.all().indexOf(chosen);
            if (index >= 0 && index != edited) {
                edited = index;
                showEdited(true);
            }
        });
        name.setId("question-name");
        name.setOnAction(event -> edit(() -> draft.rename(edited, name.getText())));
        ScrollPane palette = new ScrollPane(phones);
        palette.setFitToWidth(true);
        palette.setMinHeight(120);
        palette.setMaxHeight(260);
        Node sides = Pickers.ofEnum("question-side", "tying.side", side);
        getChildren().addAll(actions(), search, Ui.growing(table), name, sides, palette);
        getStyleClass().add("side-content");
        side.subscribe((before, after) -> showEdited(false));
        Ui.follow(() -> showEdited(true), draft.starts);
        Runnable count = () -> {
            double threshold = model.thresholdProperty().get();
            uses = model.study()
                    .map(study -> study.forest().questionUses(threshold))
                    .orElse(Map.of());
            table.refresh();
        };
        Ui.follow(count, model.studyProperty(), model.thresholdProperty());
    }

    private HBox actions() {
        Runnable remove = () -> edit(() -> draft.remove(edited));
        HBox actions = Ui.row(
                Ui.iconButton("add-question", Messages.get("tying.add"), Feather.PLUS, this::add),
                Ui.iconButton("remove-question", Messages.get("tying.remove"), Feather.TRASH_2, remove),
                Ui.iconButton("revert-questions", Messages.get("tying.revert"), Feather.X_CIRCLE, this::revert),
                Ui.spacer(),
                Ui.command("import-questions", "tying.import", null, this::importFile),
                Ui.command("export-questions", "tying.export", null, this::exportFile));
        actions.setSpacing(4);
        actions.getStyleClass().add("small-controls");
        return actions;
    }

    private void add() {
        search.clear();
        edited = 0;
        edit(() -> draft.add(Messages.get("tying.newName")));
        table.scrollTo(0);
        name.requestFocus();
    }

    private void revert() {
        String question = Messages.get("tying.revert.question");
        String detail = Messages.get("tying.revert.detail");
        services.dialogs().confirm(question, detail, Messages.get("tying.revert.verb"), () -> edit(draft::revert));
    }

    private void importFile() {
        Set<String> known = new TreeSet<>(contexts());
        known.remove(Phones.SILENCE);
        Dialogs dialogs = services.dialogs();
        Consumer<List<Question>> take = read -> edit(() -> draft.replaceAll(read));
        dialogs.chooseFile(Messages.get("tying.importTitle"))
                .ifPresent(file -> new Loader<List<Question>>(services.jobs())
                        .load(progress -> QuestionSource.read(file, known), take, dialogs::showFailure));
    }

    private void exportFile() {
        String text = QuestionFile.toText(draft.all());
        services.dialogs()
                .chooseSaveFile(Messages.get("tying.exportTitle"), "questions.hed")
                .ifPresent(file -> services.jobs().save(file, output -> output.writeText(text)));
    }

    /** Changing the list moves the table's selection, so the edited row is put back afterwards. */
    private void edit(Runnable change) {
        int row = edited;
        change.run();
        edited = row;
        showEdited(true);
    }

    private void showEdited(boolean onItsOwnSide) {
        if (draft.all().isEmpty()) {
            return;
        }
        edited = Math.min(edited, draft.all().size() - 1);
        Question question = draft.all().get(edited);
        table.getSelectionModel().select(question);
        name.setText(question.name());
        if (onItsOwnSide && question.phones(side.get()).isEmpty()) {
            Arrays.stream(Question.Side.values())
                    .filter(other -> !question.phones(other).isEmpty())
                    .findFirst()
                    .ifPresent(side::set);
        }
        if (!phones.getChildren().stream().map(Node::getUserData).toList().equals(contexts())) {
            phones.getChildren().setAll(contexts().stream().map(this::chip).toList());
        }
        phones.getChildren()
                .forEach(chip -> ((ToggleButton) chip)
                        .setSelected(question.phones(side.get()).contains((String) chip.getUserData())));
    }

    private ToggleButton chip(String phone) {
        ToggleButton chip = new ToggleButton(phone);
        chip.setUserData(phone);
        chip.setMnemonicParsing(false);
        chip.getStyleClass().add("chip");
        chip.setOnAction(event -> edit(() -> {
            draft.rename(edited, name.getText());
            draft.toggle(edited, side.get(), phone);
        }));
        return chip;
    }

    private List<String> contexts() {
        return model.untied.value().map(UntiedTriphones::contexts).orElse(List.of());
    }
}
