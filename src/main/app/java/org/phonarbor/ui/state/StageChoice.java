package org.phonarbor.ui.state;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import org.phonarbor.message.Messages;
import org.phonarbor.project.StageStatus;
import org.phonarbor.project.StageSummary;
import org.phonarbor.project.Use;
import org.phonarbor.project.Variant;
import org.phonarbor.study.TrainedStage;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.work.Jobs;
import org.phonarbor.ui.work.Loader;

/**
 * The stage that the views show and use: the one that serves their use, until the user picks another. A stale stage can
 * still be used, or else one corrected word would take the model away.
 */
public final class StageChoice {
    private final Session session;
    private final Loader<TrainedStage> trained;
    private final ObservableList<String> names = FXCollections.observableArrayList();
    private final StringProperty shown = new SimpleStringProperty("");
    private final BooleanProperty stale = new SimpleBooleanProperty();
    private Optional<StageSummary> requested = Optional.empty();
    private final Use use;
    private final StringProperty picked;

    StageChoice(Session session, Jobs jobs, Use use, StringProperty picked) {
        this.use = use;
        this.picked = picked;
        this.session = session;
        trained = new Loader<>(jobs);
        Ui.follow(this::update, session.variantProperty(), session.trainingProperty(), picked);
    }

    public Loader<TrainedStage> trained() {
        return trained;
    }

    /** The stage that the picker shows, even while it is still being read. */
    public Optional<String> name() {
        return requested.map(StageSummary::name);
    }

    public void pick(String stage) {
        picked.set(stage);
    }

    /** The stage that the user has picked; empty for the usual one. */
    public ReadOnlyStringProperty pickedProperty() {
        return picked;
    }

    /** A control that shows and changes the choice. */
    public Node newPicker(String id) {

        ComboBox<String> box = Pickers.box(id, names, shown, this::pick);
        box.promptTextProperty()
                .bind(session.variantProperty()
                        .map(read -> Messages.get("window.noStage"))
                        .orElse(Messages.get("window.loading")));
        box.setPrefWidth(124);
        box.setMinWidth(Region.USE_PREF_SIZE);
        box.setVisibleRowCount(16);
        box.setTooltip(Ui.tooltip(Messages.get("window.stageHelp")));
        Label badge = Ui.label(StageStatus.State.STALE.label(), "badge", "badge-warning");
        badge.setMinWidth(Region.USE_PREF_SIZE);
        badge.setTooltip(Ui.tooltip(Messages.get("window.staleHelp")));
        return Ui.row(
                Ui.shownWhen(stale, badge),
                Ui.shownWhen(stale.map(is -> !is), Ui.caption(Messages.get("training.column.stage"), box)),
                box);
    }

    private void update() {
        Optional<Variant> variant = session.variant();
        List<StageSummary> stored =
                variant.stream().flatMap(each -> each.summariesOf(any -> true)).toList();
        // Training may finish a stage every second, so the views keep their stage until it ends.
        String wanted = picked.get().isEmpty() && session.trainingProperty().get() ? shown.get() : picked.get();
        Optional<StageSummary> stage = stored.stream()
                .filter(each -> each.name().equals(wanted))
                .findFirst()
                .or(() -> variant.filter(Variant::hasModel)
                        .map(each -> each.stageFor(use).summary()));
        stale.set(stage.isPresent() && !variant.orElseThrow().finished().contains(stage.get()));
        if (!names.equals(stored.stream().map(StageSummary::name).toList())) {
            names.setAll(stored.stream().map(StageSummary::name).toList());
        }
        shown.set(stage.map(StageSummary::name).orElse(""));
        if (!stage.equals(requested)) {
            requested = stage;
            stage.ifPresentOrElse(
                    found -> trained.load(progress -> TrainedStage.of(variant.orElseThrow(), found)), trained::clear);
        } else if (!trained.isLoading() && variant.isPresent()) {
            // The model is the same, but its dictionary or the way to align with it may not be.
            Variant now = variant.get();
            Predicate<Variant> differs = before -> !before.inputs().equals(now.inputs())
                    || !before.project().settings().equals(now.project().settings());
            trained.value().filter(same -> differs.test(same.variant())).ifPresent(same -> trained.set(same.in(now)));
        }
    }
}
