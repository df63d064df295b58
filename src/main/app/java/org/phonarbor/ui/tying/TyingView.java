package org.phonarbor.ui.tying;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Orientation;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.figure.StateGridFigure;
import org.phonarbor.figure.ThresholdFigure;
import org.phonarbor.figure.ThresholdMapFigure;
import org.phonarbor.io.Decimals;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Messages;
import org.phonarbor.plot.ChartFigure;
import org.phonarbor.project.StageStatus;
import org.phonarbor.recipe.Stage;
import org.phonarbor.study.TrainedPoint;
import org.phonarbor.study.TyingStudy;
import org.phonarbor.study.UntiedTriphones;
import org.phonarbor.train.FlatStart;
import org.phonarbor.tying.Criterion;
import org.phonarbor.tying.GrownTree;
import org.phonarbor.tying.TreeSite;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.ChartPane;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.parts.Placeholder;
import org.phonarbor.ui.parts.SidePanel;
import org.phonarbor.ui.parts.TriphoneField;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;

/** Tunes state tying by eye. */
public final class TyingView extends BorderPane {
    private static final double KEY_STEP = 1.1;

    private final TyingModel model;
    private final Session session;
    private final Services services;
    private final BooleanProperty onePhone = new SimpleBooleanProperty();
    private final BooleanProperty asMap = new SimpleBooleanProperty();
    private final BooleanProperty asNet = new SimpleBooleanProperty();

    public TyingView(Session session, Services services) {
        this.session = session;
        this.services = services;
        model = new TyingModel(session, services.jobs());
        Button train = Ui.mainButton("train-at-threshold", Messages.get("tying.train"), Feather.PLAY, () -> {
            model.trainAtThreshold();
            session.selection().show(View.TRAINING);
        });
        train.disableProperty()
                .bind(session.trainingProperty().or(model.studyProperty().isNull()));
        ReadOnlyIntegerProperty states = model.stateCountProperty();
        ReadOnlyDoubleProperty threshold = model.thresholdProperty();
        Callable<String> size = () -> model.study().isEmpty()
                ? Messages.get("tying.about")
                : Messages.get("tying.summary", states.get(), threshold.get(), states.get() + model.pauseStates());
        StringBinding summary = Bindings.createStringBinding(size, states, threshold, model.studyProperty());
        Label stale = Ui.label(StageStatus.State.STALE.label(), "badge", "badge-warning");
        stale.setId("tying-stale");
        stale.setMinWidth(USE_PREF_SIZE);
        stale.setTooltip(Ui.tooltip(Messages.get("window.staleHelp")));
        ObservableValue<Boolean> isStale = session.variantProperty()
                .map(variant -> !variant.built(Stage.UNTIED).equals(variant.finished(Stage.UNTIED)));
        setTop(Ui.header(View.TYING.title(), summary, Ui.shownWhen(isStale.orElse(false), stale), train));

        HBox overview = new HBox(12, Ui.growing(curve()), grid());
        overview.setPadding(new Insets(0, 0, 4, 0));
        TreePane tree = new TreePane(model, services);
        VBox lower = new VBox(4, treeControls(tree), Ui.growing(tree), treeNote());
        Node net = Ui.growing(new NetPane(model, session, services));
        asNet.subscribe((before, now) -> lower.getChildren().set(1, now ? net : tree));
        SplitPane halves = new SplitPane(overview, lower);
        halves.setOrientation(Orientation.VERTICAL);
        halves.setId("tying-halves");
        services.appearance().rememberDivider(halves, 0.42);
        VBox body = Ui.viewBody(6, thresholdControls(), adviceRow(), Ui.growing(halves));
        TabPane side = new TabPane(
                Ui.tab("tab-node", Messages.get("tying.node"), new NodePane(model, session, services)),
                Ui.tab("tab-questions", Messages.get("tying.questions"), new QuestionPane(model, services)));
        side.getStyleClass().addAll("side-panel", Styles.DENSE);
        Node details = new SidePanel(View.TYING, true, side, services.appearance()).named("window.details");
        Node content = new BorderPane(body, null, details, null, null);
        Node placeholder = new Placeholder(model.untied, Messages.get("tying.trainFirst"), session);
        Node needless = Ui.paragraph(Messages.get("tying.wholeWords"), Styles.TEXT_MUTED, "placeholder-text");
        Supplier<Node> empty = () -> Stage.hasTying(session.project().settings()) ? placeholder : needless;
        Runnable update = () -> setCenter(model.untied.value().isPresent() ? content : empty.get());
        Ui.follow(update, model.untied.valueProperty(), session.projectProperty());
    }

