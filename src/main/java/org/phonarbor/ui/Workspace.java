package org.phonarbor.ui;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.project.Variant;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.ui.align.AlignView;
import org.phonarbor.ui.corpus.CorpusView;
import org.phonarbor.ui.experiments.ExperimentsView;
import org.phonarbor.ui.learn.LearnView;
import org.phonarbor.ui.models.ModelsView;
import org.phonarbor.ui.recognise.RecogniseView;
import org.phonarbor.ui.shared.Pickers;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.Ui;
import org.phonarbor.ui.shared.View;
import org.phonarbor.ui.signal.SignalView;
import org.phonarbor.ui.speakers.SpeakersView;
import org.phonarbor.ui.training.TrainingView;
import org.phonarbor.ui.tying.TyingView;

/** An open project: the sidebar, and the view that is chosen in it. Each view is built when it is first shown. */
final class Workspace extends BorderPane {
    private final Session session;
    private final Services services;
    private final Map<View, Node> views = new EnumMap<>(View.class);
    private boolean corrected;

    Workspace(Session session, Services services) {
        this.session = session;
        this.services = services;
        Label name = Ui.label(session.project().name(), "project-name");
        name.setTooltip(new Tooltip(session.project().folder().toString()));
        VBox sidebar = new VBox(name);
        sidebar.getStyleClass().add("sidebar");
        ToggleGroup group = new ToggleGroup();
        for (View view : View.values()) {
            ToggleButton button = new ToggleButton(view.title(), new FontIcon(view.icon()));
            button.setId("view-" + Messages.idOf(view));
            button.setToggleGroup(group);
            button.setMaxWidth(Double.MAX_VALUE);
            Pickers.standFor(button, view, session.selection().viewProperty(), session.selection()::show);
            sidebar.getChildren().add(button);
        }
        sidebar.getChildren().addAll(Ui.growing(new Region()), variantPicker());
        setLeft(Ui.shownWhen(services.appearance().presentingProperty().not(), sidebar));
        session.selection().viewProperty().subscribe(view -> setCenter(views.computeIfAbsent(view, this::build)));
        session.onCorrected(utterance -> corrected = true);
        session.selection().viewProperty().subscribe(this::takeInCorrections);
    }

    /**
     * A moved boundary can make the stages stale. Reading the project while the user still drags would redraw the
     * tiers.
     */
    private void takeInCorrections(View shown) {
        if (corrected && shown == View.TRAINING && session.project().settings().get(Keys.CORRECTIONS)) {
            corrected = false;
            session.refresh();
        }
    }

    private Node variantPicker() {
        ObservableList<String> names = FXCollections.observableArrayList();
        session.projectProperty()
                .map(Project::variantNames)
                .subscribe(others -> names.setAll(
                        Stream.concat(Stream.of(Project.MAIN), others.stream()).toList()));

        ComboBox<String> box = Pickers.box(
                "variant",
                names,
                session.variantProperty().map(Variant::title).orElse(Project.MAIN),
                name -> session.choose(name.equals(Project.MAIN) ? "" : name));
        box.setMaxWidth(Double.MAX_VALUE);
        VBox picker = new VBox(Ui.muted(Messages.get("window.variant")), box);
        picker.getStyleClass().add("variant-picker");
        return Ui.shownWhen(Bindings.size(names).greaterThan(1), picker);
    }

    private Node build(View view) {
        return switch (view) {
            case CORPUS -> new CorpusView(session, services);
            case SIGNAL -> new SignalView(session, services);
            case TRAINING -> new TrainingView(session, services);
            case TYING -> new TyingView(session, services);
            case MODELS -> new ModelsView(session, services);
            case ALIGN -> new AlignView(session, services);
            case RECOGNISE -> new RecogniseView(session, services);
            case SPEAKERS -> new SpeakersView(session, services);
            case EXPERIMENTS -> new ExperimentsView(session, services);
            case LEARN -> new LearnView(session, services);
        };
    }
}
