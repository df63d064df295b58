package org.phonarbor.ui;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.phonarbor.message.Messages;
import org.phonarbor.project.Project;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.recipe.Stage;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;

/** The views in their three groups, with what is done and what comes next. */
final class Sidebar extends VBox {
    /** The first view of each group, with the group's name. */
    private static final Map<View, String> GROUPS =
            Map.of(View.CORPUS, "build", View.ALIGN, "use", View.EXPERIMENTS, "explore");
    /** The way from recordings to boundaries. The other views are there when they are wanted. */
    private static final List<View> STEPS = List.of(View.CORPUS, View.TRAINING, View.ALIGN);

    private final Session session;

    Sidebar(Session session, Services services) {
        this.session = session;
        Label name = Ui.label(session.project().name(), "project-name");
        name.setTooltip(new Tooltip(session.project().folder().toString()));
        getChildren().add(name);
        getStyleClass().add("sidebar");
        setMinHeight(0);
        ToggleGroup group = new ToggleGroup();
        for (View view : View.values()) {
            Optional.ofNullable(GROUPS.get(view))
                    .ifPresent(key -> getChildren().add(Ui.label(Messages.get("window.group." + key), "group-name")));
            ToggleButton button = new ToggleButton(view.title(), new FontIcon(view.icon()));
            button.setId("view-" + Messages.idOf(view));
            button.setToggleGroup(group);
            button.setMaxWidth(Double.MAX_VALUE);
            Pickers.standFor(button, view, session.selection().viewProperty(), session.selection()::show);
            StackPane row = new StackPane(button, markOf(view));
            row.setAlignment(Pos.CENTER_RIGHT);
            getChildren().add(row);
        }
        HelpDialogs help = new HelpDialogs(services.dialogs());
        Runnable explain = () -> help.terms(session.selection().viewProperty().get());
        Button terms = Ui.command("explain-terms", "window.terms", Feather.HELP_CIRCLE, explain);
        terms.getStyleClass().addAll(Styles.FLAT, Styles.SMALL);
        getChildren().addAll(Ui.growing(new Region()), terms, variantPicker());
    }

    private Node markOf(View view) {
        Label mark = Ui.label("", "step-mark");
        mark.setId("mark-" + Messages.idOf(view));
        mark.setMouseTransparent(true);
        Runnable update = () -> {
            Optional<View> next = STEPS.stream().filter(step -> !isDone(step)).findFirst();
            boolean isNext = session.inputs().isPresent() && next.equals(Optional.of(view));
            mark.setText(isNext ? Messages.get("window.next") : "");
            mark.setGraphic(isDone(view) ? new FontIcon(Feather.CHECK) : null);
            mark.setAccessibleText(isDone(view) ? Messages.get("window.done") : mark.getText());
        };
        Observable results = session.selection().withResults();
        Ui.follow(update, session.stagesProperty(), session.inputsProperty(), results);
        return mark;
    }

    private boolean isDone(View view) {
        List<StageStatus> stages = session.stagesProperty().get();
        return switch (view) {
            case CORPUS ->
                session.inputs().filter(inputs -> inputs.obstacles().isEmpty()).isPresent();
            // A model from elsewhere needs no training to be used.
            case TRAINING -> {
                Predicate<StageStatus> ready = each ->
                        each.state() == StageStatus.State.DONE || !each.stage().hasModel();
                Optional<StageSummary> imported =
                        session.variant().flatMap(variant -> variant.finished(Stage.IMPORTED));
                yield !stages.isEmpty() && (stages.stream().allMatch(ready) || imported.isPresent());
            }
            default -> session.selection().withResults().contains(view);
        };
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
}