    private HBox thresholdControls() {
        TextField threshold = Pickers.number("threshold", model.thresholdProperty(), model::setThreshold);
        TextField states = Pickers.number(
                "target-states", model.stateCountProperty(), target -> model.setTargetStates((int) target));
        Supplier<Optional<Double>> advised = () -> model.study()
                .flatMap(TyingStudy::advice)
                .map(advice -> advice.best().threshold());
        Button best = Ui.button(
                "best-threshold", "", Feather.TARGET, () -> advised.get().ifPresent(model::setThreshold));
        best.setTooltip(Ui.tooltip(Messages.get("tying.bestHelp")));
        Runnable update = () -> {
            String none = Messages.get(model.advised.value().isPresent() ? "tying.noBest" : "tying.finding");
            best.setText(advised.get()
                    .map(found -> Messages.get("tying.best", found))
                    .orElse(none));
            best.setDisable(advised.get().isEmpty());
        };
        Ui.follow(update, model.studyProperty(), model.advised.valueProperty());
        Node curveOf = Pickers.offOrOn("curve-of", "figure.allPhones", "tying.onePhone", onePhone);
        Function<Criterion, String> label = criterion -> Messages.get(Messages.keyOf("tying.criterion", criterion));
        List<Criterion> all = List.of(Criterion.values());
        Node criteria = Pickers.segments("criterion", all, label, model.criterionProperty(), model::setCriterion);
        Node ofThreshold = Ui.caption(Messages.get("tying.threshold"), threshold);
        Node ofStates = Ui.caption(Messages.get("figure.states"), states);
        return Ui.toolbar(ofThreshold, threshold, ofStates, states, best, Ui.spacer(), curveOf, criteria);
    }

    private HBox adviceRow() {
        Label advice = Ui.growing(Ui.paragraph("", Styles.TEXT_MUTED, Styles.TEXT_SMALL));
        advice.setId("tying-advice");
        advice.setMaxWidth(Double.MAX_VALUE);
        Node choice = Pickers.offOrOn("curves-or-map", "tying.curves", "tying.map", asMap);
        choice.disableProperty().bind(advice.textProperty().isEmpty());
        Runnable update = () ->
                advice.setText(model.study().map(TyingStudy::describeAdvice).orElse(""));
        Ui.follow(update, model.advised.valueProperty(), model.studyProperty());
        HBox row = Ui.row(advice, choice);
        row.getStyleClass().add("small-controls");
        return row;
    }

