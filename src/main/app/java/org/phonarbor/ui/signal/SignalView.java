package org.phonarbor.ui.signal;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ScrollBar;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.controlsfx.control.SearchableComboBox;
import org.kordamp.ikonli.feather.Feather;
import org.phonarbor.corpus.Utterance;
import org.phonarbor.figure.TimeSpan;
import org.phonarbor.message.Messages;
import org.phonarbor.ui.controls.Pickers;
import org.phonarbor.ui.controls.Ui;
import org.phonarbor.ui.parts.SidePanel;
import org.phonarbor.ui.state.Selection;
import org.phonarbor.ui.state.Services;
import org.phonarbor.ui.state.Session;
import org.phonarbor.ui.state.View;
import org.phonarbor.ui.work.SoundPlayer;

/** An utterance's sound, features and alignment on one time axis. */
public final class SignalView extends BorderPane {
    private static final double MIN_THUMB = 0.04;

    private final SignalModel model;
    private final Selection selection;
    private final SignalEditor editor;
    private final SignalCanvas canvas;

    public SignalView(Session session, Services services) {
        model = new SignalModel(session, services.jobs());
        selection = session.selection();
        Layouts layouts = new Layouts(model.style, services.appearance());
        SoundPlayer player = services.newPlayer();
        Recorder recorder = new Recorder(model, session, services);
        StringProperty draft =
                services.appearance().remembered("draft." + session.project().folder());
        TextLine text = new TextLine(model, draft, () -> run(SignalCommand.PLAY), this::focusLanes);
        // The letter of the key that leads there is still to be delivered.
        editor = new SignalEditor(model, player, () -> Platform.runLater(text::requestFocus));
        canvas = new SignalCanvas(model, editor, selection, player, services);
        ContextMenu menu = new ContextMenu(CorrectionBar.itemsFor(this::command));
        canvas.setOnContextMenuRequested(
                event -> menu.show(getScene().getWindow(), event.getScreenX(), event.getScreenY()));
        sceneProperty().subscribe(scene -> {
            player.stop();
            recorder.stop();
            Utterance shown = model.shown.get();
            Platform.runLater(
                    shown != null && shown.transcript().text().isBlank() ? text::requestFocus : this::focusLanes);
        });
        setTop(header(session, services, recorder));
        Label moment = Ui.bound("signal-moment", Ui.label("", Styles.TEXT_BOLD), canvas.momentProperty());
        moment.setMinWidth(USE_PREF_SIZE);
        Label detail = Ui.bound(Ui.muted(""), canvas.detailProperty());
        Node corrections = new CorrectionBar(model, this::command, this::focusLanes, recorder, services.dialogs());
        Node readings = new HBox(16, Ui.shownWhen(moment.textProperty().isNotEmpty(), moment), detail);
        setCenter(
                Ui.viewBody(4, toolbar(layouts, player), Ui.growing(canvas), scrollBar(), text, corrections, readings));
        setRight(new SidePanel(
                View.SIGNAL, false, new SignalOptionsPane(model, layouts, session), services.appearance()));
    }

    private HBox header(Session session, Services services, Recorder recorder) {
        ComboBox<String> utterances =
                utterancePicker("signal-utterance", model, model.utteranceProperty(), id -> model.open(id, null));
        utterances.setPrefWidth(200);
        Node order = Pickers.offOrOn("signal-order", "signal.byName", "signal.byDoubt", selection.byDoubtProperty());
        Button record = Ui.button("record", "", Feather.MIC, recorder::toggle);
        record.textProperty()
                .bind(recorder.recordingProperty().map(on -> Messages.get(on ? "signal.stop" : "signal.record")));
        ProgressBar level = new ProgressBar();
        level.progressProperty().bind(recorder.level);
        level.setPrefWidth(60);
        Runnable open = () -> services.dialogs()
                .chooseFile(Messages.get("signal.openFile"))
                .ifPresent(file -> model.openFile(file, sound -> {}));
        Runnable back = () -> command(SignalCommand.PREVIOUS_UTTERANCE);
        Runnable on = () -> command(SignalCommand.NEXT_UTTERANCE);
        return Ui.header(
                View.SIGNAL.title(),
                model.statusProperty(),
                Ui.shownWhen(
                        selection.reviewProperty().map(review -> !review.order().isEmpty()), order),
                Ui.iconButton("previous-utterance", Messages.get("signal.previous"), Feather.CHEVRON_LEFT, back),
                utterances,
                Ui.iconButton("next-utterance", Messages.get("signal.next"), Feather.CHEVRON_RIGHT, on),
                Ui.iconButton("open-sound", Messages.get("signal.openFile"), Feather.FOLDER, open),
                Ui.shownWhen(recorder.recordingProperty(), level),
                record,
                session.stageChoice().newPicker("signal-stage"));
    }

