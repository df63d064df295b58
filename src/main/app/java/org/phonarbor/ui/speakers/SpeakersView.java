package org.phonarbor.ui.speakers;

import atlantafx.base.theme.Styles;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.message.Messages;
import org.phonarbor.speaker.SpeakerAdaptation;
import org.phonarbor.study.AdaptationStudy;
import org.phonarbor.ui.controls.Notices;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.parts.Invitation;
import org.phonarbor.ui.parts.SidePanel;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;

/** Adapts the chosen stage to a speaker, and shows how its means and its frequency axis moved. */
public final class SpeakersView extends BorderPane {
    private final SpeakersModel model;
    private final Services services;
    private final BooleanBinding outdated;

    public SpeakersView(Session session, Services services) {
        this.services = services;
        model = new SpeakersModel(session, services.jobs());
        outdated = Bindings.createBooleanBinding(model::isOutdated, model.outcomeProperty(), model.draftProperty());
        BooleanBinding cannotRun = model.modelJobs.blocked();
        BooleanBinding nothingToKeep =
                model.outcomeProperty().isNull().or(outdated).or(session.trainingProperty());

        Button run = Ui.mainButton("adapt", Messages.get("adapt.verb"), Feather.PLAY, model::adapt);
        run.disableProperty().bind(cannotRun);
        Button keep = Ui.command("keep-adapted", "adapt.keep", Feather.PLUS, model::keep);
        keep.disableProperty().bind(nothingToKeep);
        Button export = Ui.command("export-adapted", "adapt.export", Feather.UPLOAD, this::export);
        export.disableProperty().bind(nothingToKeep);
        ObservableValue<String> headline =
                model.outcomeProperty().map(SpeakersView::headlineOf).orElse(Messages.get("adapt.about"));
        Node stage = session.stageChoice().newPicker("adapt-stage");
        setTop(Ui.header(View.SPEAKERS.title(), headline, stage, export, keep, run));

        ObservableValue<Boolean> working = model.modelJobs.runningProperty();
        Node invitation = new Invitation(
                Messages.get("adapt.invitation"), Messages.get("recognise.trainFirst"), session, working);
        Node fields = new FieldPane(model, services);
        BorderPane means = new BorderPane();
        means.centerProperty().bind(model.outcomeProperty().map(shown -> fields).orElse(invitation));
        TabPane tabs = new TabPane(
                Ui.tab("tab-means", Messages.get("adapt.tab.means"), means),
                Ui.tab("tab-tract", Messages.get("adapt.tab.tract"), new TractPane(model, cannotRun, services)));
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.getStyleClass().add(Styles.DENSE);
        VBox body = Ui.viewBody(4, Ui.shownWhen(model.outcomeProperty().isNotNull(), verdict()), Ui.growing(tabs));
        setCenter(body);
        Node choices = new ChoicesPane(model, session, services.dialogs()).panel();
        setRight(new SidePanel(View.SPEAKERS, true, choices, services.appearance()));
    }

    private static String headlineOf(AdaptationStudy study) {
        String summary = study.adaptation().summary();
        if (study.errors().isEmpty()) {
            return summary;
        }
        SpeakerAdaptation.Errors errors = study.errors().get();
        return Messages.get(
                        "adapt.headline",
                        errors.before().percent(),
                        errors.after().percent()) + " " + summary;
    }

    private Node verdict() {
        ObservableValue<String> text = model.outcomeProperty()
                .map(AdaptationStudy::errors)
                .map(found -> found.map(SpeakerAdaptation.Errors::describe).orElse(Messages.get("adapt.noErrors")));
        Label errors = Ui.bound("adapt-errors", Ui.paragraph(""), text.orElse(""));
        errors.disableProperty().bind(outdated);
        Label stale = Ui.label(Messages.get("adapt.outdated"), Styles.ACCENT);
        stale.setId("adapt-outdated");
        // It keeps its room, so that the figures do not jump under a slider.
        stale.visibleProperty().bind(outdated);
        Node notices = Notices.of(
                model.outcomeProperty().map(shown -> shown.adaptation().warnings()), services.dialogs());
        return new VBox(2, errors, notices, stale);
    }

    private void export() {
        services.dialogs()
                .chooseFolder(Messages.get("training.export.folder"))
                .ifPresent(folder ->
                        model.export(folder, result -> services.dialogs().showWarnings(result.warnings())));
    }
}