    private ChartPane curve() {
        ChartPane curve = new ChartPane("thresholds", services);
        curve.onDrag(value -> model.setThreshold(Decimals.rounded(value, 3)));

        curve.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.LEFT || event.getCode() == KeyCode.RIGHT) {
                model.setThreshold(Decimals.rounded(
                        model.thresholdProperty().get() * (event.getCode() == KeyCode.LEFT ? 1 / KEY_STEP : KEY_STEP),
                        3));
                event.consume();
            }
        });
        Runnable update = () -> curve.show(model.focus().map(this::chartOf).orElse(null));
        Ui.follow(update, model.focusProperty(), onePhone, asMap, model.advised.valueProperty());
        return curve;
    }

    private ChartFigure chartOf(TyingModel.Focus focus) {
        String phone = onePhone.get() ? focus.tree().site().phone() : "";
        List<TrainedPoint> trained = model.advised.value().orElse(List.of());
        return asMap.get() && focus.study().mixtures().isPresent()
                ? new ThresholdMapFigure(focus.study(), focus.threshold(), trained)
                : new ThresholdFigure(focus.study(), phone, focus.threshold());
    }

    private FigurePane grid() {
        FigurePane grid = new FigurePane("state-grid", services);
        grid.prefWidthProperty().bind(widthProperty().multiply(0.29));
        grid.setMinWidth(USE_PREF_SIZE);
        grid.setCursor(Cursor.HAND);
        grid.setOnMouseClicked(event -> grid.figure()
                .flatMap(figure -> ((StateGridFigure) figure)
                        .siteAt(grid.pointOf(event).getX(), grid.pointOf(event).getY(), grid.size()))
                .ifPresent(model::selectSite));
        model.focusProperty()
                .map(focus -> new StateGridFigure(
                        focus.study().forest(), focus.threshold(), focus.tree().site()))
                .subscribe(grid::show);
        return grid;
    }

    private HBox treeControls(TreePane tree) {
        TriphoneField triphone = new TriphoneField(
                "trace",
                session.selection(),
                () -> model.untied.value().map(UntiedTriphones::contexts).orElse(List.of()));
        triphone.setPrefWidth(132);
        triphone.setMinWidth(110);
        Node position = Pickers.segments(
                "position",
                IntStream.range(0, FlatStart.EMITTING_STATES).boxed().toList(),
                each -> Integer.toString(each + 2),
                model.focusProperty().map(focus -> focus.tree().site().position()),
                each -> model.focus()
                        .ifPresent(focus -> model.selectSite(
                                new TreeSite(focus.tree().site().phone(), each))));
        CheckBox compare = new CheckBox(Messages.get("tying.compare"));
        compare.setId("tree-compare");
        compare.setMinWidth(USE_PREF_SIZE);
        compare.setTooltip(Ui.tooltip(Messages.get("tying.compareHelp")));
        compare.setOnAction(event -> model.pinned.set(
                compare.isSelected()
                        ? OptionalDouble.of(model.thresholdProperty().get())
                        : OptionalDouble.empty()));
        model.pinned.subscribe(other -> compare.setSelected(other.isPresent()));
        CheckBox whole = new CheckBox(Messages.get("tying.wholeTree"));
        whole.setMinWidth(USE_PREF_SIZE);
        whole.selectedProperty().bindBidirectional(tree.wholeProperty());
        Node treeOrNet = Pickers.offOrOn("tree-or-net", "tying.showTree", "tying.showNet", asNet);
        Node state = Ui.caption(Messages.get("models.state"), position);
        Node in = Ui.iconButton("tree-in", Messages.get("tying.zoomIn"), Feather.ZOOM_IN, () -> tree.zoom(1.25));
        Node out = Ui.iconButton("tree-out", Messages.get("tying.zoomOut"), Feather.ZOOM_OUT, () -> tree.zoom(0.8));
        Node fit = Ui.iconButton("tree-fit", Messages.get("tying.fit"), Feather.MAXIMIZE, tree::fit);
        HBox controls = Ui.row(treeOrNet, triphone, state, position, Ui.spacer(), compare, whole, in, out, fit);
        controls.getStyleClass().addAll("small-controls", "tree-controls");
        controls.getChildren().stream()
                .skip(2)
                .forEach(ofTree -> ofTree.visibleProperty().bind(asNet.not()));
        return controls;
    }

    private Node treeNote() {
        Label note = Ui.label("", Styles.TEXT_BOLD);
        note.setId("tree-note");
        Ui.follow(() -> note.setText(model.focus().map(this::noteOn).orElse("")), model.focusProperty(), model.pinned);
        return Ui.shownWhen(asNet.not(), note);
    }

    private String noteOn(TyingModel.Focus focus) {
        OptionalDouble other = model.pinned.get();
        GrownTree tree = focus.tree();
        int states = tree.stateCount(focus.threshold());
        if (other.isPresent()) {
            return Messages.get("tying.compared", states, tree.stateCount(other.getAsDouble()), other.getAsDouble());
        }
        if (focus.path().isEmpty()) {
            return Messages.get("tying.treeOf", tree.site().phone(), tree.site().position() + 2, states);
        }
        Triphone traced = session.selection().unit().orElseThrow().triphone();
        boolean seen = tree.root().members().stream()
                .anyMatch(member -> member.triphone().equals(traced));
        String state = tree.stateNameOf(focus.path().get(focus.path().size() - 1), focus.threshold());
        return traced.name() + " " + Messages.get(seen ? "tying.tracedSeen" : "tying.tracedUnseen", state);
    }
}
