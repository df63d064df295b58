package org.phonarbor.ui.signal;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollBar;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.controlsfx.control.SearchableComboBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.shared.Pickers;
import org.phonarbor.ui.shared.Selection;
import org.phonarbor.ui.shared.Services;
import org.phonarbor.ui.shared.Session;
import org.phonarbor.ui.shared.SoundPlayer;
import org.phonarbor.ui.shared.Ui;
import org.phonarbor.ui.shared.View;

/** An utterance's sound, features and alignment on one time axis. */
public final class SignalView extends BorderPane {
    private static final double MIN_THUMB = 0.04;

    private final SignalModel model;
    private final Selection selection;

    public SignalView(Session session, Services services) {
        model = new SignalModel(session, services.jobs());
        selection = session.selection();
        SoundPlayer player = services.newPlayer();
        selection.viewProperty().subscribe((before, after) -> player.stop());
        SignalCanvas canvas = new SignalCanvas(model, selection, player, services);
        ComboBox<String> utterances =
                utterancePicker("signal-utterance", model, model.utteranceProperty(), id -> model.open(id, null));
        utterances.setPrefWidth(250);
        setTop(Ui.header(
                View.SIGNAL.title(),
                model.statusProperty(),
                Ui.iconButton(
                        "previous-utterance",
                        Messages.get("signal.previous"),
                        Feather.CHEVRON_LEFT,
                        () -> model.step(-1)),
                utterances,
                Ui.iconButton(
                        "next-utterance", Messages.get("signal.next"), Feather.CHEVRON_RIGHT, () -> model.step(1)),
                Ui.iconButton(
                        "open-sound",
                        Messages.get("signal.openFile"),
                        Feather.FOLDER,
                        () -> services.dialogs()
                                .chooseFile(Messages.get("signal.openFile"))
                                .ifPresent(model::openFile)),
                session.stageChoice().newPicker("signal-stage")));
        Label moment = Ui.label("", Styles.TEXT_BOLD);
        moment.setId("signal-moment");
        moment.setMinWidth(USE_PREF_SIZE);
        moment.textProperty().bind(canvas.momentProperty());
        Label detail = Ui.bound(Ui.muted(""), canvas.detailProperty());
        VBox body = Ui.viewBody(
                5,
                toolbar(canvas, player),
                Ui.growing(canvas),
                scrollBar(),
                new CorrectionBar(model, services.dialogs()),
                new HBox(16, moment, detail));
        setCenter(body);
        setRight(new SignalOptionsPane(model, session));
    }

    static ComboBox<String> utterancePicker(
            String id, SignalModel model, ObservableValue<String> shown, Consumer<String> onPick) {
        ComboBox<String> box = new SearchableComboBox<>();
        box.setId(id);
        box.setVisibleRowCount(16);
        // JavaFX would otherwise lay out every row of a large corpus to find the widest.
        box.getProperties().put("comboBoxRowsToMeasureWidth", 30);
        Pickers.offer(box, model.utteranceIds, shown, onPick);
        return box;
    }

    private HBox toolbar(SignalCanvas canvas, SoundPlayer player) {
        Timeline timeline = model.timeline;
        Button play = Ui.button("play", "", Feather.PLAY, canvas::togglePlay);
        play.textProperty()
                .bind(player.positionProperty()
                        .map(at -> Messages.get(Double.isNaN(at.doubleValue()) ? "signal.play" : "signal.stop")));
        Button part = Ui.command("zoom-selection", "signal.zoomSelection", null, timeline::showSelected);
        part.disableProperty()
                .bind(timeline.selectedProperty()
                        .map(span -> span.length() == 0)
                        .orElse(true));
        Label selected = Ui.bound(
                "signal-selected",
                Ui.muted(""),
                timeline.selectedProperty()
                        .map(span -> Messages.get(
                                span.length() > 0 ? "signal.selected" : "signal.readout.time",
                                span.start(),
                                span.end(),
                                1000 * span.length()))
                        .orElse(""));
        Button tree = Ui.command("to-tree", "window.toTree", View.TYING.icon(), () -> selection.show(View.TYING));
        Button hmm = Ui.command("to-model", "window.toModel", View.MODELS.icon(), () -> selection.show(View.MODELS));
        Label unit = Ui.bound(
                new Label(),
                selection.unitProperty().map(chosen -> chosen.triphone().name()).orElse(""));
        List.of(tree, hmm)
                .forEach(button ->
                        button.disableProperty().bind(selection.unitProperty().isNull()));
        return Ui.toolbar(
                play,
                Ui.command("zoom-all", "signal.zoomAll", null, timeline::showAll),
                Ui.command("zoom-in", "signal.zoomIn", null, () -> timeline.zoom(0.5)),
                Ui.command("zoom-out", "signal.zoomOut", null, () -> timeline.zoom(2)),
                part,
                selected,
                Ui.spacer(),
                unit,
                tree,
                hmm);
    }

    private ScrollBar scrollBar() {
        Timeline timeline = model.timeline;
        ScrollBar bar = new ScrollBar();
        bar.setMax(1);
        BooleanProperty following = new SimpleBooleanProperty();
        Ui.follow(
                () -> {
                    following.set(true);
                    double room = timeline.duration() - timeline.visible().length();
                    bar.setVisibleAmount(Math.max(MIN_THUMB, timeline.visible().length() / timeline.duration()));
                    bar.setValue(room > 0 ? timeline.visible().start() / room : 0);
                    bar.setBlockIncrement(room > 0 ? timeline.visible().length() / room : 1);
                    bar.setVisible(room > 1e-9);
                    following.set(false);
                },
                timeline.visibleProperty());
        bar.valueProperty().subscribe((before, value) -> {
            if (!following.get()) {
                TimeSpan visible = timeline.visible();
                double start = value.doubleValue() * (timeline.duration() - visible.length());
                timeline.show(visible.shifted(start - visible.start()));
            }
        });
        return bar;
    }
}
