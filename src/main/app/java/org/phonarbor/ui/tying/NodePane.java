package org.phonarbor.ui.tying;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.phonarbor.figure.SpectraFigure;
import org.phonarbor.hmm.State;
import org.phonarbor.lexicon.Question;
import org.phonarbor.message.Messages;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.tying.GrownTree;
import org.phonarbor.tying.TiedState;
import org.phonarbor.tying.TreeNode;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.ChartPane;
import org.phonarbor.ui.parts.ExampleTable;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;

/** The selected node: for a leaf its spectrum, triphones and examples, and for any node the questions that compete. */
final class NodePane extends VBox {
    private static final int MAX_TRIPHONES = 400;

    private final TyingModel model;
    private final Label title = Ui.label("", Styles.TITLE_4);
    private final Label facts = Ui.paragraph("", Styles.TEXT_MUTED);
    private final ChartPane spectrum;
    private final TextArea triphones = new TextArea();
    private final TableView<GrownTree.Score> scores;
    private final BooleanProperty leaf = new SimpleBooleanProperty();
    private final BooleanProperty questionsWanted = new SimpleBooleanProperty();
    private @Nullable TiedState shown;

    NodePane(TyingModel model, Session session, Services services) {
        super(6);
        this.model = model;
        title.setId("node-title");
        spectrum = new ChartPane("leaf-spectrum", services);
        spectrum.setMinHeight(150);
        spectrum.setMaxHeight(260);
        triphones.setId("leaf-triphones");
        triphones.setEditable(false);
        triphones.setWrapText(true);
        triphones.setMinHeight(58);
        triphones.setPrefHeight(58);
        triphones.setMaxHeight(104);
        scores = new TableBuilder<GrownTree.Score>()
                .text("tying.column.question", 134, score -> score.question().name())
                .add(Tables.<GrownTree.Score>brief(Messages.get("tying.column.gain"), 60, GrownTree.Score::gain))
                .text("", 56, this::verdictOf)
                .compact("node-questions", Messages.get("tying.noScores"));
        Node examples = new ExampleTable("examples", model.examples, session.selection(), services.newPlayer());
        VBox content = Ui.growing(new VBox(6, Ui.growing(spectrum), Ui.growing(triphones), Ui.growing(examples)));
        Label help = Ui.paragraph(Messages.get("tying.scoresHelp"), Styles.TEXT_MUTED, Styles.TEXT_SMALL);
        VBox contest = Ui.growing(new VBox(6, Ui.growing(scores), help));
        Node pages = Pickers.offOrOn("leaf-page", "tying.leafContent", "tying.leafQuestions", questionsWanted);
        BooleanBinding showsContent = leaf.and(questionsWanted.not());
        Ui.shownWhen(showsContent, content);
        Ui.shownWhen(showsContent.not(), contest);
        getChildren().addAll(title, facts, Ui.shownWhen(leaf, pages), content, contest);
        getStyleClass().add("side-content");
        Ui.follow(() -> model.focus().ifPresent(this::show), model.focusProperty());
    }

    private void show(TyingModel.Focus focus) {
        TiedState state = focus.state();

        leaf.set(focus.isLeaf());
        Optional<Question> question = focus.node().split().map(TreeNode.Split::question);
        String asked = question.map(each -> each.name() + "?").orElse(Messages.get("tying.beyond"));
        title.setText(leaf.get() ? focus.tree().stateNameOf(focus.node(), focus.threshold()) : asked);
        String kind = leaf.get()
                ? state.leaves().size() > 1 ? "tying.mergedLeaf" : "tying.leaf"
                : focus.node().splitAt(focus.threshold()).isPresent() ? "tying.split" : "tying.cutOff";
        facts.setText(Messages.get(
                kind,
                Messages.get("figure.triphones", state.members().size()),
                Messages.get("figure.frames", state.pool().occupancy()),
                question.map(each -> String.join(" ", each.patterns())).orElse("")));
        if (!state.equals(shown)) {
            shown = state;
            String criterion = Messages.keyOf("tying.column", focus.tree().criterion());
            scores.getColumns().get(1).setText(Messages.get(criterion));
            scores.getItems().setAll(focus.tree().scoresAt(focus.node()));
            triphones.setText(state.members().stream()
                    .sorted(Comparator.comparingDouble(member -> -member.pool().occupancy()))
                    .limit(MAX_TRIPHONES)
                    .map(member -> member.triphone().name())
                    .collect(Collectors.joining("  ")));
            TrainedStage stage = focus.study().untied().stage();
            spectrum.show(new SpectraFigure(
                    List.of(new State.Component(1, state.gaussian(stage.model()))), stage.analysis()));
        }
    }

    private String verdictOf(GrownTree.Score score) {
        boolean won = model.focus()
                .flatMap(focus -> focus.node().split())
                .filter(split -> split.question().equals(score.question()))
                .isPresent();
        return won ? Messages.get("tying.won") : score.allowed() ? "" : Messages.get("tying.tooFew");
    }
}
