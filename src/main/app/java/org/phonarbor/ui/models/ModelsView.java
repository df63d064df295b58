package org.phonarbor.ui.models;

import atlantafx.base.theme.Styles;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.phonarbor.figure.HmmFigure;
import org.phonarbor.lexicon.Phones;
import org.phonarbor.lexicon.Triphone;
import org.phonarbor.message.Messages;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.train.FlatStart;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.TableBuilder;
import org.phonarbor.ui.controls.Tables;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.figure.ChartPane;
import org.phonarbor.ui.figure.FigurePane;
import org.phonarbor.ui.parts.ExampleTable;
import org.phonarbor.ui.parts.Placeholder;
import org.phonarbor.ui.parts.SidePanel;
import org.phonarbor.ui.parts.TriphoneField;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.ui.work.Loader;

/** Any HMM of a finished stage, opened up. */
public final class ModelsView extends BorderPane {
    private final ModelsModel model;
    private final Session session;
    private final Services services;

    private enum Page {
        STATE,
        FRAMES,
        SPEAKERS
    }

    public ModelsView(Session session, Services services) {
        this.session = session;
        this.services = services;
        model = new ModelsModel(session, services.jobs());
        Loader<TrainedStage> trained = session.stageChoice().trained();
        TriphoneField triphone = new TriphoneField("model-triphone", session.selection(), model::phones);
        triphone.setPrefWidth(170);
        ObjectProperty<Page> page = new SimpleObjectProperty<>(Page.STATE);
        ObservableList<String> phones = FXCollections.observableArrayList();
        Ui.follow(() -> phones.setAll(model.phones()), trained.valueProperty());
        ComboBox<String> phone = Pickers.box(
                "model-phone",
                phones,
                model.shownProperty().map(shown -> shown.triphone().centre()).orElse(""),
                name -> model.selectTriphone(Triphone.monophone(name)));
        phone.setVisibleRowCount(18);
        phone.setPrefWidth(92);
        phone.setAccessibleText(Messages.get("figure.phone"));
        ObservableValue<String> summary = trained.valueProperty()
                .map(TrainedStage::summary)
                .map(stage -> Messages.get("models.summary", stage.name(), stage.states(), stage.gaussians()))
                .orElse(Messages.get("models.about"));
        Node stage = session.stageChoice().newPicker("model-stage");
        setTop(Ui.header(View.MODELS.title(), summary, phone, triphone, stage));

        HBox gaussians = new HBox(12, Ui.growing(spectra()), Ui.growing(ellipses()));
        Node state = new VBox(8, diagram(), Ui.growing(gaussians));
        VBox body = Ui.viewBody(4, Pickers.pages("models-page", "correlation.page", page), new Region());
        // The statistics are gathered only once they are asked for.
        Map<Page, Node> pages = new EnumMap<>(Map.of(Page.STATE, state));
        Function<Page, Node> open = first ->
                first == Page.FRAMES ? new FramesPane(model, session, services) : new SpeakersPane(trained, services);
        page.subscribe(chosen -> body.getChildren().set(1, Ui.growing(pages.computeIfAbsent(chosen, open))));
        Node details = new SidePanel(View.MODELS, true, statePanel(), services.appearance()).named("window.details");
        Node content = new BorderPane(body, null, details, null, null);
        Node placeholder = new Placeholder(trained, Messages.get("models.trainFirst"), session);
        Ui.follow(() -> setCenter(trained.value().isPresent() ? content : placeholder), trained.valueProperty());
    }

    private FigurePane diagram() {
        FigurePane diagram = new FigurePane("hmm", services);
        diagram.setMinHeight(200);
        diagram.setPrefHeight(200);
        diagram.setCursor(Cursor.HAND);
        diagram.setOnMouseClicked(event -> diagram.figure()
                .ifPresent(figure -> ((HmmFigure) figure)
                        .positionAt(diagram.pointOf(event).getX(), diagram.size())
                        .ifPresent(model::selectPosition)));
        model.shownProperty().map(ModelsModel.Shown::diagram).subscribe(diagram::show);
        return diagram;
    }

    private VBox spectra() {
        ChartPane chart = new ChartPane("spectra", services);
        BooleanProperty spectraWanted = new SimpleBooleanProperty();
        BooleanProperty tied = new SimpleBooleanProperty();
        StringProperty help = new SimpleStringProperty("");
        Runnable update = () -> {
            Optional<ModelsModel.Shown> shown = model.shown();
            tied.set(shown.flatMap(now -> now.state().streams().get(0).codebook())
                    .isPresent());
            boolean weights = tied.get() && !spectraWanted.get();
            boolean transformed =
                    shown.filter(now -> now.stage().isTransformed()).isPresent();
            String untied = transformed ? "models.framesHelp" : "models.spectraHelp";
            help.set(Messages.get(weights ? "models.weightsHelp" : tied.get() ? "models.heaviestHelp" : untied));
            chart.show(shown.map(now ->
                            weights ? now.weights() : model.spectra.value().orElse(null))
                    .orElse(null));
        };
        Ui.follow(update, model.shownProperty(), model.spectra.valueProperty(), spectraWanted);
        Node choice = Pickers.offOrOn("codebook", "models.weights", "models.asSpectra", spectraWanted);
        Node title = Ui.label(Messages.get("models.spectra"), Styles.TEXT_BOLD);
        return titled(Ui.row(Ui.shownWhen(tied.map(is -> !is), title), Ui.shownWhen(tied, choice)), chart, help);
    }

