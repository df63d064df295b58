package org.phonarbor.ui.corpus;

import static java.util.Objects.requireNonNullElse;

import atlantafx.base.theme.Styles;
import javafx.application.Platform;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.lexicon.RuleFile;
import org.phonarbor.message.Messages;
import org.phonarbor.project.StoredRules;
import org.phonarbor.study.RuleSheet;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;

/** A table of rules, a line in which one is typed, and the words that it concerns. The wizard has it too. */
public final class RulesPane extends VBox {
    private static final double EXAMPLES_WIDTH = 400;

    private final RulesModel model;
    private final String name;
    private final TableView<RuleSheet.Line> table;
    private boolean following;

    public RulesPane(RulesModel model) {
        super(8);
        this.model = model;
        name = Messages.idOf(model.kind);
        String texts = "corpus.rules." + name;
        table = new TableBuilder<RuleSheet.Line>()
                .text(texts + ".from", 90, line -> line.rule().from())
                .text(texts + ".to", 100, line -> requireNonNullElse(line.rule().to(), ""))
                .text("corpus.rules.before", 100, line -> line.rule().before())
                .text("corpus.rules.after", 100, line -> line.rule().after())
                .number("corpus.column.count", 80, 0, RuleSheet.Line::count)
                .inFixedOrder(name + "-rules", Messages.get(texts + ".none"));
        TableView<RuleSheet.Example> examples = new TableBuilder<RuleSheet.Example>()
                .text("window.column.word", 140, RuleSheet.Example::word)
                .number("corpus.column.count", 70, 0, RuleSheet.Example::count)
                .text("corpus.rules.phones", 180, RuleSheet.Example::phones)
                .inFixedOrder(name + "-examples", Messages.get("corpus.rules.noWords"));
        examples.setItems(model.examples);
        examples.setPrefWidth(EXAMPLES_WIDTH);
        Ui.follow(this::follow, model.lines, model.chosen);
        table.getSelectionModel().selectedItemProperty().subscribe((old, line) -> {
            if (!following && line != null) {
                // What was typed for the rule before is kept, as a field keeps it when it is left.
                model.enter(() -> model.choose(line.rule()));
            }
        });
        HBox tables = new HBox(12, Ui.growing(table), Ui.growing(examples));
        tables.setMinHeight(120);
        tables.setPrefHeight(120);
        Label complaint = Ui.bound(name + "-complaint", Ui.paragraph("", Styles.DANGER), model.complaint);
        getChildren()
                .addAll(
                        Ui.paragraph(Messages.get(texts + ".about"), Styles.TEXT_MUTED),
                        Ui.growing(tables),
                        form(texts),
                        Ui.shownWhen(model.complaint.isNotEmpty(), complaint));
    }

    private Node form(String texts) {
        TextField from = field("from", texts + ".from", model.from);
        TextField to = field("to", texts + ".to", model.to);
        Tables.onOpen(table, line -> to.requestFocus());
        table.setOnMouseClicked(event -> Platform.runLater(() -> {
            to.requestFocus();
            to.selectAll();
        }));
        // In the wizard, Enter would go on to turn the page.
        addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER) {
                event.consume();
            }
        });
        Button add = Ui.command(
                name + "-new",
                "corpus.rules.new",
                Feather.PLUS,
                () -> model.enter(() -> {
                    model.choose(null);
                    from.requestFocus();
                }));
        Button remove =
                Ui.iconButton(name + "-remove", Messages.get("corpus.rules.remove"), Feather.TRASH_2, model::remove);
        remove.disableProperty().bind(model.chosen.isNull());
        HBox form = Ui.toolbar(
                from,
                Ui.label("→"),
                to,
                Ui.label("/"),
                field("before", "corpus.rules.before", model.before),
                Ui.label("_"),
                field("after", "corpus.rules.after", model.after),
                Ui.command(name + "-keep", "corpus.rules.keep", Feather.CHECK, this::enter),
                remove,
                add);
        if (model.kind == StoredRules.SPELLING) {
            form.getChildren()
                    .addAll(Ui.spacer(), Ui.command("guess-spelling", "corpus.rules.guess", null, model::guess));
        }
        return form;
    }

    private TextField field(String part, String key, StringProperty value) {
        TextField field = new TextField();
        field.setId(name + "-" + part);
        field.setPromptText(Messages.get(key));
        field.setAccessibleText(Messages.get(key));
        field.setPrefColumnCount(7);
        field.textProperty().bindBidirectional(value);
        field.setOnAction(event -> {
            event.consume();
            enter();
        });
        return field;
    }

    /** After a changed rule comes the next one, so that a whole alphabet can be typed in one field. */
    private void enter() {
        int at = table.getSelectionModel().getSelectedIndex();
        RuleFile.Row next =
                at >= 0 && at + 1 < model.lines.size() ? model.lines.get(at + 1).rule() : null;
        model.enter(() -> {
            model.choose(next);
            if (getScene() != null && getScene().getFocusOwner() instanceof TextField field) {
                field.selectAll();
            }
        });
    }

    private void follow() {
        following = true;
        if (!table.getItems().equals(model.lines)) {
            table.getItems().setAll(model.lines);
        }
        int at = model.lines.stream()
                .map(line -> line.rule().toString())
                .toList()
                .indexOf(String.valueOf(model.chosen.get()));
        if (at < 0) {
            table.getSelectionModel().clearSelection();
        } else if (at != table.getSelectionModel().getSelectedIndex()) {
            table.getSelectionModel().select(at);
            table.scrollTo(Math.max(0, at - 3));
        }
        following = false;
    }
}