    /** A button leaves the keys with the lanes. */
    private void command(SignalCommand command) {
        focusLanes();
        run(command);
    }

    private void run(SignalCommand command) {
        editor.run(command);
    }

    private void focusLanes() {
        canvas.requestFocus();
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

    private HBox toolbar(Layouts layouts, SoundPlayer player) {
        Timeline timeline = model.timeline;
        Button play = Ui.button("play", "", Feather.PLAY, () -> command(SignalCommand.PLAY));
        play.textProperty()
                .bind(player.positionProperty()
                        .map(at -> Messages.get(Double.isNaN(at.doubleValue()) ? "signal.play" : "signal.stop")));
        Button part =
                Ui.command("zoom-selection", "signal.zoomSelection", null, () -> command(SignalCommand.SHOW_SELECTION));
        part.disableProperty()
                .bind(timeline.selectedProperty()
                        .map(span -> span.length() == 0)
                        .orElse(true));
        ObservableValue<String> times = timeline.selectedProperty().map(span -> {
            String key = span.length() > 0 ? "signal.selected" : "signal.readout.time";
            double start = Optional.ofNullable(model.shown.get())
                    .map(Utterance::startSeconds)
                    .orElse(0.0);
            return Messages.get(key, start + span.start(), start + span.end(), 1000 * span.length());
        });
        Label selected = Ui.bound("signal-selected", Ui.muted(""), times.orElse(""));
        Button tree = Ui.command("to-tree", "window.toTree", View.TYING.icon(), () -> selection.show(View.TYING));
        Button hmm = Ui.command("to-model", "window.toModel", View.MODELS.icon(), () -> selection.show(View.MODELS));
        Label unit = Ui.bound(
                new Label(),
                selection.unitProperty().map(chosen -> chosen.triphone().name()).orElse(""));
        List.of(tree, hmm)
                .forEach(button ->
                        button.disableProperty().bind(selection.unitProperty().isNull()));
        BiFunction<SignalCommand, Feather, Node> button =
                (command, icon) -> Ui.iconButton(Messages.idOf(command), command.label(), icon, () -> command(command));
        Node layout = Pickers.ofEnum("signal-layout", "signal.layout", layouts.chosen);
        Node loop = button.apply(SignalCommand.LOOP, Feather.REPEAT);
        Node zoomIn = button.apply(SignalCommand.ZOOM_IN, Feather.ZOOM_IN);
        Node zoomOut = button.apply(SignalCommand.ZOOM_OUT, Feather.ZOOM_OUT);
        Node all = Ui.command("zoom-all", "signal.zoomAll", null, () -> command(SignalCommand.SHOW_ALL));
        return Ui.toolbar(layout, play, loop, zoomIn, zoomOut, all, part, selected, Ui.spacer(), unit, tree, hmm);
    }

    private ScrollBar scrollBar() {
        Timeline timeline = model.timeline;
        ScrollBar bar = new ScrollBar();
        bar.setMax(1);
        BooleanProperty following = new SimpleBooleanProperty();
        timeline.visibleProperty().subscribe(visible -> {
            following.set(true);
            double room = timeline.duration() - visible.length();
            bar.setVisibleAmount(Math.max(MIN_THUMB, visible.length() / timeline.duration()));
            bar.setValue(room > 0 ? visible.start() / room : 0);
            bar.setBlockIncrement(room > 0 ? visible.length() / room : 1);
            bar.setVisible(room > 1e-9);
            following.set(false);
        });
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
