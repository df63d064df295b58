package org.phonarbor.ui.shared;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.Region;
import org.phonarbor.message.Messages;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Variant;
import org.phonarbor.study.TrainedStage;

/** The finished stage that the Signal and Models views show: the last one, until the user picks another. */
public final class StageChoice {
    private final Session session;
    private final Loader<TrainedStage> trained;
    private final ObservableList<String> names = FXCollections.observableArrayList();
    private final StringProperty shown = new SimpleStringProperty("");
    private Optional<StageSummary> requested = Optional.empty();
    private String picked = "";

    StageChoice(Session session, Jobs jobs) {
        this.session = session;
        trained = new Loader<>(jobs);
        Ui.follow(this::update, session.variantProperty(), session.trainingProperty());
    }

    public Loader<TrainedStage> trained() {
        return trained;
    }

    public void pick(String stage) {
        picked = stage;
        update();
    }

    /** A control that shows and changes the choice. */
    public Node newPicker(String id) {
        ComboBox<String> box = new ComboBox<>();
        box.setId(id);
        box.setPromptText(Messages.get("window.noStage"));
        box.setPrefWidth(124);
        box.setMinWidth(Region.USE_PREF_SIZE);
        box.setVisibleRowCount(16);
        box.setTooltip(Ui.tooltip(Messages.get("window.stageHelp")));
        Pickers.offer(box, names, shown, this::pick);
        return Ui.row(Ui.caption(Messages.get("training.column.stage"), box), box);
    }

    private void update() {
        Optional<Variant> variant = session.variant();
        List<StageSummary> finished = variant.map(Variant::finished).orElse(List.of());
        // While a job adds a stage every second, the view stays on the one that it has.
        String wanted = picked.isEmpty() && session.trainingProperty().get() ? shown.get() : picked;
        Optional<StageSummary> stage =
                variant.flatMap(each -> each.finished(wanted).or(each::lastFinished));
        if (!names.equals(finished.stream().map(StageSummary::name).toList())) {
            names.setAll(finished.stream().map(StageSummary::name).toList());
        }
        shown.set(stage.map(StageSummary::name).orElse(""));
        if (!stage.equals(requested)) {
            requested = stage;
            stage.ifPresentOrElse(
                    found -> trained.load(progress -> new TrainedStage(variant.orElseThrow(), found.name())),
                    trained::clear);
        }
    }
}