    private VBox ellipses() {
        ChartPane chart = new ChartPane("ellipses", services);
        model.ellipses.valueProperty().subscribe(figure -> chart.show(figure));
        BooleanProperty principal = model.principal;
        Function<Boolean, String> label = own -> Messages.get(own ? "models.principal" : "models.chosen");
        HBox controls = Ui.row(Pickers.segments("plane", List.of(true, false), label, principal, principal::set));
        for (StringProperty axis : List.of(model.horizontal, model.vertical)) {
            ComboBox<String> box = new ComboBox<>();
            box.setPrefWidth(88);
            box.disableProperty().bind(principal);
            Pickers.offer(box, model.valueNames, axis, axis::set);
            controls.getChildren().add(box);
        }
        return titled(controls, chart, new SimpleStringProperty(Messages.get("models.ellipsesHelp")));
    }

    private static VBox titled(HBox heading, ChartPane chart, ObservableValue<String> help) {
        Label note = Ui.bound(Ui.label("", Styles.TEXT_MUTED, Styles.TEXT_SMALL), help);
        heading.setMinHeight(30);
        heading.getStyleClass().add("small-controls");
        VBox box = new VBox(4, heading, Ui.growing(chart), note);
        box.setPrefWidth(100);
        box.setMinWidth(0);
        return box;
    }

    private Node positionPicker(int length) {
        ObservableValue<Integer> shown = model.shownProperty().map(ModelsModel.Shown::position);
        List<Integer> positions = IntStream.range(0, length).boxed().toList();
        Function<Integer, String> number = each -> Integer.toString(each + 2);
        if (length <= FlatStart.EMITTING_STATES) {
            return Pickers.segments("model-position", positions, number, shown, model::selectPosition);
        }

        return Pickers.box(
                "model-position",
                FXCollections.observableArrayList(positions.stream().map(number).toList()),
                shown.map(number).orElse(""),
                picked -> model.selectPosition(Integer.parseInt(picked) - 2));
    }

    private VBox statePanel() {
        Label title = Ui.bound(
                "state-title",
                Ui.label("", Styles.TITLE_4),
                model.shownProperty().map(shown -> shown.state().name()));
        Label facts = Ui.paragraph("", Styles.TEXT_MUTED);
        TableView<Map.Entry<Triphone, Integer>> sharers = new TableBuilder<Map.Entry<Triphone, Integer>>()
                .text("models.sharedBy", 140, sharer -> sharer.getKey().name())
                .number("corpus.column.utterances", 100, 0, Map.Entry::getValue)
                .compact("sharers", Messages.get("models.noSharers"));
        sharers.setPrefHeight(100);
        Tables.onOpen(sharers, sharer -> model.selectTriphone(sharer.getKey()));
        Runnable update = () -> model.shown().ifPresent(shown -> {
            Map<Triphone, Integer> found = model.sharers.value().orElse(Map.of());
            sharers.getItems().setAll(found.entrySet());
            facts.setText(Messages.get("models.facts", shown.stage().occupancy()[shown.stateIndex()], found.size()));
        });
        Ui.follow(update, model.sharers.valueProperty(), model.shownProperty());
        HBox position = new HBox();
        model.shownProperty()
                .map(shown -> shown.hmm().length())
                .orElse(0)
                .subscribe(length -> position.getChildren().setAll(positionPicker(length)));
        Runnable toTree = () -> model.shown().ifPresent(shown -> {
            session.selection().select(shown.triphone(), shown.position());
            session.selection().show(View.TYING);
        });
        Button tree = Ui.command("model-to-tree", "window.toTree", View.TYING.icon(), toTree);
        tree.disableProperty()
                .bind(model.shownProperty()
                        .map(shown -> Phones.isPause(shown.triphone().centre()))
                        .orElse(true));
        HBox controls = Ui.toolbar(new Label(Messages.get("models.state")), position, Ui.spacer(), tree);
        Node examples = new ExampleTable("state-examples", model.examples, session.selection(), services.newPlayer());
        VBox panel = new VBox(8, controls, title, facts, Ui.growing(sharers), Ui.growing(examples));
        panel.getStyleClass().addAll("side-panel", "side-content");
        return panel;
    }
}
